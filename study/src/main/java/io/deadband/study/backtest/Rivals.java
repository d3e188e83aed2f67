package io.deadband.study.backtest;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Continuity;
import io.deadband.clearing.Handover;
import io.deadband.plant.Costs;
import io.deadband.plant.Dispatch;
import io.deadband.plant.Horizon;
import io.deadband.plant.Operation;
import io.deadband.plant.Replanner;
import io.deadband.plant.Reserve;
import io.deadband.plant.Splice;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Rolling;
import io.deadband.site.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Two other ways to run the same days for the same loads, each from its own state. */
final class Rivals {
    /** A month of hours. Longer programs are slow, and a store forgets in less. */
    private static final int MOST_SLOTS = 768;

    private Rivals() {}

    /** Holds the units to each day's day-ahead plan, as far as the load of each slot allows. */
    static List<Operation> followingThePlan(Site site, List<Backtest.Day> days) {
        List<Operation> run = new ArrayList<>();
        for (Backtest.Day day : days) {
            PlantState opening = opening(site, days, run);
            Forecast came = day.plan().served().withOpening(opening);
            Dispatch plan = new Replanner()
                    .plan(site, day.forecast().withLoad(day.plannedKw()).withOpening(opening), Reserve.NONE)
                    .dispatch();
            Dispatch done = Splice.between(plan, 0, 0);
            PlantState state = opening;
            for (int slot = 0; slot < came.slots().count(); slot++) {
                Dispatch step = Replanner.follow(
                                site,
                                came.between(slot, slot + 1).withOpening(state),
                                Splice.between(plan, slot, slot + 1))
                        .dispatch();
                done = Splice.join(done, step);
                state = Splice.after(site, state, step, came.slots().between(slot, slot + 1));
            }
            run.add(Costs.of(site, came, done, state));
        }
        return run;
    }

    /** Knows what will come: a month at a time, or one day and its look-ahead where units switch or days stand alone. */
    static List<Operation> withHindsight(Site site, List<Backtest.Day> days) {
        List<Operation> run = new ArrayList<>();
        while (run.size() < days.size()) {
            List<Forecast> known = known(days.subList(run.size(), days.size()));
            List<Forecast> stretch = site.switchesUnits() || site.terms().rolling() == null
                    ? known.subList(0, 1)
                    : restOfTheMonth(known);
            Dispatch plan = plan(site, stretch, known, opening(site, days, run));
            int slot = 0;
            for (Forecast day : stretch) {
                PlantState opening = opening(site, days, run);
                Dispatch own = Splice.between(plan, slot, slot + day.slots().count());
                run.add(Costs.of(site, day.withOpening(opening), own, Splice.after(site, opening, own, day.slots())));
                slot += day.slots().count();
            }
        }
        return run;
    }

    private static Dispatch plan(Site site, List<Forecast> stretch, List<Forecast> known, PlantState opening) {
        if (stretch.size() == 1) {
            return new Replanner()
                    .plan(
                            site,
                            known.get(0)
                                    .withAhead(known.subList(1, Math.min(8, known.size())))
                                    .withOpening(opening),
                            Reserve.NONE)
                    .dispatch();
        }
        // The look-ahead is one more day of the same program.
        Rolling terms = requireNonNull(site.terms().rolling());
        Forecast last = stretch.get(stretch.size() - 1);
        List<Forecast> ahead = new Horizon(
                        site, last.withAhead(known.subList(stretch.size(), Math.min(stretch.size() + 8, known.size()))))
                .daysAhead();
        Forecast whole = Stream.concat(stretch.stream(), ahead.stream().limit(1))
                .reduce((first, later) -> first.followedBy(later, site))
                .orElseThrow();
        return new Replanner()
                .plan(
                        site.withTerms(site.terms().withRolling(terms.withoutLookAhead())),
                        whole.withOpening(opening),
                        Reserve.NONE)
                .dispatch();
    }

    /** What came, as far as the days follow each other in slots of one length. */
    private static List<Forecast> known(List<Backtest.Day> days) {
        Forecast first = days.get(0).plan().served();
        return IntStream.range(0, days.size())
                .takeWhile(i -> {
                    Forecast day = days.get(i).plan().served();
                    return day.day().equals(first.day().plusDays(i))
                            && day.slots().minutes() == first.slots().minutes();
                })
                .mapToObj(i -> days.get(i).plan().served())
                .toList();
    }

    private static List<Forecast> restOfTheMonth(List<Forecast> days) {
        Forecast first = days.get(0);
        return days.stream()
                .limit(Math.max(1, MOST_SLOTS / first.slots().count()))
                .takeWhile(day -> day.day().getMonth() == first.day().getMonth())
                .toList();
    }

    /** The state that the next day opens from, after those that are run. */
    private static PlantState opening(Site site, List<Backtest.Day> days, List<Operation> run) {
        Forecast next = days.get(run.size()).forecast();
        return run.isEmpty()
                ? requireNonNull(next.opening())
                : Continuity.of(
                                site,
                                next.withOpening(null),
                                new Handover(
                                        days.get(run.size() - 1).forecast().day(),
                                        true,
                                        requireNonNull(run.get(run.size() - 1).closing())))
                        .opening();
    }
}
