package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.clearing.DayResult;
import io.deadband.clearing.Totals;
import io.deadband.embedded.DataFolder;
import io.deadband.embedded.Endpoints;
import io.deadband.embedded.Installation;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.deadband.embedded.Services;
import io.deadband.events.Json;
import io.deadband.response.Response;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The releases write case files, a journal and a database, and this checkout opens them. */
class ReleasedDataTest {

    private static final String MIGRATIONS = "history-store/src/main/resources/db/migration";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"park", "park-capped", "park-15min", "park-hourly", "park-mixed", "works", "starter"})
    void aReleasedCaseEarnsAsMuchEachDay(String name) throws Exception {
        Path files = Cli.RELEASED.resolve("cases").resolve(name);
        if (name.equals("starter")) {
            files = folder.resolve(name);
            Cli.succeed(Cli.RELEASED, folder, "init", files);
        }

        Cli.succeed(Cli.RELEASED, folder, "solve", files, "--days", 3, "--out", "before");
        Cli.succeed(Cli.HOME, folder, "solve", files, "--days", 3, "--out", "after");

        for (Path day : days("before")) {
            assertAsGood(result("after/" + day), result("before/" + day));
        }
    }

    /** Its furnace is now priced as the block that it is, so its prices differ. */
    @Test
    void theReleasedCaseWithABlockCostsThePlantNoMore() throws Exception {
        Path files = Cli.RELEASED.resolve("cases/park-customers");
        Cli.succeed(Cli.RELEASED, folder, "solve", files, "--days", 3, "--out", "before");
        Cli.succeed(Cli.HOME, folder, "solve", files, "--days", 3, "--out", "after");

        Totals before = Json.read(Files.readAllBytes(folder.resolve("before/2026-04-03.json")), DayResult.class)
                .totals();
        Totals after = Json.read(Files.readAllBytes(folder.resolve("after/2026-04-03.json")), DayResult.class)
                .totals();
        assertThat(after.cost() - after.incentives()).isLessThan(1.002 * (before.cost() - before.incentives()));
    }

    @Test
    void noReleasedMigrationIsEdited() throws IOException {
        try (Stream<Path> files = Files.list(Cli.RELEASED.resolve(MIGRATIONS))) {
            assertThat(files.filter(file -> file.getFileName().toString().startsWith("V")))
                    .hasSizeGreaterThanOrEqualTo(11)
                    .allSatisfy(file -> assertThat(Cli.HOME.resolve(MIGRATIONS).resolve(file.getFileName()))
                            .hasSameBinaryContentAs(file));
        }
    }

    @Test
    void theFirstReleasesDataFolderOpensWholeAndItsDaysStand() throws Exception {
        Path park = Cli.FIRST_RELEASE.resolve("cases/park-mixed");
        Cli.succeed(Cli.FIRST_RELEASE, folder, "run", park, "--days", 2, "--out", "before");
        String everything = digestOfEveryTableAndView(Cli.FIRST_RELEASE);
        String stored = sql(Cli.FIRST_RELEASE, everything);

        Cli.Result upgraded = Cli.succeed(Cli.HOME, folder, "run", park, "--days", 2, "--out", "after");

        assertThat(upgraded.err()).contains("2026-04-01 is already cleared", "2026-04-02 is already cleared");
        assertSameResults("before", "after");
        assertThat(sql(Cli.HOME, everything)).isEqualTo(stored);

        PathUtils.deleteDirectory(folder.resolve("deadband-data/postgres"));
        Cli.succeed(Cli.HOME, folder, "run", park, "--days", 2, "--out", "rebuilt");

        assertSameResults("before", "rebuilt");
        assertThat(sql(Cli.HOME, everything)).as("rebuilt from the journal").isEqualTo(stored);

        Cli.succeed(Cli.HOME, folder, "run", park, "--from", "2026-04-03", "--days", 1, "--out", "continued");
        Cli.succeed(Cli.FIRST_RELEASE, folder, "solve", park, "--days", 3, "--out", "solved");

        assertAsGood(result("continued/2026-04-03.json"), result("solved/2026-04-03.json"));
    }

    @Test
    void theLastReleasesDataFolderOpensWholeWithItsStatementsAndPlans() throws Exception {
        Path works = Cli.RELEASED.resolve("cases/works");
        JsonNode replan;
        try (Cli.Running released = up(Cli.RELEASED, works, "--meters", meterFile(works), "--out", "before")) {
            post("/meters", "time,la-1.heat_kw\n2026-06-01T09:00Z,300\n2026-06-01T10:00Z,310\n");
            post("/days/2026-06-02/plan?trip=heat-pump&slot=12", "");
            Patience.untilAsserted(() -> assertThat(rows(Cli.RELEASED, """
                    select (select count(*) > 0 from meter_reading), (select count(*) from replan),
                           string_agg(day || ' v' || version, ' ' order by day, version)
                    from statement_history"""))
                    .as(released.err())
                    .containsExactly("t,1,2026-06-01 v1 2026-06-01 v2 2026-06-02 v1"));
            replan = Web.json(Web.get(
                    endpoints().history() + "/v1/sites/works/days/2026-06-02/plan", token(Services.ANALYST_TOKEN)));
        }
        String everything = digestOfEveryTableAndView(Cli.RELEASED);
        String stored = sql(Cli.RELEASED, everything);

        Cli.Result upgraded = Cli.succeed(Cli.HOME, folder, "run", works, "--days", 2, "--out", "after");

        assertThat(upgraded.err()).contains("2026-06-01 is already cleared", "2026-06-02 is already cleared");
        assertSameResults("before", "after");
        assertThat(sql(Cli.HOME, everything)).isEqualTo(stored);

        PathUtils.deleteDirectory(folder.resolve("deadband-data/postgres"));
        try (Cli.Running rebuilt = up(Cli.HOME, works, "--out", "rebuilt")) {
            assertSameResults("before", "rebuilt");
            assertThat(sql(Cli.HOME, everything)).as("rebuilt from the journal").isEqualTo(stored);

            post("/forecasts?from=2026-06-03&days=1", Files.readString(works.resolve("forecast.csv")));
            Patience.untilAsserted(() -> assertThat(rebuilt.err()).contains("2026-06-03 is settled"));
        }
        assertThat(replan.at("/closing_state"))
                .isNotEmpty()
                .isNotEqualTo(result("before/2026-06-02.json").get("closing_state"));
        assertHolds(
                "opening", result("rebuilt/2026-06-03.json").at("/continuity/opening"), replan.at("/closing_state"));
    }

    /** A market that has cleared the case's first two days, and goes on running. */
    private Cli.Running up(Path home, Path files, Object... options) throws IOException {
        Cli.Running running = Cli.startFrom(
                home,
                folder,
                Stream.concat(Stream.of("up", files, "--days", 2), Stream.of(options))
                        .toArray());
        try {
            Patience.untilAsserted(
                    () -> assertThat(running.out()).as(running.err()).contains("Deadband is up"));
            return running;
        } catch (RuntimeException | AssertionError e) {
            running.close();
            throw e;
        }
    }

    /** The readings of two days on which the only aggregator used what was forecast. */
    private Path meterFile(Path works) throws IOException {
        Stream<String> hours = Files.readAllLines(works.resolve("forecast.csv")).stream()
                .skip(1)
                .limit(48)
                .map(row -> String.join(",", List.of(row.split(",")).subList(0, 4)));
        return Files.write(
                folder.resolve("meters.csv"),
                Stream.concat(Stream.of("time,la-1.electricity_kw,la-1.heat_kw,la-1.cooling_kw"), hours)
                        .toList());
    }

    private void post(String route, String table) throws Exception {
        HttpResponse<String> answer = Web.post(
                endpoints().http() + "/v1/sites/works" + route,
                token(Services.OPERATOR_TOKEN),
                Web.CSV,
                table.getBytes(UTF_8));
        assertThat(answer.statusCode()).as(answer.body()).isBetween(200, 202);
    }

    private Endpoints endpoints() throws IOException {
        return DataFolder.endpoints(folder.resolve("deadband-data")).orElseThrow();
    }

    private String token(String name) throws IOException {
        return Files.readString(folder.resolve("deadband-data/secrets").resolve(name))
                .strip();
    }

    /**
     * A query for the rows in the released columns of every relation, but the one that notes repeated requests. JSON is
     * compared by value, since each process writes a map's keys in an order of its own.
     */
    private String digestOfEveryTableAndView(Path release) throws Exception {
        List<String> queries = rows(release, """
                select format('select %L, count(*), md5(string_agg(r::text, chr(10) order by r::text)) from (select %s from market.%I) r',
                              table_name,
                              string_agg(column_name || case data_type when 'json' then '::jsonb' else '' end, ', ' order by ordinal_position),
                              table_name)
                from information_schema.columns
                where table_schema = 'market' and table_name <> 'repeated_request' group by table_name order by table_name""");
        assertThat(queries).hasSizeGreaterThan(30);
        // The last bit of a view's sum depends on the order of its rows, and the planner changes its way of reading
        // them once autovacuum has run. An index gives them in one order.
        return "set enable_seqscan = off; set enable_bitmapscan = off; set jit = off; "
                + queries.stream().map(line -> line.replace("\"", "")).collect(Collectors.joining(" union all "))
                + " order by 1";
    }

    private String sql(Path home, String query) throws Exception {
        return Cli.succeed(home, folder, "sql", query).out();
    }

    private List<String> rows(Path home, String query) throws Exception {
        return sql(home, query).lines().skip(1).toList();
    }

    private void assertSameResults(String before, String after) throws IOException {
        for (Path day : days(before)) {
            assertHolds(day.toString(), result(after + "/" + day), result(before + "/" + day));
        }
    }

    private List<Path> days(String out) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(out))) {
            List<Path> days = files.filter(file -> file.toString().endsWith(".json"))
                    .map(Path::getFileName)
                    .toList();
            assertThat(days).hasSizeGreaterThan(1);
            return days;
        }
    }

    /**
     * Many tariffs are equally good, and this release's search may end on another. What is learnt from it then differs a little, so
     * the profit may move by a twenty-fifth of the gap at which the search stops.
     */
    private static void assertAsGood(JsonNode now, JsonNode released) {
        assertHasFields("", now, released);
        for (String field : List.of("site", "day", "slots", "objective", "warm_start_from")) {
            assertThat(now.get(field)).as(field).isEqualTo(released.get(field));
        }
        assertThat(now.at("/totals/profit").asDouble())
                .isCloseTo(released.at("/totals/profit").asDouble(), withinPercentage(0.02));
        assertThat(now.at("/rounds/0/mape_percent").asDouble())
                .isLessThan(1.25 * released.at("/rounds/0/mape_percent").asDouble() + 0.02);
    }

    private static void assertHasFields(String place, JsonNode now, JsonNode released) {
        assertThat(now.isMissingNode()).as(place + " is gone").isFalse();
        released.propertyStream()
                .forEach(field ->
                        assertHasFields(place + "/" + field.getKey(), now.path(field.getKey()), field.getValue()));
        if (released.path(0).isObject()) {
            assertHasFields(place + "/0", now.path(0), released.get(0));
        }
    }

    private JsonNode result(String file) throws IOException {
        return Json.read(Files.readAllBytes(folder.resolve(file)), JsonNode.class);
    }

    /** Every value is there to the last bit, but for how long pricing took. New fields may stand beside them. */
    private static void assertHolds(String place, JsonNode now, JsonNode released) {
        if (released.isObject()) {
            released.propertyStream()
                    .filter(field -> !field.getKey().equals("pricing_seconds"))
                    .forEach(field ->
                            assertHolds(place + "/" + field.getKey(), now.path(field.getKey()), field.getValue()));
        } else if (released.isArray()) {
            assertThat(now.size()).as(place).isEqualTo(released.size());
            for (int i = 0; i < released.size(); i++) {
                assertHolds(place + "/" + i, now.get(i), released.get(i));
            }
        } else {
            assertThat(now).as(place).isEqualTo(released);
        }
    }

    @Tag("long")
    @Test
    void rowsThatUnderflowAreMendedAndTheFirstReleaseStillRunsOnTheNewerDatabase() throws Exception {
        Scene scene = Scene.of(
                "park-15min",
                "park-15min",
                folder.resolve("sites"),
                site -> site + "\nnegotiation: {max_rounds: 1, round_deadline_seconds: 600}\n");
        String bill = "select curtailed_kwh from aggregator_bill";
        try (var rig = new Rig(folder.resolve("data"));
                var party = new Party(rig.broker, "la-1")) {
            rig.createTopics("la-1");
            var released = new Services(new Installation(Cli.FIRST_RELEASE), rig.data, rig.postgres);
            Service history = released.history("history", rig.broker.address());
            Server old = rig.start("history", history);
            rig.start("pricing", released.pricing("pricing", rig.broker.address(), folder.resolve("sites")));
            var clearing = Background.clear(rig.client(history), List.of(scene.inputs(0)));
            party.send(Party.message(
                    party.awaitOffer(scene.days().get(0).day(), 1).offerId(),
                    "\"curtail_heat\": [5e-324" + ", 0".repeat(95) + "]"));
            Background.finish(clearing);
            assertThatThrownBy(() -> rig.sql(bill)).hasMessageContaining("underflow");
            old.kill();

            rig.services.migrate();
            assertThat(rig.sql(bill)).containsExactly("0");

            history.with("QUARKUS_FLYWAY_IGNORE_FUTURE_MIGRATIONS", "true");
            old.start();
            var next = Background.clear(rig.client(history), List.of(scene.inputs(1)));
            party.answer(party.awaitOffer(scene.days().get(1).day(), 1), Response.NONE);
            assertThat(Background.finish(next).get(0).status()).isEqualTo("settled");
        }
    }
}
