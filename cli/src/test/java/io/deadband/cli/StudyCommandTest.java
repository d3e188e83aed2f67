package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.events.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole command, on a site that is small enough to study in seconds. */
class StudyCommandTest {
    private static final String MARKUP = "</script><b>/*{script}*/$1";

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void writesEveryScenarioAndExperimentAndAPageThatNeedsNothingElse() throws IOException {
        writeCase(2000);

        assertThat(study("--days", "2")).as(err.toString()).isZero();

        JsonNode study = Json.read(Files.readAllBytes(folder.resolve("out/study.json")), JsonNode.class);
        assertThat(study.get("scenarios"))
                .extracting(row -> row.get("scenario") + " " + row.get("method").asText())
                .containsExactly(
                        "1 none",
                        "2 fixed",
                        "3 gd-drpr",
                        "3 gd-drpr-paper",
                        "4 fixed",
                        "5 fixed",
                        "6 gd-drpr",
                        "6 gd-drpr-paper",
                        "7 gd-drpr",
                        "7 gd-drpr-paper",
                        "8 kkt",
                        "9 aga");
        for (String key : "profit cost sales aggregator_cost emissions_kg mape_percent rmse_kw interactions seconds"
                .split(" ", -1)) {
            assertThat(study.get("scenarios"))
                    .as(key)
                    .allMatch(row -> row.path(key).isNumber());
        }
        assertThat(study.at("/scenarios/10/gap_percent").isNumber()).isTrue();
        assertThat(Stream.of(
                                "renewable_share",
                                "step_size",
                                "discomfort",
                                "redispatch",
                                "warm_start",
                                "profit_split",
                                "forecast_error",
                                "left_out")
                        .map(key -> study.get(key).size()))
                .containsExactly(12, 6, 10, 3, 4, 2, 12, 0);
        double fourth = study.at("/scenarios/4/mape_percent").asDouble();
        assertThat(study.at("/claims/0/gd_drpr_paper_percent").asDouble())
                .isCloseTo(100 * (1 - study.at("/scenarios/7/mape_percent").asDouble() / fourth), within(1e-9));
        assertThat(study.at("/redispatch/0/units/0/name").asText()).isEqualTo(MARKUP);
        assertThat(Files.readString(folder.resolve("out/index.html")))
                .contains("Apache Software Foundation", MARKUP.replace("<", "\\u003c"))
                .doesNotContain(MARKUP, "<script src");
        assertThat(out.toString()).contains("gd-drpr-paper");
        assertThat(err.toString()).contains("[1/55]", "[55/55]");
    }

    @Test
    void aDayThatCannotBeServedEndsWithItsCause() throws IOException {
        writeCase(100);

        assertThat(study()).isEqualTo(Deadband.DAY_FAILED);
        assertThat(err.toString()).contains("2026-04-01 could not be cleared", "heat in slot");
        assertThat(folder.resolve("out")).isEmptyDirectory();
    }

    @Test
    void anOutsideAggregatorIsRefused() throws IOException {
        writeCase(2000);
        Files.delete(folder.resolve("aggregators/a.yaml"));

        assertThat(study()).isEqualTo(Deadband.BAD_INPUT);
        assertThat(err.toString()).contains("a.yaml: is missing. A study simulates every aggregator");
    }

    @Test
    void thereIsNoMethodToChoose() {
        assertThat(study("--method", "fixed")).isEqualTo(Deadband.BAD_INPUT);
        assertThat(err.toString()).contains("Unknown option", "--method");
    }

    private int study(String... options) {
        return Deadband.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.concat(
                                Stream.of("study", folder.toString(), "--out", folder + "/out"), Stream.of(options))
                        .toArray(String[]::new));
    }

    private void writeCase(int boilerKw) throws IOException {
        Files.writeString(folder.resolve("site.yaml"), """
                id: small
                timezone: UTC
                currency: EUR
                objective: profit
                gas_price: 0.3
                carbon: {price: 0.1, grid_kg_per_kwh: 0.5}
                historical_price: 0.8
                substitution: {heat: 1.0, cooling: 1.0, max_share: 0.2}
                negotiation: {max_rounds: 2}
                prices:
                  electricity: {min: 0.2, max: 1.2, mean_max: 0.8, incentive_max: 0.6}
                  heat: {min: 0.5, max: 0.5, mean_max: 0.5, incentive_max: 0}
                  cooling: {min: 0.5, max: 0.5, mean_max: 0.5, incentive_max: 0}
                plant:
                  - {name: '%s', kind: gas_boiler, efficiency: 0.9, max_kw: %d, maintenance: 0.02}
                aggregators:
                  - id: a
                    share: 1.0
                    programmes:
                      shift_electricity: {max_rate: 0.1, dead_zone: 0.1, saturation: 0.7}
                """.formatted(MARKUP, boilerKw));
        Files.writeString(Files.createDirectory(folder.resolve("aggregators")).resolve("a.yaml"), """
                customers:
                  - share: 1.0
                    discomfort:
                      shift_electricity: {a: 0.05, b: 0.0015}
                """);
        Files.write(
                folder.resolve("forecast.csv"),
                Stream.concat(
                                Stream.of("time,electricity_kw,heat_kw,cooling_kw,pv_kw,wind_kw,grid_price"),
                                IntStream.range(0, 72)
                                        .mapToObj(hour -> String.format(
                                                Locale.ROOT,
                                                "2026-04-%02dT%02d:00:00Z,%d,500,0,0,100,%s",
                                                1 + hour / 24,
                                                hour % 24,
                                                800 + 10 * hour,
                                                hour % 24 < 8 ? "0.3" : "0.9")))
                        .toList());
    }
}
