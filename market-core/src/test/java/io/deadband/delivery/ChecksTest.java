package io.deadband.delivery;

import static io.deadband.delivery.MeterSamples.DAY;
import static io.deadband.delivery.MeterSamples.MIDNIGHT;
import static io.deadband.delivery.MeterSamples.TERMS;
import static io.deadband.delivery.MeterSamples.accepted;
import static io.deadband.delivery.MeterSamples.book;
import static io.deadband.delivery.MeterSamples.hourly;
import static io.deadband.delivery.MeterSamples.meteredKw;
import static io.deadband.delivery.MeterSamples.register;
import static io.deadband.delivery.MeterSamples.run;
import static io.deadband.delivery.MeterSamples.statement;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Deviation;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ChecksTest {

    private static Stream<Arguments> faults() {
        Readings day = hourly(0, 24, 90);
        return Stream.of(
                Arguments.of("09:00 to 10:00: 900 kW is a spike", List.of(day, hourly(9, 10, 900))),
                Arguments.of(
                        "09:00 to 10:00: 900 kW is a spike",
                        List.of(day, run(555, 15, MeterRun.Kind.KWH, Series.of(225)))),
                Arguments.of(
                        "09:00 to 10:00: 16777.215 looks like a meter's error code",
                        List.of(day, hourly(9, 10, 16777.215))),
                Arguments.of(
                        "09:00 to 10:00: 4294967.295 looks like a meter's error code",
                        List.of(day, hourly(9, 10, 4294967.295))),
                Arguments.of(
                        "09:00 to 10:00: -9999 looks like a meter's error code", List.of(day, hourly(9, 10, -9999))),
                Arguments.of("00:00 to 24:00: it reads zero", List.of(hourly(0, 24, 0))),
                Arguments.of("13:00 to 24:00: it reads zero", List.of(day, hourly(13, 24, 0))),
                Arguments.of("12:00 to 24:00: it reads next to nothing", List.of(day, hourly(12, 24, 0.09))),
                Arguments.of("08:00 to 14:00: it reads next to nothing", List.of(day, hourly(8, 14, -0.5))),
                Arguments.of("00:00 to 24:00: it is 1.00e+03 times", List.of(hourly(0, 24, 90_000))),
                Arguments.of("00:00 to 24:00: it is 0.00100 times", List.of(hourly(0, 24, 0.09))),
                Arguments.of("00:00 to 24:00: it is below zero day and night", List.of(hourly(0, 24, -90))),
                Arguments.of("00:00 to 01:00: its register leaps", List.of(register(hour -> hour == 0 ? -5e5 : 0))),
                Arguments.of(
                        "16:00 to 18:00: its register stands still, and then catches up",
                        List.of(register(hour -> hour == 17 ? -90 : 0))),
                Arguments.of(
                        "18:00 to 24:00: its register stands still, as a dead",
                        List.of(register(hour -> -90.0 * Math.max(0, hour - 18)))),
                Arguments.of(
                        "09:00 to 10:00: the meter says so",
                        List.of(day, hourly(9, 10, 90).withOrigin(Origin.PLAIN.doubted("the meter says so")))),
                Arguments.of(
                        "12:00 to 24:00: it came from the future",
                        Readings.arriving(List.of(day), MIDNIGHT.plusSeconds(12 * 3600 + 600))));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aReadingThatFailsACheckIsHeldUntilItIsCorrectedOrAccepted(String words, List<Readings> readings) {
        DayBook book = book(DAY, TERMS, readings);

        assertThat(book.statement().deliveries()).isEmpty();
        assertThat(book.statement().held())
                .isEqualTo(book.statement().missing())
                .singleElement()
                .asString()
                .contains("a.electricity_kw is held from " + words);
        assertThat(book(
                                DAY,
                                TERMS,
                                readings.stream().map(MeterSamples::accepted).toList())
                        .statement()
                        .deliveries())
                .hasSize(1);

        book.add(hourly(0, 24, 90));
        assertThat(book.statement()).isEqualTo(statement(hourly(0, 24, 90)));
    }

    private static Stream<List<Readings>> ordinaryDays() {
        Readings day = hourly(0, 24, 90);
        return Stream.of(
                List.of(day, hourly(11, 14, 0)),
                List.of(day, hourly(9, 10, 99.9), hourly(10, 11, 200)),
                List.of(hourly(0, 24, 400)),
                List.of(hourly(0, 24, 8)),
                List.of(day, run(600, 1, MeterRun.Kind.KW, Series.of(800))),
                List.of(run(
                        0,
                        15,
                        MeterRun.Kind.REGISTER_KWH,
                        Series.tabulate(97, quarter -> 100 * Math.floor(0.225 * quarter)))));
    }

    @ParameterizedTest
    @MethodSource("ordinaryDays")
    void whatALoadMayWellDoIsNotHeld(List<Readings> readings) {
        assertThat(book(DAY, TERMS, readings).statement().missing()).isEmpty();
    }

    @Test
    void acceptingCoversARepeatButNoLaterReading() {
        Readings spike = hourly(9, 10, 900);
        Readings day = accepted(hourly(0, 24, 90));

        assertThat(statement(day, accepted(spike), spike).missing()).isEmpty();
        assertThat(statement(day, accepted(spike), hourly(9, 10, 901)).held()).hasSize(1);
    }

    @Test
    void aRegisterThatFallsCannotBeAccepted() {
        assertThat(statement(accepted(register(hour -> hour > 5 ? -5e5 : 0))).missing())
                .containsExactly("a.electricity_kw has a register that falls from 05:00 to 06:00");
    }

    @Test
    void energyThatIsHeadedAsPowerGetsANotice() {
        assertThat(statement(run(0, 30, MeterRun.Kind.KW, Series.constant(48, 45)))
                        .notices())
                .containsExactly(
                        "a.electricity_kw is 0.50 times its baseline, in rows of 30 minutes. If they hold kWh, send them again as kWh");
    }

    @Test
    void whatIsAcceptedIsNamed() {
        assertThat(statement(hourly(0, 24, 90), accepted(hourly(9, 10, 65535))).notices())
                .contains(
                        "a.electricity_kw is accepted from 09:00 to 10:00, though 65535 looks like a meter's error code");
    }

    @Test
    void theEnergyOfASlotMendsAFallForGood() {
        Readings swapped = register(hour -> hour > 5 ? -5e5 : 0);

        assertThat(meteredKw(swapped, hourly(5, 6, 90), swapped)).isEqualTo(Series.constant(24, 90));
    }

    @Test
    void aRegisterThatCountsInLargeStepsIsNotDead() {
        Readings megawattHours = run(
                0, 60, MeterRun.Kind.REGISTER_KWH, Series.tabulate(25, hour -> 1000 * Math.floor(7.5 + 0.09 * hour)));

        assertThat(statement(megawattHours).held()).noneMatch(words -> words.contains("stands still"));
    }

    @Test
    void anExportRegisterThatDoesNotSaySoIsNotPaidOut() {
        var export = new Readings(
                "a",
                Carrier.ELECTRICITY,
                run(0, 60, MeterRun.Kind.KWH, Series.tabulate(24, hour -> 500 + 5 * hour))
                        .run(),
                true,
                Origin.PLAIN);

        assertThat(book(
                                DAY,
                                TermsBuilder.builder(Terms.plain(Deviation.DEFAULT, "EUR"))
                                        .exportPrice(0.06)
                                        .build(),
                                List.of(hourly(0, 24, 90), export))
                        .statement()
                        .missing())
                .singleElement()
                .asString()
                .contains("(export) is held from 00:00 to 24:00");
    }

    @Test
    void heldExportThatIsNotPaidForIsNamedAndKeepsNoStatementBack() {
        var export = new Readings(
                "a",
                Carrier.ELECTRICITY,
                run(0, 60, MeterRun.Kind.KWH, Series.tabulate(24, hour -> 500 + 5 * hour))
                        .run(),
                true,
                Origin.PLAIN);

        Statement statement = statement(hourly(0, 24, 90), export);

        assertThat(statement.isWhole()).isTrue();
        assertThat(statement.held()).singleElement().asString().contains("(export) is held");
    }
}
