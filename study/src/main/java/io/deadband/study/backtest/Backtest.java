package io.deadband.study.backtest;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.Continuity;
import io.deadband.clearing.Floor;
import io.deadband.clearing.Handover;
import io.deadband.clearing.Memory;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.Round;
import io.deadband.clearing.Settlement;
import io.deadband.clearing.WarmStart;
import io.deadband.delivery.Statement;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Tariff;
import io.deadband.operation.DayErrors;
import io.deadband.operation.DayPlan;
import io.deadband.operation.ErrorRule;
import io.deadband.plant.Dispatch;
import io.deadband.plant.Operation;
import io.deadband.plant.Planner;
import io.deadband.plant.Replanner;
import io.deadband.plant.Reserve;
import io.deadband.response.Answer;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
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
            Tariff tariff, List<Answer> awards, ByCarrier<Series> loadKw, Dispatch dispatch, double profit) {}

    private final Site site;
    private final Method method;
    private final boolean cold;
    private final Floor floor;
    private final Planner planner;
    private final Memory memory = new Memory();
    private final Deque<DayErrors> errors = new ArrayDeque<>();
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
        WarmStart warmStart = (cold ? WarmStart.COLD : memory.warmStart(site, given, method)).withHandover(handover);
        Outcome outcome = new Clearing(site, given, method, warmStart, floor).run();
        if (!(outcome instanceof Outcome.Cleared cleared)) {
            return operate(opened(given), outcome, withoutMarket(opened(given)), reality);
        }
        memory.remember(cleared);
        Round round = cleared.round();
        Settlement settlement = cleared.settlement();
        return operate(
                opened(given),
                outcome,
                new DayAhead(
                        round.quote().tariff(),
                        round.commitments(),
                        round.confirmedLoadKw(),
                        settlement.dispatch(),
                        settlement.totals().profit()),
                reality);
    }

    /** At the reference tariff, and with no response. */
    public Day runWithoutMarket(Forecast given, Reality reality) {
        return operate(opened(given), null, withoutMarket(opened(given)), reality);
    }

    private Forecast opened(Forecast given) {
        return given.withOpening(Continuity.of(site, given, handover).opening());
    }

    private DayAhead withoutMarket(Forecast forecast) {
        Operation nearest = new Replanner().plan(site, forecast, Reserve.NONE);
        Tariff tariff = site.referenceTariff(forecast.slots());
        return new DayAhead(
                tariff,
                List.of(),
                forecast.loadKw(),
                nearest.dispatch(),
                tariff.bill(forecast.loadKw(), forecast.slots()) - nearest.netCost());
    }

    private Day operate(Forecast forecast, @Nullable Outcome outcome, DayAhead planned, Reality reality) {
        Forecast came = reality.after(site, planned.awards).on(forecast.slots());
        var rule = new ErrorRule(forecast.slots(), List.copyOf(errors));
        DayPlan plan = DayPlan.dayAhead(site, forecast, planned.loadKw, planned.dispatch);
        for (int slot = 0; slot < forecast.slots().count(); slot++) {
            plan = plan.after(News.of(site, forecast, came, slot), site, rule, planner);
        }
        Statement statement = reality.statement(site, planned.awards);
        memory.remember(planned.awards, statement);
        errors.addLast(plan.errors());
        if (errors.size() > ErrorRule.DAYS_REMEMBERED) {
            errors.removeFirst();
        }
        handover = new Handover(
                forecast.day(),
                site.terms().rolling() != null,
                requireNonNull(plan.operation().closing()));
        return new Day(
                forecast,
                outcome,
                planned.loadKw,
                planned.profit,
                plan,
                statement,
                OperatedDay.of(site, plan, planned.tariff, planned.awards, statement, rule.reserve()));
    }
}
