package io.deadband.files;

import static io.deadband.files.Samples.SITE_YAML;
import static io.deadband.files.Samples.csv;
import static io.deadband.files.Samples.problem;
import static io.deadband.files.Samples.site;
import static io.deadband.files.Samples.upload;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.site.ConverterState;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is made of a state that comes straight from the meters, in a state file and under {@code initial}. */
class MeasuredStateTest {
    private static final String BOILER = "name: u, kind: gas_boiler, efficiency: 0.9, max_kw: 400";
    private static final String STORE = "name: u, kind: storage, carrier: heat, capacity_kwh: 400, max_charge_kw: 9,"
            + " max_discharge_kw: 9, charge_efficiency: 1, discharge_efficiency: 1";

    private final List<String> notices = new ArrayList<>();

    private Site withUnit(String keys) {
        return SiteFile.read(
                upload("site.yaml", SITE_YAML.replace("plant:\n", "plant:\n  - {" + keys + "}\n")), notices::add);
    }

    private PlantState measured(String unit, String reading) {
        return StateFile.read(
                upload("state.yaml", "plant: [{name: u, " + reading + "}]"),
                withUnit(unit),
                LocalDate.EPOCH,
                notices::add);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min_kw: 200, commitment: {} | 0     | 0
            min_kw: 200, commitment: {} | -1.2  | 0
            min_kw: 200, commitment: {} | 0.3   | 0
            min_kw: 200, commitment: {} | 99    | 0
            min_kw: 200, commitment: {} | 198.5 | 200
            min_kw: 200, commitment: {} | 200   | 200
            min_kw: 200, commitment: {} | 400   | 400
            min_kw: 200, commitment: {} | 411   | 400
            min_kw: 1, commitment: {}   | 1.5   | 1.5
            commitment: {}              | 0.3   | 0
            commitment: {}              | 8     | 8
            min_kw: 0                   | 0.3   | 0.3
            min_kw: 0                   | -0.3  | 0
            min_kw: 0                   | 400.1 | 400
            """)
    void anOutputIsOneThatTheUnitCanHaveAndAnyChangeIsTold(String terms, double readKw, double takenKw) {
        String reading = "kw: " + readKw + ", hours: 2";
        var expected = new ConverterState(takenKw, takenKw > 0, 2.0);

        assertThat(measured(BOILER + ", " + terms, reading).converters()).containsEntry("u", expected);
        assertThat(PlantState.initial(withUnit(BOILER + ", " + terms + ", initial: {" + reading + "}"))
                        .converters())
                .containsEntry("u", expected);
        assertThat(notices).hasSize(readKw == takenKw ? 0 : 2);
    }

    @ParameterizedTest
    @CsvSource({"level: 1.004, 400", "level: -0.01, 0", "level_kwh: 403, 400", "level_kwh: -2, 0"})
    void aLevelJustOutsideTheStoreIsFullOrEmpty(String reading, double takenKwh) {
        assertThat(measured(STORE, reading).levelsKwh()).containsEntry("u", takenKwh);
        assertThat(notices).singleElement().asString().contains("state.yaml, line 1", "a meter's error");
    }

    @ParameterizedTest
    @CsvSource({"0.24, 100", "0.76, 300"})
    void anInitialLevelJustOutsideItsLimitsIsTakenAsTheLimit(double level, double takenKwh) {
        Site site = withUnit(STORE + ", min_level: 0.25, max_level: 0.75, initial: {level: " + level + "}");

        assertThat(PlantState.initial(site).levelsKwh()).containsEntry("u", takenKwh);
        assertThat(notices).singleElement().asString().contains("initial.level", "a meter's error");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kw: 413 | 413 is above max_kw, which is 400
            kw: -13 | -13 is below 0
            level_kwh: -13 | -13 is below 0
            level: 1.1 | 1.1 is above 1
            """)
    void aReadingFurtherOutIsRefused(String reading, String cause) {
        assertThat(problem(() -> measured(reading.startsWith("kw") ? BOILER : STORE, reading)))
                .contains(cause);
        assertThat(notices).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            12 | 2026-04-29 | 2026-04-30 |              |
            12 | 2026-05-01 | 2026-05-01 |              | initial_peak_kw gives a peak of 900 kW for a month that has not begun
            12 | 2026-04-30 | 2026-05-02 |              | 900 kW for 2026-05, though the forecast begins on 2026-04-30
            12 | 2026-04-30 | 2026-05-01 | peak_kw: 700 | the state's peak_kw gives a peak of 700 kW for a month that has not begun
            12 | 2026-04-30 | 2026-05-01 | peak_kw: 0   |
            12 | 2026-04-30 | 2026-05-02 | peak_kw: 700 |
            0  | 2026-04-30 | 2026-05-01 |              |
            """)
    void aPeakThatSeemsToBeAnEarlierMonthsIsToldOf(
            int rate, LocalDate fileStart, LocalDate from, String state, String notice) {
        ForecastFile.readToClear(
                upload(
                        "f.csv",
                        csv(fileStart
                                .datesUntil(from.plusDays(1))
                                .map(LocalDate::toString)
                                .toArray(String[]::new))),
                site(SITE_YAML + "horizon: rolling\ninitial_peak_kw: 900\ndemand_charge_per_kw: " + rate + "\n"),
                null,
                new DayRange(from, 1),
                state == null ? null : upload("state.yaml", state),
                notices::add);

        assertThat(notices)
                .hasSize(notice == null ? 0 : 1)
                .allSatisfy(told -> assertThat(told).contains(notice));
    }
}
