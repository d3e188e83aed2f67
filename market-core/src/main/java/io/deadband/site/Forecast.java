package io.deadband.site;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.time.LocalDate;
import java.util.Map;

/**
 * What the operator expects of one local day, before any response.
 *
 * @param baselinesKw the loads that the forecast gives for single aggregators, by id and carrier
 */
public record Forecast(
        Slots slots,
        ByCarrier<Series> loadKw,
        Series pvKw,
        Series windKw,
        Series gridPrice,
        Map<String, Map<Carrier, Series>> baselinesKw) {

    public Forecast {
        baselinesKw = Map.copyOf(baselinesKw);
    }

    public LocalDate day() {
        return slots.date();
    }

    public Series renewableKw() {
        return pvKw.plus(windKw);
    }

    /** An aggregator's own columns where the forecast has them, and otherwise its share of the site's load. */
    public ByCarrier<Series> baselineKw(Aggregator aggregator) {
        Map<Carrier, Series> own = baselinesKw.getOrDefault(aggregator.id(), Map.of());
        return ByCarrier.of(carrier -> {
            Series given = own.get(carrier);
            return given != null ? given : loadKw.get(carrier).times(aggregator.share());
        });
    }
}
