package io.deadband.customers;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Readings;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.response.Response;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.List;
import java.util.Map;

/** What the meters of simulated aggregators show. */
public final class SimulatedMeters {
    private SimulatedMeters() {}

    /** A load that came, less what was delivered of a promise. No load falls below zero. */
    public static ByCarrier<Series> kw(ByCarrier<Series> baselineKw, Response delivered, Substitution substitution) {
        return delivered.applyTo(baselineKw, substitution).map(load -> load.map(kw -> Math.max(0, kw)));
    }

    public static List<Readings> readings(String aggregator, Slots slots, ByCarrier<Series> kw) {
        return Carrier.ALL.stream()
                .map(carrier -> new Readings(
                        aggregator,
                        carrier,
                        new MeterRun(
                                slots.starts().get(0).toInstant(), slots.minutes(), MeterRun.Kind.KW, kw.get(carrier))))
                .toList();
    }

    /** The readings of a day on which the forecast comes true. */
    public static List<Readings> of(
            Site site, Forecast day, Map<String, SimulatedAggregator> simulated, Map<String, Response> promised) {
        return site.aggregators().stream()
                .filter(aggregator -> simulated.containsKey(aggregator.id()))
                .flatMap(aggregator -> readings(
                        aggregator.id(),
                        day.slots(),
                        kw(
                                day.baselineKw(aggregator),
                                requireNonNull(simulated.get(aggregator.id()))
                                        .deliver(promised.getOrDefault(aggregator.id(), Response.NONE)),
                                site.substitution()))
                        .stream())
                .toList();
    }
}
