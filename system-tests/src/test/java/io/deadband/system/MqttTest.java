package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Readings;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.deadband.embedded.Services;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.internal.SetPoints;
import io.deadband.events.internal.SiteStatus;
import io.deadband.market.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** One morning of a site whose plant is behind a real broker, with two replicas. Each test goes on from the one before. */
@TestMethodOrder(MethodOrderer.MethodName.class)
class MqttTest {

    private static final String SITE = "linked";
    private static final Instant NINE = Instant.parse("2026-10-12T07:00:00Z");
    private static final String KEYS = """
            grid_price: 0.3
            mqtt:
              prefix: plant/a
              readings:
                scada/load: electricity_kw
                scada/flats: flats.heat_kw
                scada/battery: battery.level
                scada/chp: chp.available
            """;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    static Path folder;

    static Mosquitto mosquitto;
    static Server broker;
    static Clocked market;
    static Scada scada;
    static String yaml;

    @BeforeAll
    static void start() throws Exception {
        mosquitto = new Mosquitto(folder.resolve("mosquitto"));
        market = new Clocked(folder, 2, NINE.plusSeconds(600), mosquitto.settings());
        yaml = Clocked.site(SITE, List.of("flats")) + KEYS;
        market.serve(SITE, yaml);
    }

    @AfterAll
    static void stop() throws IOException {
        Optional.ofNullable(scada).ifPresent(Scada::close);
        market.close();
    }

    /** What each replica says, which must be the same. */
    private static void awaitAttention(SiteStatus.Kind kind, String... words) {
        Patience.untilAsserted(() -> {
            for (Service replica : market.pricing) {
                String status = Web.get(replica.url() + "/v1/sites/" + SITE + "/status", token())
                        .body();
                List<SiteStatus.Item> items = Json.read(status.getBytes(UTF_8), SiteStatus.class).attention().stream()
                        .filter(item -> item.kind() == kind)
                        .toList();
                assertThat(items)
                        .hasSize(Math.min(1, words.length))
                        .allSatisfy(item -> assertThat(item.text()).contains(words));
            }
        });
    }

    private static String token() throws IOException {
        return market.rig.data.secret(Services.OPERATOR_TOKEN);
    }

    /** Waits until the plant has been told what the HTTP route says, and that is as wanted. */
    private static SetPoints.Slot awaitSetPoints(String prefix, Predicate<SetPoints.Slot> wanted) throws Exception {
        Patience.untilAsserted(() -> {
            SetPoints.Slot now = setPoints();
            assertThat(now).matches(wanted);
            assertThat(scada.setPoints(prefix)).isEqualTo(now.kw());
            assertThat(scada.json(prefix + "/plan").path("clearing_id").asText())
                    .isEqualTo(now.clearingId().toString());
            assertThat(scada.json(prefix + "/plan").path("version").asInt()).isEqualTo(now.version());
            assertThat(scada.json(prefix + "/status").path("state").asText()).isEqualTo("online");
        });
        return setPoints();
    }

    private static SetPoints.Slot setPoints() throws Exception {
        return market.get(SITE, "/setpoints", SetPoints.class).now();
    }

    private static void awaitRows(String query, String... rows) {
        Patience.untilAsserted(() -> assertThat(market.sql(SITE, query)).containsExactly(rows));
    }

    private static String timed(double value, Instant time) {
        return "{\"value\": " + value + ", \"time\": \"" + time + "\"}";
    }

    @Test
    void a_aBrokerThatIsAwayAtTheStartStallsNothingAndWhatWasLeftOnItGoes() throws Exception {
        awaitAttention(SiteStatus.Kind.MQTT_BROKER, "mqtts://127.0.0.1", "takes no connection");
        market.send(SITE, "/meters", Clocked.table(NINE.minus(Duration.ofDays(3)), NINE, Clocked.loads("")));
        market.settle(SITE);
        assertThat(setPoints().kw().get("chp")).isPositive();

        market.servers.subList(0, 2).forEach(replica -> replica.signal("STOP"));
        broker = market.rig.start("mosquitto", mosquitto);
        broker.awaitReady();
        scada = new Scada(mosquitto);
        scada.retain("plant/a/setpoints/scrapped", "120");
        scada.retain("scada/chp", "off");
        market.servers.subList(0, 2).forEach(replica -> replica.signal("CONT"));

        awaitSetPoints("plant/a", now -> now.kw().size() == 4);
        awaitAttention(SiteStatus.Kind.MQTT_BROKER);
        assertThat(scada.last("plant/a/setpoints/chp").isRetain()).isTrue();
        assertThat(scada.last("plant/a/setpoints/chp")
                        .getMessageExpiryInterval()
                        .orElseThrow())
                .isBetween(1L, 49 * 60L);
    }

    @Test
    void b_aBadMessageIsNamedAndARetainedOneIgnored() throws Exception {
        scada.send("scada/battery", "55");

        awaitAttention(SiteStatus.Kind.MQTT_MESSAGES, "topic scada/battery: level 55 is above 1");
        Patience.untilAsserted(() -> assertThat(scada.text("plant/a/status")).contains("scada/battery"));
        assertThat(market.sql(SITE, "select kind from market.plant_event where site = %s"))
                .isEmpty();
        assertThat(logs()).contains("topic scada/battery: level 55").doesNotContain(Mosquitto.PASSWORD);
    }

    private static String logs() throws IOException {
        return Files.readString(market.servers.get(0).log())
                + Files.readString(market.servers.get(1).log());
    }

    @Test
    void c_aTripAndAReturnAreEachReportedOnceAndReachTheSetPoints() throws Exception {
        int before = setPoints().version();
        List.of("on", "true", "0", "off", "false").forEach(signal -> scada.send("scada/chp", signal));
        int tripped = awaitSetPoints(
                        "plant/a", now -> now.version() > before && now.kw().get("chp") == 0)
                .version();
        Patience.untilAsserted(() -> assertThat(
                        scada.json("plant/a/status").at("/outages/0/unit").asText())
                .isEqualTo("chp"));

        List.of("0", "1", "1", "1").forEach(signal -> scada.send("scada/chp", signal));
        awaitSetPoints("plant/a", now -> now.version() > tripped && now.kw().get("chp") > 0);
        awaitRows(
                "select note from market.site_log where site = %s and actor = 'mqtt' and note like 'reported%' order by sequence",
                "reported chp out", "reported chp back");
    }

    @Test
    void d_samplesBecomeReadingsAndTheNextSlotOpensFromTheMeasuredLevel() throws Exception {
        Instant ten = NINE.plusSeconds(3600);
        market.moveTo(ten.minusSeconds(900));
        scada.send("scada/load", "600");
        scada.send("scada/flats", "{\"value\": 80, \"time\": \"" + NINE + "\", \"minutes\": 30}");
        String meters =
                "select aggregator, extract(minute from read_until)::int from market.meter where site = %s and minutes < 60 order by minutes";
        awaitRows(meters, "flats|30");
        market.moveTo(ten.minusSeconds(180));
        scada.send("scada/load", timed(900, ten.minusSeconds(300)));
        scada.send("scada/load", timed(0, ten));
        awaitRows(meters, "_site|0", "flats|30");
        assertThat(market.rig.journal().stream()
                        .flatMap(entry -> entry instanceof Entry.Metered lot ? lot.readings().stream() : Stream.empty())
                        .map(Readings::run))
                .contains(new MeterRun(ten.minusSeconds(900), 15, MeterRun.Kind.KW, Series.of(700)));

        market.moveTo(ten);
        scada.send("scada/battery", "0.85");
        String opening =
                "select plan -> 'state' -> 'levels_kwh' ->> 'battery' from market.replan where site = %s order by sequence desc limit 1";
        awaitRows("select count(*) from market.plant_event where site = %s and kind = 'state'", "1");
        market.moveTo(ten.plusSeconds(180));
        awaitRows(opening, "340.0");
        awaitSetPoints("plant/a", now -> now.start().toInstant().equals(ten));
    }

    @Test
    void e_allIsPublishedAgainAfterTheBrokerRestarts() throws Exception {
        broker.kill();
        awaitAttention(SiteStatus.Kind.MQTT_BROKER, "takes no connection");

        broker.start();
        broker.awaitReady();
        scada = new Scada(mosquitto);
        awaitSetPoints("plant/a", now -> true);
        awaitAttention(SiteStatus.Kind.MQTT_BROKER);
    }

    @Test
    void f_anEditTakesEffectAndASiteNeedsNoSchedule() throws Exception {
        yaml = yaml.replaceFirst("schedule: .*", "").replace("plant/a", "plant/b");
        market.serve(SITE, yaml);
        int before = awaitSetPoints("plant/b", now -> true).version();
        Patience.untilAsserted(() -> assertThat(scada.text("plant/a/status")).contains("offline"));
        assertThat(scada.setPoints("plant/a")).isEmpty();
        assertThat(scada.text("plant/a/plan")).isEmpty();

        market.serve(
                SITE,
                yaml.replace("scada/battery: battery.level", "scada/kwh: battery.level_kwh")
                        .replace("name: chiller", "name: cooler"));
        Patience.untilAsserted(
                () -> assertThat(scada.setPoints("plant/b")).containsOnlyKeys("chp", "boiler", "battery"));
        Patience.untilAsserted(() -> {
            scada.send("scada/kwh", "100");
            assertThat(scada.json("plant/b/plan").path("version").asInt()).isGreaterThan(before);
        });
    }

    @Test
    void g_aDayWithNoPlanHasNoSetPoints() throws Exception {
        market.moveTo(NINE.plus(Duration.ofDays(1)));

        Patience.untilAsserted(() -> {
            assertThat(scada.setPoints("plant/b")).isEmpty();
            assertThat(scada.text("plant/b/plan")).isEmpty();
            assertThat(scada.text("plant/b/status")).contains("online", "no_plan");
        });
    }

    @Test
    void h_theStatusSaysOfflineOnceTheMarketHasStopped() throws Exception {
        market.servers.subList(0, 2).forEach(replica -> replica.signal("TERM"));
        Patience.until(
                () -> market.servers.subList(0, 2),
                replicas -> replicas.stream().noneMatch(Server::isAlive));

        try (var later = new Scada(mosquitto)) {
            Patience.untilAsserted(
                    () -> assertThat(later.json("plant/b/status").path("state").asText())
                            .isEqualTo("offline"));
        }
    }
}
