package io.deadband.study.backtest;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.Continuity;
import io.deadband.clearing.Floor;
import io.deadband.clearing.Handover;
import io.deadband.clearing.Memory;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.ReferenceDay;
import io.deadband.clearing.Round;
import io.deadband.clearing.WarmStart;
import io.deadband.delivery.Statement;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Tariff;
import io.deadband.operation.DayErrors;
import io.deadband.operation.DayPlan;
import io.deadband.operation.ErrorRule;
import io.deadband.operation.Measurement;
import io.deadband.operation.internal.Headroom;
import io.deadband.operation.internal.PlantTimeline;
import io.deadband.plant.Operation;
import io.deadband.plant.Planner;
import io.deadband.plant.Replanner;
import io.deadband.plant.Reserve;
import io.deadband.response.Answer;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.study.backtest.internal.Forecasts;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Clears a site's days one after another, and runs each slot by slot with the code that the services replan with. */
public final class Backtest {
    /**
     * One day.
     *
     * @param forecast what it was cleared from, with the state that it opened from
     * @param outcome null if no market was held
     * @param plannedKw the load that the day-ahead plan was for
     * @param plan how it was run
     */
    public record Day(
            Forecast forecast,
            @Nullable Outcome outcome,
            ByCarrier<Series> plannedKw,
            double plannedProfit,
            DayPlan plan,
            Statement statement,
            OperatedDay operated) {}

    private record DayAhead(
            Forecast forecast,
            @Nullable Outcome outcome,
            Tariff tariff,
            List<Answer> awards,
            DayPlan plan,
            double profit) {}

    private final Site site;
    private final Method method;
    private final boolean cold;
    private final Floor floor;
    private final Planner planner;
    private final Memory memory = new Memory();
    private final Deque<DayErrors> errors = new ArrayDeque<>();
    private PlantTimeline timeline = PlantTimeline.EMPTY;
    private @Nullable Handover handover;

    public Backtest(Site site, Method method, boolean cold, Floor floor) {
        this(site, method, cold, floor, new Replanner());
    }

    public Backtest(Site site, Method method, boolean cold, Floor floor, Planner planner) {
        this.site = site;
        this.method = method;
        this.cold = cold;
        this.floor = floor;
        this.planner = planner;
    }

    /** A day that cannot be cleared is run all the same, as one with no market. */
    public Day run(Forecast given, Reality reality) {
        return operate(clear(given, handover), reality);
    }

    /** At the reference tariff, and with no response. */
    public Day runWithoutMarket(Forecast given, Reality reality) {
        return operate(withoutMarket(given, handover, null), reality);
    }

    /**
     * Runs some days. A site with a schedule is run as it would run itself: each day is cleared during the one before, and a
     * slot's set points are given before its load is known.
     *
     * @param actuals what came on the day of a forecast
     */
    public void run(
            List<LocalDate> days, Forecasts forecasts, Function<Forecast, Reality> actuals, Consumer<Day> done) {
        DayAhead cleared = site.schedule()
                .flatMap(schedule -> forecasts.ofADayUnderWay(days.get(0)))
                .map(this::atReference)
                .orElse(null);
        for (LocalDate date : days) {
            DayAhead today = cleared != null ? cleared : clear(forecasts.of(date), handover);
            Reality reality = actuals.apply(today.forecast);
            forecasts.metered(today.forecast, requireNonNull(today.outcome), reality.metered(site, today.awards));
            if (site.schedule().isEmpty()) {
                done.accept(operate(today, reality));
            } else {
                cleared = operateBySchedule(today, reality, days.contains(date.plusDays(1)) ? forecasts : null, done);
            }
        }
    }

    private DayAhead clear(Forecast given, @Nullable Handover from) {
        Forecast limited = timeline.limiting(given, site);
        WarmStart warmStart = (cold ? WarmStart.COLD : memory.warmStart(site, limited, method)).withHandover(from);
        Outcome outcome = new Clearing(site, limited, method, warmStart, floor).run();
        if (!(outcome instanceof Outcome.Cleared cleared)) {
            return withoutMarket(given, from, outcome);
        }
        memory.remember(cleared);
        return settled(opened(given, from), cleared);
    }

    private DayAhead atReference(Forecast given) {
        return settled(
                opened(given, null), ReferenceDay.settle(ReferenceDay.of(site), given, null, floor, "it had begun"));
    }

    private DayAhead settled(Forecast forecast, Outcome.Cleared cleared) {
        Round round = cleared.round();
        return new DayAhead(
                forecast,
                cleared,
                round.quote().tariff(),
                round.commitments(),
                DayPlan.dayAhead(
                        site,
                        forecast,
                        round.confirmedLoadKw(),
                        cleared.settlement().dispatch()),
                cleared.settlement().totals().profit());
    }

    private Forecast opened(Forecast given, @Nullable Handover from) {
        return given.withOpening(Continuity.of(site, given, from).opening());
    }

    private DayAhead withoutMarket(Forecast given, @Nullable Handover from, @Nullable Outcome outcome) {
        Forecast forecast = opened(given, from);
        Operation nearest = new Replanner().plan(site, forecast, Reserve.NONE);
        Tariff tariff = site.referenceTariff(forecast.slots());
        return new DayAhead(
                forecast,
                outcome,
                tariff,
                List.of(),
                DayPlan.dayAhead(site, forecast, forecast.loadKw(), nearest.dispatch()),
                tariff.bill(forecast.loadKw(), forecast.slots()) - nearest.netCost());
    }

    private Day operate(DayAhead planned, Reality reality) {
        Forecast forecast = planned.forecast;
        Forecast actual = reality.after(site, planned.awards).on(forecast.slots());
        var rule = new ErrorRule(forecast.slots(), List.copyOf(errors));
        DayPlan plan = planned.plan;
        for (int slot = 0; slot < forecast.slots().count(); slot++) {
            plan = plan.after(News.of(site, forecast, actual, slot), site, rule, planner);
        }
        return finish(planned, reality, plan, rule);
    }

    /** Returns the next day as it was cleared meanwhile, if there are forecasts for it. */
    private @Nullable DayAhead operateBySchedule(
            DayAhead planned, Reality reality, @Nullable Forecasts forecasts, Consumer<Day> done) {
        Forecast forecast = planned.forecast;
        Slots slots = forecast.slots();
        LocalDate next = forecast.day().plusDays(1);
        int clearingSlot = slots.at(site.schedule().orElseThrow().clearing(next, site.timezone()));
        Forecast actual = reality.after(site, planned.awards).on(slots);
        var rule = new ErrorRule(slots, List.copyOf(errors));
        DayPlan plan = handover == null ? planned.plan : planned.plan.openingFrom(handover, site);
        DayAhead tomorrow = null;
        List<Measurement> measured = new ArrayList<>();
        for (int slot = 0; slot < slots.count(); slot++) {
            timeline = timeline.with(reality.trips(site, forecast, slot, timeline));
            plan = plan.ranUntil(slot, measured, site);
            plan = (tomorrow == null ? plan : plan.lookingAheadTo(tomorrow.plan))
                    .after(
                            News.beforeItsLoad(site, forecast, actual, slot, measured),
                            site,
                            rule,
                            new Headroom(planner),
                            timeline);
            if (slot == clearingSlot && forecasts != null) {
                tomorrow = clear(forecasts.of(next), plan.handover(site.terms().rolling() != null));
            }
            measured.add(Measurement.of(actual, slot));
        }
        done.accept(finish(
                planned, reality, plan.ranUntil(slots.count(), measured, site).asOperated(site), rule));
        return tomorrow;
    }

    private Day finish(DayAhead planned, Reality reality, DayPlan plan, ErrorRule rule) {
        Statement statement = reality.statement(site, planned.awards);
        memory.remember(planned.awards, statement);
        errors.addLast(plan.errors());
        if (errors.size() > ErrorRule.DAYS_REMEMBERED) {
            errors.removeFirst();
        }
        handover = plan.handover(site.terms().rolling() != null);
        return new Day(
                planned.forecast,
                planned.outcome,
                planned.plan.served().loadKw(),
                planned.profit,
                plan,
                statement,
                OperatedDay.of(site, plan, planned.tariff, planned.awards, statement, rule.reserve()));
    }
}
