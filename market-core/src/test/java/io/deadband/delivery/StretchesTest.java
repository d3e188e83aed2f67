package io.deadband.delivery;

import static io.deadband.delivery.MeterSamples.DAY;
import static io.deadband.delivery.MeterSamples.hourly;
import static io.deadband.delivery.MeterSamples.meteredKw;
import static io.deadband.delivery.MeterSamples.rows;
import static io.deadband.delivery.MeterSamples.run;
import static io.deadband.delivery.MeterSamples.statement;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.Series;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StretchesTest {

    private static Readings day(int minutes, double kwh) {
        return rows(0, minutes, Series.constant(1440 / minutes, kwh).toArray());
    }

    @Test
    void rowsThatComeOneByOneLastAsLongAsTheyWouldTogether() {
        assertThat(meteredKw(IntStream.range(0, 96)
                        .mapToObj(quarter -> rows(15 * quarter, 0, 25))
                        .toArray(Readings[]::new)))
                .isEqualTo(Series.constant(24, 100));
    }

    @Test
    void aCorrectionReplacesTheReadingsOfItsTimesHoweverFarApartItsRowsAre() {
        Series kw = meteredKw(day(15, 25), rows(540, 60, 30, 35), rows(855, 0, 26), rows(1050, 0, 27));

        assertThat(kw.minus(Series.constant(24, 100)))
                .isEqualTo(Series.tabulate(
                        24, hour -> Map.of(9, 5, 10, 10, 14, 1, 17, 2).getOrDefault(hour, 0)));
        assertThat(statement(day(15, 25), rows(540, 60, 30, 35)).notices())
                .singleElement()
                .asString()
                .contains("each replaced only the one of its time");
    }

    @Test
    void aWholeDayOfLongerRowsReplacesTheDayOnlyIfItCorrectsIt() {
        assertThat(meteredKw(day(15, 25), day(60, 80))).isEqualTo(Series.constant(24, 80));
        assertThat(meteredKw(day(15, 25), day(60, 25))).isEqualTo(Series.constant(24, 100));
    }

    @Test
    void missingRowsNeverLengthenTheirNeighbours() {
        double[] quarters = Series.constant(40, 25).toArray();

        assertThat(statement(rows(0, 15, quarters), rows(600, 60, 25, 25, 25, 25), rows(840, 15, quarters))
                        .missing())
                .containsExactly("a.electricity_kw has no reading from 10:00 to 14:00");
    }

    @Test
    void aMeterMayBeSetToAnotherStepDuringTheDay() {
        assertThat(meteredKw(
                        rows(0, 60, Series.constant(12, 100).toArray()),
                        rows(720, 15, Series.constant(48, 25).toArray())))
                .isEqualTo(Series.constant(24, 100));
    }

    @ParameterizedTest
    @ValueSource(ints = {-2, -1, 1, 2})
    void aRegisterThatIsReadALittleOffTheEdgesLosesNoEnergy(int late) {
        Readings threeDays =
                run(late - 1440, 15, MeterRun.Kind.REGISTER_KWH, Series.tabulate(3 * 96, quarter -> 25.0 * quarter));

        assertThat(meteredKw(Readings.byDay(List.of(threeDays), ZoneId.of("UTC"))
                                .get(DAY.date())
                                .get(0))
                        .toArray())
                .containsExactly(Series.constant(24, 100).toArray(), within(1e-9));
    }

    @Test
    void aRegisterThatIsReadFarOffTheEdgesIsNamed() {
        assertThat(statement(run(-8, 15, MeterRun.Kind.REGISTER_KWH, Series.tabulate(98, quarter -> 25.0 * quarter)))
                        .missing())
                .containsExactly(
                        "a.electricity_kw has readings that do not fall on the slots' edges from 00:00 to 24:00");
    }

    @Test
    void aCommandThatIsStartedAgainUndoesNoCorrectionButMayMakeOne() {
        Origin atStart = Origin.PLAIN.givenAtStart();
        Readings file = day(60, 90).withOrigin(atStart);
        Readings edited = rows(
                        0, 60, Series.tabulate(24, hour -> hour == 3 ? 70 : 90).toArray())
                .withOrigin(atStart);
        Readings correction = hourly(9, 10, 120);

        assertThat(meteredKw(file, correction, file)).isEqualTo(meteredKw(file, correction));
        assertThat(meteredKw(day(60, 90), correction, file)).isEqualTo(meteredKw(file, correction));
        assertThat(meteredKw(file, correction, edited)).isEqualTo(meteredKw(edited, correction));
        assertThat(meteredKw(file, edited, file)).isEqualTo(meteredKw(file));
    }

    @Test
    void aWholeDayThatIsSentAgainIsRidOfAStrayRow() {
        assertThat(statement(day(60, 90), rows(735, 0, 20)).notices())
                .containsExactly("a.electricity_kw has readings 15 minutes apart, and a slot needs each of them");
        assertThat(meteredKw(day(60, 90), rows(735, 0, 20), day(60, 90))).isEqualTo(Series.constant(24, 90));
    }
}
