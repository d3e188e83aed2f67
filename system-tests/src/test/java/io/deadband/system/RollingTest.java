package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.clearing.Continuity;
import io.deadband.clearing.DayResult;
import io.deadband.embedded.Endpoints;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The works, whose units switch and whose days join, through Kafka and PostgreSQL on one data folder. */
@Tag("long")
class RollingTest {

    @TempDir
    static Path folder;

    private static Path works;
    private static Cli.Result continued;

    /** With a limit on the grid, so that a day can be made to fail. */
    @BeforeAll
    static void killARunAndContinueIt() throws Exception {
        works = folder.resolve("works");
        PathUtils.copyDirectory(Cli.shipped("works"), works);
        Files.writeString(works.resolve("site.yaml"), "grid_max_kw: 1000\n", StandardOpenOption.APPEND);
        try (Cli.Running killed = Cli.start(folder, "run", works, "--days", 4)) {
            Patience.untilAsserted(() -> assertThat(killed.err()).contains("2026-06-02 round 1"));
            List<ProcessHandle> servers = killed.process().children().toList();
            killed.process().destroyForcibly().waitFor();
            servers.forEach(ProcessHandle::destroyForcibly);
        }
        continued = Cli.succeed(Cli.HOME, folder, "run", works, "--days", 4, "--out", "run");
    }

    private static DayResult result(String out, int day) throws IOException {
        return Json.read(Files.readAllBytes(folder.resolve(out).resolve("2026-06-0" + day + ".json")), DayResult.class);
    }

    private static List<String> sql(String data, String query) throws Exception {
        return Cli.succeed(Cli.HOME, folder, "sql", "--data", data, query)
                .out()
                .lines()
                .skip(1)
                .toList();
    }

    @Test
    void aRunThatIsKilledAndContinuedEqualsSolve() throws Exception {
        Cli.succeed(Cli.HOME, folder, "solve", works, "--days", 4, "--out", "solved");

        assertThat(continued.err()).contains("2026-06-01 is already cleared");
        for (int day = 1; day <= 4; day++) {
            Scene.assertSame(result("run", day), result("solved", day));
        }
        assertThat(result("run", 4).continuity().opening())
                .isEqualTo(result("run", 3).closingState());
    }

    @Test
    void theViewsHaveTheBalanceTheFuelTheOutageAndThePeak() throws Exception {
        DayResult day = result("run", 3);
        double fuelKwh = day.dispatch().units().values().stream()
                .mapToDouble(unit -> unit.match(running -> running.fuelKw().sum(), store -> 0.0))
                .sum();

        List<String> row = List.of(sql("deadband-data", """
                select fuel_kwh, month_peak_kw, export_kwh,
                       sales - purchases - maintenance - incentives - carbon_cost + export_revenue - commitment_cost - unserved_cost - d.demand_charge,
                       (select max(abs(kw)) from (select sum(supply_kw) as kw from balance_history group by day, carrier, slot) sums),
                       (select count(*) from dispatch_history where unit = 'engine-1' and capacity_kw = 0 and not running)
                from plant_summary join day_summary d using (day) where day = '2026-06-03'""").get(0).split(",", -1));

        assertThat(row.stream().mapToDouble(Double::parseDouble).toArray())
                .containsExactly(
                        new double[] {
                            fuelKwh,
                            day.closingState().peakKw(),
                            day.dispatch().exportKw().sum(),
                            day.totals().profit(),
                            0,
                            24
                        },
                        within(1e-4));
    }

    @Test
    void aDayOpensFromWhatIsInForceAfterADayClearedAnewAFailedDayOrAMeasurement() throws Exception {
        Tool.copy(folder.resolve("deadband-data"), folder.resolve("copy"));
        try (Cli.Running up = Cli.start(folder, "up", works, "--data", "copy")) {
            Patience.untilAsserted(() -> assertThat(up.out()).contains("Deadband is up"));
            Path forecast = works.resolve("forecast.csv");
            Path state = Files.writeString(
                    folder.resolve("state.yaml"), "peak_kw: 400\nplant: [{name: battery, level: 0.9}]\n");
            Path tooMuch = Files.writeString(
                    folder.resolve("too-much.csv"),
                    Files.readString(forecast).replaceFirst("(2026-06-05T12[^,]*),[^,]*,", "$1,9000,"));

            DayResult measured =
                    clear(3, "", "forecast=@" + forecast, "state=@" + state).result();
            assertThat(measured.continuity().opensFrom()).isEqualTo(Continuity.Source.MEASURED);
            assertThat(measured.continuity().opening().levelsKwh()).containsEntry("battery", 0.9 * 262);
            assertThat(measured.continuity().opening().converters())
                    .isEqualTo(result("run", 2).closingState().converters());
            assertThat(sql("copy", "select day from plant_summary where opening_outdated"))
                    .containsExactly("2026-06-04");

            ClearingStatus mended = clear(4, "", "forecast=@" + forecast);
            assertThat(mended.result().continuity().opening()).isEqualTo(measured.closingState());
            assertThat(sql("copy", "select day from plant_summary where opening_outdated"))
                    .isEmpty();
            assertThat(clear(4, "", "forecast=@" + forecast).id())
                    .as("sent once more")
                    .isEqualTo(mended.id());

            assertThat(clear(5, "", "forecast=@" + tooMuch).failure()).contains("electricity in slot 12", "short");
            DayResult afterFailure =
                    clear(6, "&cold=true&method=fixed", "forecast=@" + forecast).result();
            assertThat(afterFailure.continuity().opensFrom()).isEqualTo(Continuity.Source.EARLIER_DAY);
            assertThat(afterFailure.continuity().opening())
                    .isEqualTo(mended.result().closingState());
            assertThat(afterFailure.notices()).anyMatch(notice -> notice.contains("as 2026-06-04 left it"));
        }
    }

    /** Sends one day as a form, and waits for its end. */
    private static ClearingStatus clear(int day, String options, String... parts) throws IOException {
        Path data = folder.resolve("copy");
        Endpoints endpoints = Json.read(Files.readAllBytes(data.resolve("endpoints.json")), Endpoints.class);
        String token = Files.readString(data.resolve("secrets/operator-token"));
        ProcessBuilder curl = Tool.command(
                "curl",
                "-sS",
                "--noproxy",
                "*",
                "--fail-with-body",
                "-H",
                "Authorization: Bearer " + token,
                endpoints.http() + "/v1/sites/works/forecasts?days=1&from=2026-06-0" + day + options);
        Arrays.stream(parts).forEach(part -> curl.command().addAll(List.of("-F", part)));
        String url = Json.read(Tool.output(curl).getBytes(UTF_8), JsonNode.class)
                .at("/clearings/0/url")
                .asText();
        String analyst = Files.readString(data.resolve("secrets/analyst-token"));
        return Json.read(
                Patience.until(
                                () -> Web.get(url, analyst),
                                answer -> answer.statusCode() == 200
                                        && !answer.body().contains("\"status\":\"open\""))
                        .body()
                        .getBytes(UTF_8),
                ClearingStatus.class);
    }
}
