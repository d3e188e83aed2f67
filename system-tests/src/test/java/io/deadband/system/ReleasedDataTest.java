package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.embedded.Installation;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.deadband.embedded.Services;
import io.deadband.events.Json;
import io.deadband.response.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The last release writes case files, a journal and a database, and this checkout opens them. */
class ReleasedDataTest {

    private static final String MIGRATIONS = "history-store/src/main/resources/db/migration";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"park", "park-capped", "park-15min", "park-hourly", "park-mixed", "starter"})
    void aReleasedCaseGivesTheSameResults(String name) throws Exception {
        Path files = Cli.RELEASED.resolve("cases").resolve(name);
        if (name.equals("starter")) {
            files = folder.resolve(name);
            Cli.succeed(Cli.RELEASED, folder, "init", files);
        }

        Cli.succeed(Cli.RELEASED, folder, "solve", files, "--days", 3, "--out", "before");
        Cli.succeed(Cli.HOME, folder, "solve", files, "--days", 3, "--out", "after");

        assertSameResults("before", "after");
    }

    @Test
    void noReleasedMigrationIsEdited() throws IOException {
        try (Stream<Path> files = Files.list(Cli.RELEASED.resolve(MIGRATIONS))) {
            assertThat(files.filter(file -> file.getFileName().toString().startsWith("V")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(Cli.HOME.resolve(MIGRATIONS).resolve(file.getFileName()))
                            .hasSameBinaryContentAs(file));
        }
    }

    @Test
    void aReleasedDataFolderOpensWholeAndItsDaysStand() throws Exception {
        Path park = Cli.RELEASED.resolve("cases/park-mixed");
        Cli.succeed(Cli.RELEASED, folder, "run", park, "--days", 2, "--out", "before");
        String everything = digestOfEveryTableAndView();
        String stored = sql(Cli.RELEASED, everything);

        Cli.Result upgraded = Cli.succeed(Cli.HOME, folder, "run", park, "--days", 2, "--out", "after");

        assertThat(upgraded.err()).contains("2026-04-01 is already cleared", "2026-04-02 is already cleared");
        assertSameResults("before", "after");
        assertThat(sql(Cli.HOME, everything)).isEqualTo(stored);

        PathUtils.deleteDirectory(folder.resolve("deadband-data/postgres"));
        Cli.succeed(Cli.HOME, folder, "run", park, "--days", 2, "--out", "rebuilt");

        assertSameResults("before", "rebuilt");
        assertThat(sql(Cli.HOME, everything)).as("rebuilt from the journal").isEqualTo(stored);

        Cli.succeed(Cli.HOME, folder, "run", park, "--from", "2026-04-03", "--days", 1, "--out", "continued");
        Cli.succeed(Cli.RELEASED, folder, "solve", park, "--days", 3, "--out", "solved");

        assertHolds("", result("continued/2026-04-03.json"), result("solved/2026-04-03.json"));
    }

    /** A query for the rows in the released columns of every relation, but the one that notes repeated requests. */
    private String digestOfEveryTableAndView() throws Exception {
        List<String> queries = sql(Cli.RELEASED, """
                select format('select %L, count(*), md5(string_agg(r::text, chr(10) order by r::text)) from (select %s from market.%I) r',
                              table_name, string_agg(column_name, ', ' order by ordinal_position), table_name)
                from information_schema.columns
                where table_schema = 'market' and table_name <> 'repeated_request' group by table_name order by table_name""").lines().skip(1).toList();
        assertThat(queries).hasSizeGreaterThan(30);
        return queries.stream().map(line -> line.replace("\"", "")).collect(Collectors.joining(" union all "))
                + " order by 1";
    }

    private String sql(Path home, String query) throws Exception {
        return Cli.succeed(home, folder, "sql", query).out();
    }

    private void assertSameResults(String before, String after) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(before))) {
            List<Path> days = files.map(Path::getFileName).toList();
            assertThat(days).hasSizeGreaterThan(1);
            for (Path day : days) {
                assertHolds(day.toString(), result(after + "/" + day), result(before + "/" + day));
            }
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

    @Test
    void rowsThatUnderflowAreMendedAndTheReleaseStillRunsOnTheNewerDatabase() throws Exception {
        Scene scene = Scene.of(
                "park-15min",
                "park-15min",
                folder.resolve("sites"),
                site -> site + "\nnegotiation: {max_rounds: 1, round_deadline_seconds: 600}\n");
        String bill = "select curtailed_kwh from aggregator_bill";
        try (var rig = new Rig(folder.resolve("data"));
                var party = new Party(rig.broker, "la-1")) {
            rig.createTopics("la-1");
            var released = new Services(new Installation(Cli.RELEASED), rig.data, rig.postgres);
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
