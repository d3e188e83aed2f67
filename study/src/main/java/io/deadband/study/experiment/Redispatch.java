package io.deadband.study.experiment;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Round;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.plant.Dispatch;
import io.deadband.revision.Method;
import io.deadband.study.scenario.Replanned;
import io.deadband.study.trial.Negotiated;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/**
 * Figures 8 and 9: how far the plan was off, and what the plant had to do about it.
 *
 * @param scenario 5 or 7
 * @param settledRound the cheapest round, which need not be the best predicted
 * @param deviationKw the expected load less the confirmed one
 * @param largestKw the largest adjustment of the grid or a unit in any slot
 * @param movedKwh the sizes of all adjustments, summed over the day
 */
public record Redispatch(
        int scenario,
        Method method,
        int settledRound,
        List<Double> mapePercentByRound,
        ByCarrier<Series> deviationKw,
        Series gridKw,
        List<Adjustment> units,
        double largestKw,
        double movedKwh) {

    /** A unit's main output, or a store's discharge less its charge: after the redispatch less before. */
    public record Adjustment(String name, Series kw) {}

    public static Redispatch of(Replanned replanned) {
        Negotiated day = replanned.day();
        Round round = day.cleared().round();
        Dispatch before = replanned.plan().dispatch();
        Dispatch after = day.cleared().settlement().dispatch();
        Series gridKw = after.gridKw().minus(before.gridKw());
        List<Adjustment> units = after.units().entrySet().stream()
                .map(unit -> new Adjustment(
                        unit.getKey(),
                        outputKw(unit.getValue())
                                .minus(outputKw(requireNonNull(before.units().get(unit.getKey()))))))
                .toList();
        DoubleSummaryStatistics sizesKw = Stream.concat(
                        Stream.of(gridKw), units.stream().map(Adjustment::kw))
                .flatMapToDouble(Series::stream)
                .map(Math::abs)
                .summaryStatistics();
        return new Redispatch(
                replanned.numberBefore() + 1,
                day.method(),
                round.number(),
                day.mapePercentByRound(),
                ByCarrier.of(carrier -> round.expectedLoadKw()
                        .get(carrier)
                        .minus(round.confirmedLoadKw().get(carrier))),
                gridKw,
                units,
                sizesKw.getMax(),
                sizesKw.getSum() * day.subject().forecast().slots().hours());
    }

    private static Series outputKw(Dispatch.UnitPlan plan) {
        return plan instanceof Dispatch.Storing store
                ? store.dischargeKw().minus(store.chargeKw())
                : ((Dispatch.Running) plan).outputKw();
    }
}
