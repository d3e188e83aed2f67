package io.deadband.delivery;

import io.deadband.market.ByCarrier;
import io.deadband.market.Hourly;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.market.Tariff;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.site.Aggregator;
import io.deadband.site.Billing;
import io.deadband.site.Deviation;
import io.deadband.site.PriceLimits;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * How a day that has no settled clearing is billed: at the reference tariff, with nothing promised.
 *
 * @param aggregators the site's customers on that day
 */
public record Uncleared(
        ZoneId timezone, String currency, ByCarrier<Hourly> reference, double exportPrice, List<String> aggregators) {

    public static final String NOTICE = "the day was never cleared, so it is billed at the reference tariff";

    public static Uncleared of(Site site) {
        return new Uncleared(
                site.timezone(),
                site.currency(),
                site.prices().map(PriceLimits::reference),
                site.billing().exportPrice(),
                site.aggregators().stream().map(Aggregator::id).toList());
    }

    public Uncleared withAggregators(List<String> others) {
        return new Uncleared(timezone, currency, reference, exportPrice, others);
    }

    public Slots slots(LocalDate day) {
        return Slots.of(day, timezone, 60);
    }

    /**
     * The day's book, which bills whoever else has readings too.
     *
     * @param like offers of this day or of one like it, whose baselines the readings are checked against and estimated by
     */
    public DayBook book(LocalDate day, List<Offer> like) {
        Slots slots = slots(day);
        ByCarrier<Series> zeros = ByCarrier.of(carrier -> Series.zeros(slots.count()));

        Map<String, ByCarrier<Series>> baselineKw = new HashMap<>();
        if (!like.isEmpty()) {
            UnaryOperator<Series> moved = like.get(0).slots().mappingTo(slots);
            like.forEach(offer ->
                    baselineKw.put(offer.aggregator(), offer.baselineKw().map(moved)));
        }
        Function<String, Answer> award = id -> award(id, slots, reference, baselineKw.getOrDefault(id, zeros));
        return new DayBook(aggregators.stream().map(award).toList(), terms(), award.andThen(Optional::of));
    }

    public Terms terms() {
        return new Terms(Billing.Scheme.ONE_PART, reference, Deviation.DEFAULT, exportPrice, currency, false);
    }

    /** The reference prices, and no promise. */
    public static Answer award(
            String aggregator, Slots slots, ByCarrier<Hourly> reference, ByCarrier<Series> baselineKw) {
        var tariff = new Tariff(
                reference.map(hourly -> hourly.over(slots)), ByCarrier.of(carrier -> Series.zeros(slots.count())));
        return new Answer(
                new Offer(aggregator, 0, slots, tariff, baselineKw, Map.of(), new Substitution(0, 0), Map.of(), true),
                Response.NONE);
    }
}
