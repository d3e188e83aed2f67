package io.deadband.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.deadband.delivery.Charges;
import io.deadband.files.HistoryFile;
import io.deadband.files.Upload;
import io.deadband.learning.PricedDay;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The small cases of meter files in {@code inputs/}, most of them after public bug reports. */
class MeterInputsTest {
    private static final String STATEMENT = "statements/2026-04-14.json";

    record Stated(Map<String, Charges> aggregators, List<String> estimated, Map<String, Double> estimatedKwh) {}

    @TempDir
    Path scratch;

    private static double amount(Trial trial) throws IOException {
        return trial.result(STATEMENT, Stated.class)
                .aggregators()
                .get("tenants")
                .amount()
                .doubleValue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            meter-flaw-on-another-day    | 2513.36 | 0    | does not exist
            meter-id-in-a-column         | 2513.36 | 0    | Results
            meter-import-and-export-rows | 2513.36 | 0    | exports
            meter-net-export             | 1913.96 | 0    | exports 105.0 kWh, which count as no load
            register-read-off-the-hour   | 2513.36 | 2.5  | Results
            meter-kwh-renamed-to-kw      | 628.34  | 0    | in rows of 15 minutes. If they hold kWh
            """)
    void isBilled(String name, double amount, double off, String said) throws IOException {
        Trial trial = Trial.ofInput(scratch, name);

        assertThat(trial.runItsCommand()).as(trial.said).isZero();
        assertThat(amount(trial)).isCloseTo(amount, within(off));
        assertThat(trial.said).contains(said).doesNotContain("replaces");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            meter-cell-unavailable          | tenants.electricity_kw has no reading from 09:00 to 10:00
            meter-day-of-zeros              | tenants.electricity_kw is held from 00:00 to 24:00: it reads zero
            meter-error-code                | is held from 09:00 to 10:00: 16777.215 looks like a meter's error code
            register-frozen-then-catches-up | is held from 16:00 to 22:00: its register stands still
            register-zero-at-midnight       | is held from 00:00 to 01:00: its register leaps
            morning-that-only-rises         | cooling_kw has no reading from 12:00 to 24:00
            idle-meter-on-standby           | cooling_kw is held from 00:00 to 24:00
            """)
    void isClearedAndHasNoStatement(String name, String said) throws IOException {
        Trial trial = Trial.ofInput(scratch, name);

        assertThat(trial.runItsCommand()).as(trial.said).isZero();
        assertThat(trial.said).contains("has no statement yet", said);
        assertThat(trial.out.resolve("statements")).doesNotExist();
    }

    @Test
    void aMeterOnStandbyIsBilledOnceAccepted() throws IOException {
        Trial trial = Trial.ofInput(scratch, "idle-meter-on-standby");

        trial.solve(1, "--meters", trial.folder.resolve("meters.csv").toString(), "--accept-meters");

        assertThat(trial.said).doesNotContain("no statement", "held");
        assertThat(trial.out.resolve("statements")).isNotEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "meter-cell-unavailable",
                "meter-error-code",
                "register-frozen-then-catches-up",
                "register-zero-at-midnight"
            })
    void aSiteThatEstimatesIsBilledNearlyRightAndSaysSo(String name) throws IOException {
        Trial trial = Trial.ofInput(scratch, name).append("site.yaml", "billing: {estimate_after_days: 7}");

        assertThat(trial.runItsCommand()).as(trial.said).isZero();
        assertThat(amount(trial)).isCloseTo(2513.36, withinPercentage(2));
        assertThat(trial.result(STATEMENT, Stated.class)).satisfies(stated -> {
            assertThat(stated.estimated()).hasSize(1);
            assertThat(stated.estimatedKwh().get("tenants")).isPositive();
        });
    }

    @Test
    void exportIsPaidTheSitesPrice() throws IOException {
        Trial trial = Trial.ofInput(scratch, "meter-net-export").append("site.yaml", "billing: {export_price: 0.08}");

        assertThat(trial.runItsCommand()).as(trial.said).isZero();
        assertThat(amount(trial)).isCloseTo(1913.96 - 105 * 0.08, within(1e-9));
    }

    @Test
    void aRowADayIsRefusedByName() throws IOException {
        Trial trial = Trial.ofInput(scratch, "meter-one-row-a-day");

        assertThat(trial.runItsCommand()).isEqualTo(2);
        assertThat(trial.said).contains("has a row for each day", "Give a row for each half hour");
    }

    @Test
    void theSuggestedHeadingGivesTheRightBill() throws IOException {
        Trial trial = Trial.ofInput(scratch, "meter-kwh-renamed-to-kw");
        String export = trial.folder.resolve("export.csv").toString();

        assertThat(trial.run("solve", "--meters", export)).isEqualTo(2);
        assertThat(trial.said).contains("such as tenants.electricity_kwh.");

        trial.edit("export.csv", text -> text.replace("Consumption (kWh)", "tenants.electricity_kwh"))
                .solve(1, "--meters", export);
        assertThat(amount(trial)).isEqualTo(2513.36);
    }

    @Test
    void learnPassesOverWhatABillWouldHoldAndTakesExport() throws IOException {
        var history = new StringBuilder("time,price,load_kw\n");
        for (int hour = 0; hour < 40 * 24; hour++) {
            double kw = hour == 500 ? 16777.215 : hour == 600 ? 5000 : hour == 700 ? -35 : 100 + hour % 24;
            history.append(LocalDateTime.of(2026, 5, 1, 0, 0).plusHours(hour))
                    .append(",0.2,")
                    .append(kw)
                    .append('\n');
        }
        List<String> notices = new ArrayList<>();

        List<PricedDay> days = HistoryFile.read(
                new Upload("h.csv", history.toString().getBytes(UTF_8)), ZoneId.of("UTC"), notices::add);

        assertThat(days.get(500 / 24).loadKw().has(500 % 24)).isFalse();
        assertThat(days.get(600 / 24).loadKw().has(600 % 24)).isFalse();
        assertThat(days.get(700 / 24).loadKw().get(700 % 24)).isZero();
        assertThat(notices).anyMatch(notice -> notice.contains("on 2026-05-21 is held from 20:00 to 21:00"));
    }
}
