package io.deadband.study.backtest;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Totals;
import io.deadband.delivery.Statement;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Tariff;
import io.deadband.operation.DayPlan;
import io.deadband.plant.Dispatch;
import io.deadband.plant.Reserve;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A day as it was run: {@code OUT/operated/<date>.json}.
 *
 * @param loadKw what came, after the responses that were delivered
 * @param spiltKw what the plant had to make and nothing could take
 */
public record OperatedDay(
        String site,
        LocalDate day,
        String currency,
        int slotMinutes,
        List<OffsetDateTime> slots,
        ByCarrier<Series> loadKw,
        Dispatch dispatch,
        ByCarrier<Series> spiltKw,
        Totals totals,
        PlantState openingState,
        PlantState closingState,
        ByCarrier<Double> reserveKwh) {

    /** Load that goes unserved is sold all the same where the site puts a price on that, as in a result. Otherwise it is not sold. */
    static OperatedDay of(
            Site site, DayPlan plan, Tariff tariff, List<Answer> awards, Statement statement, Reserve reserve) {
        Forecast served = plan.served();
        Dispatch dispatch = plan.operation().dispatch();
        ByCarrier<Series> soldKw = ByCarrier.of(carrier -> site.terms()
                        .unservedPrice()
                        .containsKey(carrier)
                ? served.loadKw().get(carrier)
                : served.loadKw().get(carrier).minus(dispatch.unservedKw().get(carrier)));
        double incentives = statement.deliveries().stream()
                .mapToDouble(delivery -> delivery.charges().incentive().doubleValue())
                .sum();
        double deviations = statement.deliveries().stream()
                .mapToDouble(delivery -> delivery.charges().deviation().doubleValue())
                .sum();
        return new OperatedDay(
                site.id(),
                served.day(),
                site.currency(),
                served.slots().minutes(),
                served.slots().starts(),
                served.loadKw(),
                dispatch,
                plan.spiltKw(),
                Totals.of(
                        sales(site, tariff, awards, statement, soldKw, served.slots()) + deviations,
                        incentives,
                        plan.operation()),
                requireNonNull(served.opening()),
                requireNonNull(plan.operation().closing()),
                reserve.kwh().map(Series::max));
    }

    /** Under a two-part bill only the aggregators' meters meet the day's prices. */
    private static double sales(
            Site site, Tariff tariff, List<Answer> awards, Statement statement, ByCarrier<Series> soldKw, Slots slots) {
        Map<String, ByCarrier<Series>> baselineKw =
                awards.stream().map(Answer::offer).collect(Collectors.toMap(Offer::aggregator, Offer::baselineKw));
        ByCarrier<Series> atReferenceKw = ByCarrier.of(carrier -> statement.deliveries().stream()
                .map(own -> requireNonNull(baselineKw.get(own.aggregator()))
                        .get(carrier)
                        .minus(own.meteredKw().get(carrier)))
                .reduce(soldKw.get(carrier), Series::plus));
        return site.bill(tariff, slots, atReferenceKw, soldKw);
    }
}
