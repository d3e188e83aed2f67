package io.deadband.operation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.operation.internal.PlantTimeline;
import io.deadband.plant.Costs;
import io.deadband.plant.Dispatch;
import io.deadband.plant.Replanner;
import io.deadband.plant.Splice;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;

/** Moves a plan on past the slots that have been run. Their set points stay as they were given. */
final class PastSlots {
    private static final double SAME_KW = 1e-6;

    private PastSlots() {}

    /** Each slot is run as near to its set points as its measured load allows. One with no measurement had the load that was expected. */
    static DayPlan run(DayPlan plan, int until, List<Measurement> measured, Site site) {
        return run(plan, until, measured, site, true);
    }

    private static DayPlan run(DayPlan plan, int until, List<Measurement> measured, Site site, boolean opensAsPlanned) {
        Map<Integer, Map<Channel, Double>> measuredKw = new HashMap<>();
        measured.forEach(each -> measuredKw.put(each.slot(), each.kw()));
        Operated past = pastOf(plan);
        Forecast served = past.served();
        Dispatch dispatch = past.dispatch();
        Dispatch planned = plan.operation().dispatch();
        PlantState state = plan.state();
        Slots slots = plan.served().slots();
        boolean onPlan = opensAsPlanned;
        for (int slot = plan.from(); slot < until; slot++) {
            Forecast expected = plan.served().between(slot, slot + 1);
            Map<Channel, Double> kw = measuredKw.getOrDefault(slot, Map.of());
            Forecast actual = Channel.put(
                    expected,
                    channel -> Series.of(
                            kw.getOrDefault(channel, channel.in(expected).get(0))));
            Dispatch setPoints = Splice.between(planned, slot, slot + 1);
            onPlan &= actual.equals(expected);
            Dispatch step = onPlan
                    ? setPoints
                    : Replanner.followWithTanksFloating(site, actual.withOpening(state), setPoints)
                            .dispatch();
            served = served.followedBy(actual, site);
            dispatch = Splice.join(dispatch, step);
            state = Splice.after(site, state, step, actual.slots());
        }
        PlantState closing = Splice.after(
                site, state, Splice.between(planned, until, slots.count()), slots.between(until, slots.count()));
        return new DayPlan(
                        until,
                        state,
                        plan.outlook().after(new Update(until, measured, null, Map.of(), null), site),
                        plan.served(),
                        Costs.of(site, plan.served(), planned, closing),
                        new Operated(served, dispatch, 0))
                .costed(site);
    }

    /** Runs the day so far again if a reading of a past slot is new or corrected, since the peak and the stores follow from it. */
    static DayPlan corrected(DayPlan plan, List<Measurement> measured, Site site, PlantTimeline timeline) {
        Operated past = plan.operated();
        PlantState opening = plan.served().opening();
        if (past == null
                || opening == null
                || measured.stream().noneMatch(each -> each.slot() < plan.from() && differs(each, past.served()))) {
            return plan;
        }
        List<Measurement> known =
                measured(plan.outlook().after(new Update(plan.from(), measured, null, Map.of(), null), site));
        Slots slots = plan.served().slots();
        DayPlan again = new DayPlan(0, opening, plan.outlook(), plan.served(), plan.operation());
        for (int slot = 1; slot <= plan.from(); slot++) {
            DayPlan ran = run(again, slot, known, site, false);
            again = new DayPlan(
                    slot,
                    timeline.measured(ran.state(), slots.start(slot), slots.start(slot)),
                    ran.outlook(),
                    ran.served(),
                    ran.operation(),
                    ran.operated());
        }
        return again;
    }

    private static boolean differs(Measurement measured, Forecast served) {
        return measured.kw().entrySet().stream()
                .anyMatch(kw -> Math.abs(kw.getValue() - kw.getKey().in(served).get(measured.slot())) > SAME_KW);
    }

    private static Operated pastOf(DayPlan plan) {
        return requireNonNullElse(
                plan.operated(),
                new Operated(
                        plan.served().between(0, plan.from()),
                        Splice.between(plan.operation().dispatch(), 0, plan.from()),
                        0));
    }

    /**
     * A new clearing's plan, with the past and the state of an earlier one. A unit that the earlier plan lacks is taken to have run
     * as the new one has it.
     *
     * @param earlier on the same slots, and moved on to {@code slot} if its past is operated
     */
    static DayPlan takeOver(DayPlan fresh, DayPlan earlier, int slot, Site site) {
        int end = fresh.served().slots().count();
        Dispatch own = fresh.operation().dispatch();
        Dispatch dispatch =
                Splice.join(withUnitsOf(own, earlier.operation().dispatch(), slot), Splice.between(own, slot, end));
        Forecast served = earlier.served()
                .between(0, slot)
                .followedBy(fresh.served().between(slot, end), site)
                .withOpening(fresh.state().updatedBy(earlier.served().opening()));
        PlantState state = Splice.after(
                site,
                fresh.stateAt(earlier.from(), site).updatedBy(earlier.state()),
                Splice.between(dispatch, earlier.from(), slot),
                served.slots().between(earlier.from(), slot));
        Operated past = earlier.operated();
        return new DayPlan(
                        slot,
                        state,
                        fresh.outlook()
                                .after(
                                        new Update(
                                                slot,
                                                measured(earlier.outlook()),
                                                null,
                                                earlier.outlook().outages(),
                                                null),
                                        site),
                        served,
                        Costs.of(
                                site,
                                served,
                                dispatch,
                                Splice.after(
                                        site,
                                        state,
                                        Splice.between(own, slot, end),
                                        served.slots().between(slot, end))),
                        past == null ? null : new Operated(past.served(), withUnitsOf(own, past.dispatch(), slot), 0))
                .costed(site);
    }

    private static Dispatch withUnitsOf(Dispatch fresh, Dispatch earlier, int slots) {
        Dispatch past = Splice.between(earlier, 0, slots);
        Map<String, Dispatch.UnitPlan> units =
                new LinkedHashMap<>(Splice.between(fresh, 0, slots).units());
        units.replaceAll((name, unit) -> Optional.ofNullable(past.units().get(name))
                .filter(before -> kind(before).equals(kind(unit)))
                .orElse(unit));
        return new Dispatch(
                past.gridKw(), past.curtailedKw(), units, past.exportKw(), past.unservedKw(), past.gapPercent());
    }

    /** Two plans of a unit can be joined if this is the same. */
    private static String kind(Dispatch.UnitPlan unit) {
        return unit.match(
                running -> (running.on() == null) + " "
                        + new TreeSet<>(requireNonNull(running.supplyKw()).keySet()),
                storing -> String.valueOf(storing.carrier()));
    }

    private static List<Measurement> measured(Outlook outlook) {
        return outlook.errors().stream()
                .map(error -> {
                    Map<Channel, Double> kw = new TreeMap<>(error.kw());
                    kw.replaceAll((channel, above) ->
                            above + channel.in(outlook.forecast()).get(error.slot()));
                    return new Measurement(error.slot(), kw);
                })
                .toList();
    }
}
