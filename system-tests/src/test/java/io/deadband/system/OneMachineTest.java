package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.embedded.DataFolder;
import io.deadband.embedded.Services;
import io.deadband.events.Json;
import io.deadband.events.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A played site, started as its unit would start it and called through nginx. At the end it is backed up and restored elsewhere. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OneMachineTest {
    private static final String UNIT = "deadband.service";
    private static final String SITE = "/v1/sites/live";
    private static final String CLOSE_MARCH = SITE + "/months/2026-03/close";
    private static final List<String> BOOKS = List.of(
            "select * from closed_month",
            "select * from statement_version",
            "select * from statement_line",
            "select * from threshold",
            "select * from settlement");

    @TempDir
    static Path folder;

    private static Machine machine;
    private static Cli.Running up;
    private static Nginx nginx;
    private static String operator;
    private static String analyst;

    @BeforeAll
    static void start() throws Exception {
        machine = Machine.under(folder.resolve("first"));
        up = play(machine, "2026-04-01T02");
        nginx = new Nginx(machine);
        awaitEnd(up);
        operator = machine.secret(Services.OPERATOR_TOKEN);
        analyst = machine.secret(Services.ANALYST_TOKEN);
    }

    @AfterAll
    static void stop() {
        Optional.ofNullable(nginx).ifPresent(Nginx::close);
        Optional.ofNullable(up).ifPresent(Cli.Running::close);
    }

    private static Cli.Running play(Machine on, String until) throws IOException {
        return on.start(
                UNIT, "--actuals", actuals("2026-03-27", until), "--now", "2026-03-31T22:00", "--speed", 100_000);
    }

    private static void awaitEnd(Cli.Running played) throws IOException {
        Patience.until(
                played::err,
                said -> said.contains("The actuals end") || !played.process().isAlive());
        assertThat(played.err()).contains("The actuals end");
    }

    private static Path actuals(String from, String until) throws IOException {
        return Files.write(
                folder.resolve(from + "-" + until + ".csv"),
                Files.readAllLines(Cli.shipped("live").resolve("actuals.csv")).stream()
                        .filter(line ->
                                line.startsWith("time") || (line.compareTo(from) >= 0 && line.compareTo(until) < 0))
                        .toList());
    }

    @Test
    void systemdFindsNoFaultInTheUnits() throws IOException {
        Cli.Result verdict = Tool.run(Tool.command(
                "systemd-analyze",
                "verify",
                "--man=no",
                "--recursive-errors=no",
                machine.install(UNIT),
                machine.install("deadband-backup.service"),
                machine.install("deadband-backup.timer")));

        assertThat(verdict.err()).doesNotContain("deadband");
        assertThat(verdict.status()).as(verdict.err()).isZero();
    }

    @Test
    void aTokenOrAPasswordIsNeeded() throws IOException {
        Nginx.Reply stranger = nginx.call("/");

        assertThat(stranger.status()).isEqualTo(401);
        assertThat(stranger.headers()).contains("www-authenticate: basic", "strict-transport-security");
        assertThat(nginx.call("/", "--user", "me:wrong").status()).isEqualTo(401);
        assertThat(nginx.call("/", "--user", "me:" + analyst).headers()).contains(" 200 ", "content-security-policy");
        assertThat(nginx.call(SITE + "/setpoints", "--oauth2-bearer", analyst).body())
                .contains("chp");
        assertThat(nginx.call(CLOSE_MARCH, "-XPOST", "--oauth2-bearer", analyst).status())
                .isEqualTo(403);
    }

    @Test
    void plainHttpIsRedirected() throws IOException {
        Nginx.Reply reply = nginx.call("http://127.0.0.1:" + machine.httpPort() + "/?site=live");

        assertThat(reply.status()).isEqualTo(308);
        assertThat(reply.headers()).contains("location: " + machine.url() + "/?site=live");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/q/metrics", "/q/health", "/v1/../q/metrics"})
    void metricsAndHealthStayOnTheMachine(String path) throws IOException {
        assertThat(nginx.call(path, "--path-as-is", "--oauth2-bearer", operator).status())
                .isEqualTo(404);
    }

    @Test
    void aBodyAsLargeAsTheMarketTakesGetsThrough() throws IOException {
        Path body = Files.write(folder.resolve("large.csv"), new byte[32 << 20]);
        Object[] upload = {"--oauth2-bearer", operator, "-HContent-Type: text/csv", "--data-binary", "@" + body};

        assertThat(nginx.call("/v1/sites/other/forecasts", upload).body()).contains("\"status\":404", "other");

        Files.writeString(body, "\n", StandardOpenOption.APPEND);
        assertThat(nginx.call("/v1/sites/other/forecasts", upload).status()).isEqualTo(413);
    }

    @Test
    void aStoredPasswordPostsOnlyFromThePage() throws IOException {
        String login = "me:" + operator;
        assertThat(List.of(
                        nginx.call(CLOSE_MARCH, "-XPOST", "--user", login),
                        nginx.call(
                                CLOSE_MARCH,
                                "-XPOST",
                                "--user",
                                login,
                                "-HX-Requested-With: fetch",
                                "-HSec-Fetch-Site: cross-site")))
                .allSatisfy(reply -> assertThat(reply.body()).contains("\"status\":403", "stored password"));

        try (var browser = new Browser(folder, machine.url(), operator)) {
            browser.open("view=day&site=live&day=2026-04-01");
            assertThat(browser.count("canvas")).isPositive();
            assertThat(browser.driver.executeAsyncScript("""
                    import(location.origin + '/dashboard/api.js')
                        .then((api) => api.call('POST', new URL(arguments[0], location.origin)))
                        .then((closed) => closed.month, String)
                        .then(arguments[1])""", CLOSE_MARCH)).isEqualTo("2026-03");
            assertThat(browser.errors()).isEmpty();
        }
    }

    @Test
    void linksKeepTheProxysAddressWhateverTheCallerSays() throws IOException {
        Nginx.Reply reply = nginx.call(
                SITE + "/forecasts",
                "--oauth2-bearer",
                operator,
                "--form",
                "forecast=@" + actuals("2026-04-02", "2026-04-03"),
                "-HX-Forwarded-Proto: http",
                "-HX-Forwarded-Host: other.invalid",
                "-HX-Forwarded-Port: 1",
                "-HForwarded: host=other.invalid");

        assertThat(reply.status()).as(reply.body()).isEqualTo(202);
        String link = Json.read(reply.body().getBytes(UTF_8), JsonNode.class)
                .at("/clearings/0/url")
                .asText();
        assertThat(link).startsWith(machine.url() + "/v1/clearings/");
        Patience.untilAsserted(() ->
                assertThat(nginx.call(link, "--oauth2-bearer", analyst).body()).contains("\"status\":\"settled\""));
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aBackupTakenWhileDaysAreClearedGoesOnElsewhere() throws Exception {
        assertThat(nginx.call(CLOSE_MARCH, "-XPOST", "--oauth2-bearer", operator)
                        .status())
                .isEqualTo(200);
        assertThat(nginx.call(
                                SITE + "/forecasts",
                                "--oauth2-bearer",
                                operator,
                                "--form",
                                "forecast=@" + actuals("2026-04-03", "2026-04-08"))
                        .status())
                .isEqualTo(202);
        Map<String, List<String>> seen = new HashMap<>();
        for (String table : BOOKS) {
            seen.put(table, machine.rows(table));
        }
        Path backup = backUp();
        awaitCleared(machine);
        assertStopsCleanly();

        Machine other = Machine.under(folder.resolve("second"));
        Cli.succeed(Cli.HOME, folder, "restore", "--from", backup, "--data", other.data());
        try (Cli.Running restored = play(other, "2026-04-02T02")) {
            awaitEnd(restored);
            awaitCleared(other);

            assertThat(other.secret(Services.OPERATOR_TOKEN)).isEqualTo(operator);
            assertThat(restored.err()).contains("played until 2026-04-01T02:00");
            for (String table : BOOKS) {
                assertThat(seen.get(table)).as(table).isNotEmpty();
                assertThat(other.rows(table)).as(table).containsAll(seen.get(table));
            }
            assertThat(other.rows("select * from statement_line where day < '2026-04-01'"))
                    .isEqualTo(seen.get("select * from statement_line"));
            Patience.untilAsserted(
                    () -> assertThat(other.rows("select version from statement_version where day = '2026-04-01'"))
                            .containsExactly("(1)"));
            assertEachNoticeCameOnce(other);
        }
    }

    private static Path backUp() throws IOException, InterruptedException {
        try (Cli.Running backup = machine.start("deadband-backup.service")) {
            Cli.Result result = backup.result();
            assertThat(result.status()).as(result.err()).isZero();
            return Path.of(result.out().strip());
        }
    }

    private static void awaitCleared(Machine on) {
        Patience.untilAsserted(
                () -> assertThat(on.rows("select extract(day from day), status from clearing where day > '2026-04-02'"))
                        .containsExactly("(3,settled)", "(4,settled)", "(5,settled)", "(6,settled)", "(7,settled)"));
    }

    /** As systemd stops it with {@code KillMode=mixed}. */
    private static void assertStopsCleanly() throws IOException, InterruptedException {
        List<ProcessHandle> servers = up.process().descendants().toList();
        up.process().destroy();

        assertThat(up.result().status()).hasToString(machine.setting(UNIT, "SuccessExitStatus"));
        assertThat(servers).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        assertThat(machine.data().resolve("kafka/log/.kafka_cleanshutdown")).exists();
    }

    private static void assertEachNoticeCameOnce(Machine on) throws IOException {
        List<String> notices = Tool.output(
                        "kcat",
                        "-C",
                        "-e",
                        "-q",
                        "-X",
                        "isolation.level=read_committed",
                        "-t",
                        Topics.notices("offices"),
                        "-b",
                        DataFolder.endpoints(on.data()).orElseThrow().kafka())
                .lines()
                .map(line -> Json.read(line.getBytes(UTF_8), JsonNode.class))
                .map(notice ->
                        notice.path("type").asText() + " " + notice.path("day").asText() + " "
                                + notice.path("version").asText())
                .toList();

        assertThat(notices)
                .doesNotHaveDuplicates()
                .contains("award 2026-04-03 ", "award 2026-04-07 ", "statement 2026-03-31 1", "statement 2026-04-01 1");
    }
}
