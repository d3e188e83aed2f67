package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.DayResult;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Notice;
import io.deadband.events.OfferEvent;
import io.deadband.revision.Method;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills real processes in the middle of a round. The test plays one of four aggregators, so the round stays open for as
 * long as it withholds its answer. Each fault takes the site's next day, which warm-starts from those before.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FaultTest {
    private static final String HELD = "la-4";

    /** These two fall in different partitions of the journal. */
    private static final String SITE = "north";

    private static final String OTHER_SITE = "south";

    @TempDir
    static Path folder;

    private static Rig rig;
    private static Scene scene;
    private static Scene other;
    private static List<DayResult> undisturbed;
    private static Service historyService;
    private static Service pricingService;
    private static Server history;
    private static Server pricing;
    private static Server aggregators;
    private static Party party;
    private static int nextDay;

    @FunctionalInterface
    private interface Fault {
        void strike() throws Exception;
    }

    @BeforeAll
    static void start() throws Exception {
        UnaryOperator<String> patient = site -> site + "\nnegotiation: {round_deadline_seconds: 600}\n";
        scene = Scene.of("park-mixed", SITE, folder.resolve("sites"), patient).firstDays(8);
        other = Scene.of("park-mixed", OTHER_SITE, folder.resolve("sites"), patient)
                .firstDays(1);
        rig = new Rig(folder.resolve("data"));
        rig.createTopics("la-1", "la-2", "la-3", HELD);
        historyService = rig.services.history("history-1", rig.broker.address());
        pricingService = rig.services.pricing("pricing-1", rig.broker.address(), folder.resolve("sites"));
        // With so long between commits, this process is always between its database commit and its offset commit.
        history = rig.start("history-1", historyService.with("KAFKA_COMMIT_INTERVAL_MS", "3600000"));
        pricing = rig.start("pricing-1", pricingService);
        aggregators = rig.start(
                "aggregators",
                rig.services.aggregators(
                        "aggregators",
                        rig.broker.address(),
                        Scene.hosting("park-mixed", folder.resolve("hosted"), HELD)));
        party = new Party(rig.broker, HELD);
        undisturbed = scene.undisturbed(Method.GD_DRPR);
    }

    @AfterAll
    static void stop() throws IOException {
        party.close();
        rig.close();
    }

    /** Clears the next day, striking while a round waits for the test's answer. */
    private static void clearDespite(int round, Fault fault) throws Exception {
        int day = nextDay++;
        assertThat(undisturbed.get(day).rounds().size()).isGreaterThanOrEqualTo(round);
        var clearing = Background.clear(rig.client(historyService), List.of(scene.inputs(day)));
        for (int number = 1; number <= round; number++) {
            OfferEvent offer = party.awaitOffer(scene.days().get(day).day(), number);
            if (number == round) {
                fault.strike();
            }
            answer(offer);
        }
        assertEndsAs(clearing, undisturbed.get(day));
    }

    private static void answer(OfferEvent offer) {
        party.answer(offer, scene.customers().get(HELD).answer(offer.toOffer()));
    }

    private static void assertEndsAs(CompletableFuture<List<ClearingStatus>> clearing, DayResult expected)
            throws SQLException {
        Patience.until(
                () -> {
                    party.pollOffer().ifPresent(FaultTest::answer);
                    return clearing;
                },
                CompletableFuture::isDone);
        Scene.assertSame(clearing.join().get(0).result(), expected);
        Scene.assertStoredOnce(rig, List.of(expected));
        Scene.assertAwardedOnce(party, List.of(expected));
    }

    private static void killAndStart(Server... servers) throws IOException {
        Arrays.stream(servers).forEach(Server::kill);
        for (Server server : servers) {
            rig.startAgain(server);
        }
    }

    private static int health(Service service, String probe) throws Exception {
        return Web.get(service.url() + "/q/health/" + probe, null).statusCode();
    }

    @Test
    @Order(1)
    void historyStoreBetweenItsDatabaseCommitAndItsOffsetCommit() throws Exception {
        clearDespite(2, () -> {
            Patience.untilAsserted(() ->
                    assertThat(rig.sql("select rounds from market.day_summary")).containsExactly("1"));
            try (Admin admin = Admin.create(rig.broker.clientSettings())) {
                assertThat(admin.listConsumerGroupOffsets("deadband-history")
                                .partitionsToOffsetAndMetadata()
                                .get()
                                .values())
                        .allMatch(offset -> offset.offset() == 0);
            }
            historyService.with("KAFKA_COMMIT_INTERVAL_MS", "2000");
            killAndStart(history);
        });
    }

    @Test
    @Order(2)
    void pricingService() throws Exception {
        clearDespite(2, () -> killAndStart(pricing));
    }

    @Test
    @Order(3)
    void aggregatorService() throws Exception {
        clearDespite(1, () -> killAndStart(aggregators));
    }

    @Test
    @Order(4)
    void theBroker() throws Exception {
        clearDespite(2, () -> {
            rig.kafka.kill();
            Patience.untilAsserted(
                    () -> assertThat(health(pricingService, "ready")).isEqualTo(503));
            assertThat(List.of(health(pricingService, "live"), health(historyService, "live")))
                    .containsOnly(200);
            rig.startAgain(rig.kafka);
        });
    }

    @Test
    @Order(5)
    void postgresqlMidRoundAndStillDownWhenTheNextDayNeedsItsWarmStart() throws Exception {
        int day = nextDay;
        nextDay += 2;
        var first = Background.clear(rig.client(historyService), List.of(scene.inputs(day)));
        OfferEvent offer = party.awaitOffer(scene.days().get(day).day(), 1);
        rig.database.kill();
        answer(offer);
        Patience.until(
                () -> {
                    party.pollOffer().ifPresent(FaultTest::answer);
                    return party.notices(Notice.Award.class);
                },
                awards -> awards.size() == day + 1);
        var second = Background.clear(rig.client(historyService), List.of(scene.inputs(day + 1)));

        Patience.untilAsserted(() -> assertThat(Files.readString(pricing.log())).contains("Waiting for PostgreSQL"));
        Patience.untilAsserted(
                () -> assertThat(List.of(health(pricingService, "ready"), health(historyService, "ready")))
                        .containsOnly(503));
        assertThat(List.of(health(pricingService, "live"), health(historyService, "live")))
                .containsOnly(200);
        assertThat(party.pollOffer()).as("an offer for the next day").isEmpty();

        rig.startAgain(rig.database);
        assertEndsAs(first, undisturbed.get(day));
        assertEndsAs(second, undisturbed.get(day + 1));
    }

    @Test
    @Order(6)
    void everythingAtOnce() throws Exception {
        clearDespite(2, () -> killAndStart(rig.kafka, rig.database, history, pricing, aggregators));
    }

    @Test
    @Order(7)
    void secondReplicasJoinMidRoundShareTheSitesAndTakeOver() throws Exception {
        int day = nextDay++;
        Service secondHistory = rig.services.history("history-2", rig.broker.address());
        var here = Background.clear(rig.client(secondHistory), List.of(scene.inputs(day)));
        OfferEvent open = party.awaitOffer(scene.days().get(day).day(), 1);
        var there = Background.clear(rig.client(secondHistory), List.of(other.inputs(0)));
        OfferEvent openThere = party.awaitOffer(other.days().get(0).day(), 1);

        rig.start("history-2", secondHistory);
        rig.start("pricing-2", rig.services.pricing("pricing-2", rig.broker.address(), folder.resolve("sites")));
        try (Admin admin = Admin.create(rig.broker.clientSettings())) {
            Patience.untilAsserted(() -> {
                assertThat(health(historyService, "live")).isEqualTo(200);
                for (ConsumerGroupDescription group : admin.describeConsumerGroups(
                                List.of("deadband-pricing", "deadband-history"))
                        .all()
                        .get()
                        .values()) {
                    assertThat(group.members())
                            .as(group.groupId())
                            .hasSize(2)
                            .allMatch(member ->
                                    member.assignment().topicPartitions().size() == 1);
                }
            });
        }
        pricing.kill();
        history.kill();
        answer(open);
        answer(openThere);

        assertEndsAs(here, undisturbed.get(day));
        assertEndsAs(there, other.undisturbed(Method.GD_DRPR).get(0));
        Scene.assertAwardedOnce(party, undisturbed.subList(0, nextDay));
    }

    @Test
    @Order(8)
    void theJournalRebuildsAnEmptyDatabaseRowForRow() throws Exception {
        party.send("so that there is a rejection too".getBytes(UTF_8));
        Patience.untilAsserted(
                () -> assertThat(rig.sql("select from market.rejection")).isNotEmpty());
        rig.postgres.provision("rebuilt");
        rig.start(
                "history-3",
                rig.services
                        .history("history-3", rig.broker.address())
                        .with("QUARKUS_DATASOURCE_JDBC_URL", rig.postgres.jdbcUrl("rebuilt"))
                        .with("DEADBAND_HISTORY_GROUP", "deadband-history-rebuilt"));

        for (String table : rig.sql("select tablename from pg_tables where schemaname = 'market'")) {
            String digest =
                    "select count(*), md5(string_agg(t::text, '' order by t::text)) from market." + table + " t";
            Patience.untilAsserted(
                    () -> assertThat(rig.sql("rebuilt", digest)).as(table).isEqualTo(rig.sql(digest)));
        }
    }
}
