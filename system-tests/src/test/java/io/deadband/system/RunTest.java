package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.DayResult;
import io.deadband.embedded.DataFolder;
import io.deadband.embedded.Endpoints;
import io.deadband.embedded.Ports;
import io.deadband.events.Json;
import io.deadband.export.Sheet;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code run}, {@code up} and {@code sql}, as a user would. Each test gets a copy of the folder that a first run left. */
class RunTest {
    private static final double FULL_INFORMATION_PROFIT = 14_105.3;
    private static final Path PARK = Cli.shipped("park");

    @TempDir
    static Path parent;

    private static Path original;
    private static Cli.Result first;
    private static List<ProcessHandle> firstServers;

    private Path folder;
    private Path data;

    @BeforeAll
    static void runADayInAnAwkwardPath() throws Exception {
        original = Files.createDirectory(parent.resolve("my site, $HOME 'too'"));
        try (Cli.Running run = Cli.start(original, "run", PARK, "--days", 1)) {
            firstServers = awaitServers(run);
            first = run.result();
        }
    }

    @BeforeEach
    void copyIt() throws IOException {
        folder = Tool.copy(original, Files.createTempDirectory(parent, "a copy, $HOME 'too'"));
        data = folder.resolve("deadband-data");
    }

    private DayResult result(String out, String day) throws IOException {
        return Json.read(Files.readAllBytes(folder.resolve(out).resolve(day + ".json")), DayResult.class);
    }

    private static List<ProcessHandle> awaitServers(Cli.Running command) {
        Patience.untilAsserted(() -> assertThat(command.err()).contains("aggregator-service is ready"));
        return command.process().descendants().toList();
    }

    @Test
    void aColdDayClearsInThreeRoundsAndEverythingStops() throws Exception {
        assertThat(first.status()).as(first.err()).isZero();
        assertThat(first.out().lines())
                .hasSize(2)
                .last()
                .asString()
                .startsWith("2026-04-01")
                .endsWith("cold");
        assertThat(first.err()).contains("2026-04-01 round 1: MAPE").doesNotContain("INFO", "WARN", "SLF4J");
        assertThat(firstServers).hasSizeGreaterThanOrEqualTo(5).noneMatch(ProcessHandle::isAlive);
        DayResult day = result("deadband-out", "2026-04-01");
        assertThat(day.rounds()).hasSizeLessThanOrEqualTo(3);
        assertThat(day.totals().profit()).isGreaterThan(0.999 * FULL_INFORMATION_PROFIT);
    }

    @Tag("long")
    @Test
    void metersGiveTheSameStatementsAndRecordsThroughKafkaAsInOneProcess() throws Exception {
        Path meters = Files.write(
                folder.resolve("meters.csv"),
                Files.readAllLines(PARK.resolve("forecast.csv")).stream()
                        .limit(1 + 3 * 24)
                        .map(line -> String.join(
                                        ",", List.of(line.split(",", -1)).subList(0, 4))
                                .replaceAll("(\\w+_kw)", "la-1.$1"))
                        .toList());

        Cli.succeed(Cli.HOME, folder, "run", PARK, "--days", 3, "--meters", meters, "--out", "run");
        Cli.succeed(Cli.HOME, folder, "solve", PARK, "--days", 3, "--meters", meters, "--out", "solved");

        for (String day : List.of("2026-04-01", "2026-04-02", "2026-04-03")) {
            Scene.assertSame(result("run", day), result("solved", day));
            assertThat(folder.resolve("run/statements/" + day + ".json"))
                    .hasSameTextualContentAs(folder.resolve("solved/statements/" + day + ".json"));
        }
        assertThat(result("run", "2026-04-03").deliveryRecords().of("la-1")).isLessThan(0.05);

        Cli.Result again = Cli.run(folder, "run", PARK, "--days", 1, "--method", "fixed", "--no-rebill");
        assertThat(again.status()).isEqualTo(2);
        assertThat(again.err()).contains("2026-04-01 is already billed").doesNotContain("round 1");
    }

    @Test
    void sqlStartsTheDatabaseAloneAndOnlyReads() throws Exception {
        Cli.Result rows = Cli.run(
                folder,
                "sql",
                "select day, status, '=1+1, \"x\"' as note, -1.5 as n, current_setting('fsync') as fsync from market.day_summary");
        Cli.Result write = Cli.run(folder, "sql", "set transaction read write; delete from market.clearing");

        assertThat(rows.out().lines())
                .containsExactly("day,status,note,n,fsync", "2026-04-01,settled,\"'=1+1, \"\"x\"\"\",-1.5,on");
        assertThat(Cli.run(folder, "sql", "select day from day_summary where site = 'campus'")
                        .err())
                .contains("No rows", "'park' from 2026-04-01 to 2026-04-01");
        assertThat(write.status()).isEqualTo(2);
        assertThat(write.err()).contains("permission denied").doesNotContain("\tat ");
    }

    @Test
    void theNextRunEndsWhatAKilledOneLeftAndWarmStartsFromPostgresql() throws Exception {
        List<ProcessHandle> left;
        try (Cli.Running killed = Cli.start(folder, "up", PARK)) {
            Patience.untilAsserted(() -> assertThat(killed.err()).contains("Kafka is ready"));
            left = killed.process().children().toList();
            killed.process().destroyForcibly().waitFor();
        }
        assertThat(left).hasSize(5).allMatch(ProcessHandle::isAlive);

        Cli.Result run = Cli.run(folder, "run", PARK, "--days", 2, "--out", "again");
        Cli.run(folder, "solve", PARK, "--days", 2, "--out", "solved");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(left)
                .noneMatch(
                        process -> process.isAlive() && process.info().command().isPresent());
        assertThat(run.err()).contains("2026-04-01 is already cleared");
        assertThat(result("again", "2026-04-01")).isEqualTo(result("deadband-out", "2026-04-01"));
        DayResult warm = result("again", "2026-04-02");
        assertThat(warm.warmStartFrom()).isEqualTo("2026-04-01");
        assertThat(warm.rounds().get(0).mapePercent()).isLessThanOrEqualTo(0.02);
        Scene.assertSame(warm, result("solved", "2026-04-02"));
    }

    @Tag("long")
    @Test
    void upClearsAColdDayAnewRefusesASecondRunRestartsAServerAndStopsOnASignal() throws Exception {
        try (Cli.Running up = Cli.start(folder, "up", PARK, "--days", 1, "--cold", "--out", "cold")) {
            Patience.untilAsserted(() -> assertThat(up.out()).contains("Deadband is up"));
            assertThat(result("cold", "2026-04-01").rounds().get(0).mapePercent())
                    .isGreaterThan(2);
            assertThat(Cli.run(
                                    folder,
                                    "sql",
                                    "select sequence, latest, warm_start_from from market.clearing order by 1")
                            .out()
                            .lines())
                    .containsExactly("sequence,latest,warm_start_from", "1,f,", "2,t,");

            Cli.Result second = Cli.run(folder, "run");
            assertThat(second.status()).isEqualTo(2);
            assertThat(second.err())
                    .contains("is in use", "process " + up.process().pid());

            ProcessHandle.of(Long.parseLong(
                            Files.readAllLines(data.resolve("run/postgres.pid")).get(0)))
                    .orElseThrow()
                    .destroyForcibly();
            Patience.untilAsserted(() -> assertThat(up.err()).contains("postgres has stopped; starting it again"));
            assertThat(Cli.run(folder, "sql", "select count(*) from market.day_summary")
                            .out()
                            .lines())
                    .containsExactly("count", "1");

            List<ProcessHandle> servers = awaitServers(up);
            up.process().destroy();
            assertThat(up.result().err()).doesNotContain("\tat ");
            assertThat(servers).noneMatch(ProcessHandle::isAlive);
        }
    }

    @Tag("long")
    @Test
    void anotherCaseRunsInTheSameFolderAndADeletedDatabaseIsRebuilt() throws Exception {
        PathUtils.deleteDirectory(data.resolve("postgres"));

        Cli.Result run = Cli.run(folder, "run", Cli.shipped("park-mixed"), "--days", 1, "--out", "mixed");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(result("mixed", "2026-04-01").warmStartFrom()).isNull();
        assertThat(result("mixed", "2026-04-01").rounds())
                .allMatch(round -> round.silent().isEmpty());
        assertThat(Cli.run(folder, "sql", "select site, count(*) from market.clearing group by 1 order by 1")
                        .out()
                        .lines())
                .containsExactly("site,count", "park,1", "park-mixed,1");
    }

    @AfterEach
    void noSecretIsInALogOrInWhatWasPrinted() throws IOException {
        try (Stream<Path> secrets = Files.walk(data.resolve("secrets"));
                Stream<Path> files = Files.walk(folder)) {
            List<String> texts = new ArrayList<>();
            for (Path file : files.filter(path -> path.toString().matches(".*/(logs/.*\\.log|(out|err)\\d+\\.txt)"))
                    .toList()) {
                texts.add(Files.readString(file));
            }
            assertThat(texts).hasSizeGreaterThanOrEqualTo(7);
            assertThat(secrets.filter(Files::isRegularFile).toList())
                    .hasSizeGreaterThanOrEqualTo(7)
                    .allSatisfy(secret -> assertThat(String.join("", texts)).doesNotContain(Files.readString(secret)));
        }
    }

    @Tag("long")
    @Test
    void upKeepsItsPortsTakesANewAggregatorAndWritesTheDaysSentToIt() throws Exception {
        Path park = Tool.copy(PARK, folder.resolve("park"));
        Path site = park.resolve("site.yaml");
        Endpoints before = DataFolder.endpoints(data).orElseThrow();
        int chosen = Ports.free();
        try (Cli.Running up = Cli.start(folder, "up", park, "--http-port", chosen, "--out", "sent")) {
            Patience.untilAsserted(() -> assertThat(up.out()).contains("Deadband is up"));
            Endpoints now = DataFolder.endpoints(data).orElseThrow();
            assertThat(now)
                    .isEqualTo(new Endpoints(
                            before.kafka(),
                            before.postgres(),
                            "http://127.0.0.1:" + chosen,
                            before.history(),
                            before.aggregators()));

            String halved = Files.readString(site).replaceFirst("    share: 1.0", "    share: 0.5");
            Files.writeString(site, halved + "oops: 1\n");
            Patience.untilAsserted(() -> assertThat(up.err()).contains("oops", "last good version"));
            Files.copy(park.resolve("aggregators/la-1.yaml"), park.resolve("aggregators/la-2.yaml"));
            Files.writeString(
                    site,
                    halved + halved.substring(halved.indexOf("  - id: la-1")).replace("la-1", "la-2"));
            HttpResponse<String> sent = Web.post(
                    now.http() + "/v1/sites/park/forecasts?from=2026-04-02&days=1",
                    Files.readString(data.resolve("secrets/operator-token")),
                    Web.CSV,
                    Files.readAllBytes(park.resolve("forecast.csv")));

            assertThat(sent.statusCode()).as(sent.body()).isEqualTo(202);
            Patience.untilAsserted(() -> assertThat(up.err()).contains("2026-04-02 is settled"));
            DayResult day = result("sent", "2026-04-02");
            assertThat(day.responses()).containsOnlyKeys("la-1", "la-2");
            assertThat(day.rounds()).allMatch(round -> round.silent().isEmpty());
            assertThat(Files.readString(folder.resolve("sent/2026-04-02.csv"))).isEqualTo(Sheet.csv(day));
        }
    }
}
