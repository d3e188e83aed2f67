package io.deadband.delivery;

import static io.deadband.delivery.MeterSamples.DAY;
import static io.deadband.delivery.MeterSamples.TERMS;
import static io.deadband.delivery.MeterSamples.accepted;
import static io.deadband.delivery.MeterSamples.award;
import static io.deadband.delivery.MeterSamples.book;
import static io.deadband.delivery.MeterSamples.hourly;
import static io.deadband.delivery.MeterSamples.meteredKw;
import static io.deadband.delivery.MeterSamples.run;
import static io.deadband.delivery.MeterSamples.statement;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Hourly;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Deviation;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatementTest {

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
        assertThat(statement(hourly(0, 24, kw)).charges())
                .containsExactly(Map.entry("a", new Charges(energy, incentive, deviation, amount, null)));
    }

    @ParameterizedTest
    @CsvSource({"EUR, 1.01", "JPY, 1", "KWD, 1.005", "tokens, 1.01"})
    void aSumIsDecimalAndRoundedOnceToTheCurrencysUnit(String currency, BigDecimal energy) {
        // In binary, 0.2 times 5.025 is just short of 1.005.
        List<Readings> readings =
                List.of(accepted(hourly(0, 24, 0)), accepted(hourly(3, 4, 5.025)), accepted(hourly(4, 5, 5000)));

        assertThat(book(DAY, Terms.plain(Deviation.DEFAULT, currency), readings)
                        .statement()
                        .charges()
                        .get("a")
                        .energy())
                .isEqualTo(energy.add(new BigDecimal(1000)));
    }

    @Test
    void nothingIsTakenAsZero() {
        Statement statement = statement(hourly(0, 7, 90), run(9 * 60, 15, MeterRun.Kind.KW, Series.constant(59, 90)));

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
        Statement inOrder = statement(pieces.toArray(Readings[]::new));

        for (int trial = 0; trial < 20; trial++) {
            pieces.add(pieces.get(random.nextInt(96)));
            Collections.shuffle(pieces, random);
            assertThat(statement(pieces.toArray(Readings[]::new)))
                    .isEqualTo(inOrder)
                    .matches(Statement::isWhole);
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

        assertThat(statement(rising).missing()).containsExactly("a.electricity_kw has no reading from 23:00 to 24:00");
        assertThat(meteredKw(midnight, rising).between(22, 24).toArray())
                .containsExactly(new double[] {90.1, 77}, within(1e-8));
        assertThat(statement(rising, midnight, run(300, 0, MeterRun.Kind.REGISTER_KWH, Series.of(5)))
                        .missing())
                .satisfiesExactly(
                        fall -> assertThat(fall)
                                .isEqualTo("a.electricity_kw has a register that falls from 04:00 to 05:00"),
                        leap -> assertThat(leap)
                                .contains("has a register that leaps by as much as it falls from 05:00 to 06:00"));
    }

    @Test
    void readingsCoarserThanTheSlotsOrInAnotherUnitMakeNoStatement() {
        Slots quarters = Slots.of(DAY.date(), ZoneId.of("UTC"), 15);

        assertThat(book(quarters, TERMS, List.of(hourly(0, 24, 90))).statement().missing())
                .containsExactly("a.electricity_kw has no reading for each 15-minute slot from 00:00 to 24:00");
        assertThat(statement(hourly(0, 24, 90_000)).missing())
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
        assertThat(book(longDay, TERMS, days.get(longDay.date()))
                        .statement()
                        .charges()
                        .get("a")
                        .energy())
                .isEqualTo("450.00");
    }

    @ParameterizedTest
    @CsvSource({"0, 396.00", "0.05, 391.50"})
    void exportIsNoLoadAndIsPaidItsOwnPrice(double price, BigDecimal energy) {
        var terms = TermsBuilder.builder(Terms.plain(Deviation.DEFAULT, "EUR"))
                .exportPrice(price)
                .build();
        var apart = new Readings(
                "a",
                Carrier.ELECTRICITY,
                run(0, 60, MeterRun.Kind.KW, Series.tabulate(24, hour -> hour / 2 == 6 ? 45 : 0))
                        .run(),
                true,
                Origin.PLAIN);

        for (List<Readings> day : List.of(
                List.of(hourly(0, 24, 90), hourly(12, 14, -45)),
                List.of(hourly(0, 24, 90), hourly(12, 14, 0), apart))) {
            Statement statement = book(DAY, terms, day).statement();
            assertThat(statement.charges().get("a").energy()).isEqualTo(energy);
            assertThat(statement.notices()).singleElement().asString().contains("exports 90.0 kWh");
        }
    }

    @Test
    void theOthersDoNotWaitForOneWhoHasLeft() {
        var book = new DayBook(List.of(award(DAY), award("gone", DAY), award("never-came", DAY)), TERMS);
        book.add(hourly(0, 24, 90));
        assertThat(book.statement().deliveries()).isEmpty();

        book.left("gone", false);
        book.left("never-came", true);
        assertThat(book.statement().charges()).containsOnlyKeys("a");
        assertThat(book.statement().missing())
                .containsExactly("gone.electricity_kw has no reading from 00:00 to 24:00");

        book.add(new Readings("gone", Carrier.ELECTRICITY, hourly(0, 24, 90).run()));
        assertThat(book.statement())
                .matches(Statement::isWhole)
                .extracting(Statement::charges)
                .matches(charges -> charges.keySet().equals(Set.of("a", "gone")));
    }

    @Test
    void aDayThatWasNeverClearedIsBilledAtTheReferenceTariffToWhoeverHasReadings() {
        var terms =
                new Uncleared(ZoneId.of("UTC"), "EUR", ByCarrier.of(carrier -> Hourly.constant(0.3)), 0, List.of("b"));
        DayBook book = terms.book(DAY.date(), List.of());
        book.add(hourly(0, 24, 90));
        assertThat(book.statement().missing()).containsExactly("b.electricity_kw has no reading from 00:00 to 24:00");

        book.add(new Readings("b", Carrier.HEAT, hourly(0, 24, 10).run()));
        assertThat(book.statement().charges().values())
                .extracting(each -> each.amount().toString())
                .containsExactly("648.00", "72.00");
    }
}
