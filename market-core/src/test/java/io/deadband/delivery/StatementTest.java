package io.deadband.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatementTest {
    private static final Slots DAY = Examples.DAY;
    private static final Instant MIDNIGHT = DAY.starts().get(0).toInstant();

    /** A baseline of 100 kW of electricity at 0.2, and a promise to curtail 10 kW of it for 0.1. */
    private static Answer award(Slots slots) {
        Series none = Series.zeros(slots.count());
        var tariff = new Tariff(
                ByCarrier.of(carrier -> Series.constant(slots.count(), 0.2)),
                ByCarrier.of(carrier -> Series.constant(slots.count(), 0.1)));
        return new Answer(
                new Offer(
                        "a",
                        1,
                        slots,
                        tariff,
                        new ByCarrier<>(Series.constant(slots.count(), 100), none, none),
                        Map.of(Programme.CURTAIL_ELECTRICITY, 0.1),
                        new Substitution(1, 1)),
                new Response(Map.of(Programme.CURTAIL_ELECTRICITY, Series.constant(slots.count(), 10))));
    }

    private static Readings run(int minute, int minutes, MeterRun.Kind kind, Series values) {
        return new Readings(
                "a", Carrier.ELECTRICITY, new MeterRun(MIDNIGHT.plusSeconds(60L * minute), minutes, kind, values));
    }

    private static Readings hourly(int from, int to, double kw) {
        return run(60 * from, 60, MeterRun.Kind.KW, Series.constant(to - from, kw));
    }

    private static Statement of(Readings... readings) {
        return Statement.of(List.of(award(DAY)), List.of(readings), new Deviation(0.5, 5), "EUR");
    }

    private static Series meteredKw(Readings... readings) {
        return of(readings).deliveries().get(0).meteredKw().electricity();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            90,  432.00, 24.00,   0.00, 408.00
            94,  451.20, 14.40,   0.00, 436.80
            100, 480.00,  0.00,  66.00, 546.00
            120, 576.00,  0.00, 306.00, 882.00
            80,  384.00, 24.00,  66.00, 426.00
            """)
    void onlyWhatTheMeterBearsOutEarnsTheIncentive(
            double kw, BigDecimal energy, BigDecimal incentive, BigDecimal deviation, BigDecimal amount) {
        assertThat(of(hourly(0, 24, kw)).charges())
                .containsExactly(Map.entry("a", new Charges(energy, incentive, deviation, amount)));
    }

    @ParameterizedTest
    @CsvSource({"EUR, 1.01", "JPY, 1", "KWD, 1.005", "tokens, 1.01"})
    void aSumIsDecimalAndRoundedOnceToTheCurrencysUnit(String currency, BigDecimal energy) {
        // In binary, 0.2 times 5.025 is just short of 1.005.
        List<Readings> readings = List.of(hourly(0, 24, 0), hourly(3, 4, 5.025), hourly(4, 5, 5000));

        assertThat(Statement.of(List.of(award(DAY)), readings, Deviation.DEFAULT, currency)
                        .charges()
                        .get("a")
                        .energy())
                .isEqualTo(energy.add(new BigDecimal(1000)));
    }

    @Test
    void nothingIsTakenAsZero() {
        Statement statement = of(hourly(0, 7, 90), run(9 * 60, 15, MeterRun.Kind.KW, Series.constant(59, 90)));

        assertThat(statement.deliveries()).isEmpty();
        assertThat(statement.missing())
                .containsExactly(
                        "a.electricity_kw has no reading from 07:00 to 09:00",
                        "a.electricity_kw has no reading from 23:00 to 24:00");
    }

    @Test
    void theOrderAndRepeatsOfReadingsThatAgreeChangeNothing() {
        var random = new Random(1);
        List<Readings> pieces = new ArrayList<>(IntStream.range(0, 96)
                .mapToObj(quarter -> run(15 * quarter, 15, MeterRun.Kind.KWH, Series.of(random.nextInt(4000) / 100.0)))
                .toList());
        Statement inOrder = of(pieces.toArray(Readings[]::new));

        for (int trial = 0; trial < 20; trial++) {
            pieces.add(pieces.get(random.nextInt(96)));
            Collections.shuffle(pieces, random);
            assertThat(of(pieces.toArray(Readings[]::new))).isEqualTo(inOrder).matches(Statement::isWhole);
        }
    }

    @Test
    void aCorrectionReplacesOnlyItsOwnMinutes() {
        Readings quarters = run(0, 15, MeterRun.Kind.KW, Series.constant(96, 90));

        assertThat(meteredKw(quarters, run(75, 15, MeterRun.Kind.KW, Series.of(130)))
                        .between(0, 3))
                .isEqualTo(Series.of(90, 100, 90));
        assertThat(meteredKw(quarters, run(75, 0, MeterRun.Kind.KW, Series.of(130)))
                        .get(1))
                .as("a lone row")
                .isEqualTo(100);
    }

    @Test
    void aRegisterNeedsBothEndsOfEverySlotAndMustNotFall() {
        Readings rising = run(0, 60, MeterRun.Kind.REGISTER_KWH, Series.tabulate(24, hour -> 1e7 + 90.1 * hour));
        Readings midnight = run(24 * 60, 0, MeterRun.Kind.REGISTER_KWH, Series.of(1e7 + 90.1 * 23 + 77));

        assertThat(of(rising).missing()).containsExactly("a.electricity_kw has no reading from 23:00 to 24:00");
        assertThat(meteredKw(midnight, rising).between(22, 24).toArray())
                .containsExactly(new double[] {90.1, 77}, within(1e-8));
        assertThat(of(rising, midnight, run(300, 0, MeterRun.Kind.REGISTER_KWH, Series.of(5)))
                        .missing())
                .containsExactly("a.electricity_kw has a register that falls from 04:00 to 05:00");
    }

    @Test
    void readingsCoarserThanTheSlotsOrInAnotherUnitMakeNoStatement() {
        Slots quarters = Slots.of(DAY.date(), ZoneId.of("UTC"), 15);

        assertThat(Statement.of(List.of(award(quarters)), List.of(hourly(0, 24, 90)), Deviation.DEFAULT, "EUR")
                        .missing())
                .containsExactly("a.electricity_kw has no reading for each 15-minute slot from 00:00 to 24:00");
        assertThat(of(hourly(0, 24, 90_000)).missing())
                .singleElement()
                .asString()
                .contains("another unit");
    }

    @Test
    void aRunIsPartedAtLocalMidnightOnTheLongDay() {
        ZoneId berlin = ZoneId.of("Europe/Berlin");
        Slots longDay = Slots.of(LocalDate.of(2026, 10, 25), berlin, 60);
        var run = new Readings(
                "a",
                Carrier.ELECTRICITY,
                new MeterRun(
                        longDay.starts().get(0).toInstant().minusSeconds(7200),
                        60,
                        MeterRun.Kind.KW,
                        Series.constant(30, 90)));

        SortedMap<LocalDate, List<Readings>> days = Readings.byDay(List.of(run), berlin);

        assertThat(days.values())
                .extracting(day -> day.get(0).run().values().size())
                .containsExactly(2, 25, 3);
        assertThat(Statement.of(List.of(award(longDay)), days.get(longDay.date()), Deviation.DEFAULT, "EUR")
                        .charges()
                        .get("a")
                        .energy())
                .isEqualTo("450.00");
    }
}
