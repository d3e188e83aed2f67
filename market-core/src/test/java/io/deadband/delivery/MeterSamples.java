package io.deadband.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.market.Tariff;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.site.Deviation;
import io.deadband.site.Examples;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** One aggregator with a baseline of 100 kW of electricity at 0.2, and a promise to curtail 10 kW of it for 0.1. */
final class MeterSamples {

    static final Slots DAY = Examples.DAY;
    static final Instant MIDNIGHT = DAY.starts().get(0).toInstant();
    static final Terms TERMS = Terms.plain(new Deviation(0.5, 5), "EUR");

    private MeterSamples() {}

    static Answer award(Slots slots) {
        return award("a", slots);
    }

    static Answer award(String id, Slots slots) {
        Series none = Series.zeros(slots.count());
        var tariff = new Tariff(
                ByCarrier.of(carrier -> Series.constant(slots.count(), 0.2)),
                ByCarrier.of(carrier -> Series.constant(slots.count(), 0.1)));
        return new Answer(
                new Offer(
                        id,
                        1,
                        slots,
                        tariff,
                        new ByCarrier<>(Series.constant(slots.count(), 100), none, none),
                        Map.of(Programme.CURTAIL_ELECTRICITY, 0.1),
                        new Substitution(1, 1),
                        Map.of(),
                        false),
                new Response(Map.of(Programme.CURTAIL_ELECTRICITY, Series.constant(slots.count(), 10))));
    }

    static Readings run(int minute, int minutes, MeterRun.Kind kind, Series values) {
        return new Readings(
                "a", Carrier.ELECTRICITY, new MeterRun(MIDNIGHT.plusSeconds(60L * minute), minutes, kind, values));
    }

    /** Rows of a file, which do not say how long they last. */
    static Readings rows(int minute, int apart, double... kwh) {
        return new Readings(
                "a",
                Carrier.ELECTRICITY,
                new MeterRun(
                        MIDNIGHT.plusSeconds(60L * minute),
                        apart,
                        MeterRun.Kind.KWH,
                        Series.of(kwh),
                        MeterRun.Timing.STARTS));
    }

    static Readings hourly(int from, int to, double kw) {
        return run(60 * from, 60, MeterRun.Kind.KW, Series.constant(to - from, kw));
    }

    /** A register that is read each hour, and rises by 90 kWh. */
    static Readings register(IntToDoubleFunction offByKwh) {
        return run(
                0,
                60,
                MeterRun.Kind.REGISTER_KWH,
                Series.tabulate(25, hour -> 5e5 + 90 * hour + offByKwh.applyAsDouble(hour)));
    }

    static Readings accepted(Readings readings) {
        return readings.withOrigin(readings.origin().asAccepted());
    }

    static DayBook book(Slots slots, Terms terms, List<Readings> readings) {
        var book = new DayBook(List.of(award(slots)), terms);
        readings.forEach(book::add);
        return book;
    }

    static Statement statement(Readings... readings) {
        return book(DAY, TERMS, List.of(readings)).statement();
    }

    static Series meteredKw(Readings... readings) {
        Statement statement = statement(readings);
        assertThat(statement.missing()).isEmpty();
        return statement.deliveries().get(0).meteredKw().electricity();
    }
}
