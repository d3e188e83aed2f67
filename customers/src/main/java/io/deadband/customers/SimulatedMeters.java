package io.deadband.customers;

import static java.util.Objects.requireNonNullElse;

import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Origin;
import io.deadband.delivery.Readings;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the meters of simulated aggregators show. */
public final class SimulatedMeters {
    private SimulatedMeters() {}

    public static List<Readings> readings(String aggregator, Slots slots, ByCarrier<Series> kw) {
        return Carrier.ALL.stream()
                .map(carrier -> new Readings(
                        aggregator,
                        carrier,
                        new MeterRun(
                                slots.starts().get(0).toInstant(), slots.minutes(), MeterRun.Kind.KW, kw.get(carrier)),
                        false,
                        Origin.SIMULATED))
                .toList();
    }

    /** The readings of a load that came, less what was delivered. No load falls below zero. */
    public static List<Readings> readings(Offer offer, ByCarrier<Series> baselineKw, Response delivered, Noise noise) {
        ByCarrier<Series> loadKw = delivered.applyTo(baselineKw, offer.substitution());
        return readings(
                offer.aggregator(),
                offer.slots(),
                ByCarrier.of(carrier -> noise.read(loadKw.get(carrier).map(kw -> Math.max(0, kw)), carrier, offer)));
    }

    /** The readings of a day on which the forecast comes true. */
    public static List<Readings> of(List<Answer> awards, Map<String, SimulatedAggregator> simulated) {
        return awards.stream()
                .flatMap(award -> Stream.ofNullable(simulated.get(award.offer().aggregator()))
                        .flatMap(own -> readings(
                                award.offer(),
                                award.offer().baselineKw(),
                                own.deliver(award),
                                requireNonNullElse(own.meterNoise(), Noise.NONE))
                                .stream()))
                .toList();
    }
}
