package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.DayResult;
import io.deadband.embedded.Postgres;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.deadband.embedded.Services;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Entry;
import io.deadband.events.Notice;
import io.deadband.events.OfferEvent;
import io.deadband.events.Topics;
import io.deadband.revision.Method;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills, pauses or starves real processes in the middle of a round. The test plays one of four aggregators, so the round stays open for as
 * long as it withholds its answer. Each fault has a site of its own, and strikes on its second day, which
 * warm-starts from the first.
 */
class FaultTest {
    private static final String HELD = "la-4";

    /** These two fall in different partitions of the journal. */
    private static final List<String> PAIR = List.of("north", "south");

    private static final int SITES = 13;

    @TempDir
    static Path folder;

    private static Rig rig;
    private static final Deque<Scene> UNUSED = new ArrayDeque<>();
    private static final List<Scene> PAIRED = new ArrayList<>();
    private static Service historyService;
    private static Service pricingService;
    private static Server history;
    private static Server pricing;
    private static Server aggregators;
    private static Party party;
    private static Faults faults;
    private static MeterFeed meters;
    private static String historyGroup = "deadband-history";
    private Scene scene;
    private List<DayResult> undisturbed;

    @FunctionalInterface
    private interface Fault {
        /** @param open the offer that waits for the test's answer */
        void strike(OfferEvent open) throws Exception;
    }

    @BeforeAll
    static void start() throws Exception {
        UnaryOperator<String> patient = site -> site + "\nnegotiation: {round_deadline_seconds: 600}\n";
        for (int i = 0; i < SITES; i++) {
            UNUSED.add(Scene.of("park-mixed", "site-" + i, folder.resolve("sites"), patient)
                    .firstDays(3));
        }
        for (String id : PAIR) {
            PAIRED.add(
                    Scene.of("park-mixed", id, folder.resolve("sites"), patient).firstDays(1));
        }
        rig = new Rig(folder.resolve("data"));
        rig.createTopics("la-1", "la-2", "la-3", HELD);
        historyService = rig.services.history("history-1", rig.broker.address());
        pricingService = rig.services.pricing("pricing-1", rig.broker.address(), folder.resolve("sites"));
        history = rig.start("history-1", historyService);
        pricing = rig.start("pricing-1", pricingService);
        aggregators = rig.start(
                "aggregators",
                rig.services.aggregators(
                        "aggregators",
                        rig.broker.address(),
                        Scene.hosting("park-mixed", folder.resolve("hosted"), HELD)));
        party = new Party(rig.broker, HELD);
        faults = new Faults(rig);
        meters = new MeterFeed(rig);
    }

    @BeforeEach
    void clearAFirstDay() throws Exception {
        scene = UNUSED.remove();
        undisturbed = scene.undisturbed(Method.GD_DRPR);
        assertEndsAs(Background.clear(rig.client(historyService), List.of(scene.inputs(0))), undisturbed.get(0));
    }

    @AfterAll
    static void stop() throws IOException {
        meters.close();
        party.close();
        rig.close();
    }

    /** Clears the second day, striking while a round waits for the test's answer. */
    private void clearDespite(int round, Faults.Action fault) throws Exception {
        clearSecondDay(round, open -> {
            fault.run();
            answer(open);
        });
    }

    /** The same for a fault that sends that answer and the first day's readings itself. */
    private void clearAndBillDespite(Fault fault) throws Exception {
        clearSecondDay(1, fault);
        assertBilledOnce();
    }

    private void assertBilledOnce() {
        meters.assertStatedOnce(scene, party, HELD, undisturbed.subList(0, 1));
        meters.assertStoredOnce(scene.site().id());
    }

    private void sendReadings() {
        meters.send(scene.site().id(), MeterFeed.asAwarded(scene, 0, undisturbed.get(0)));
    }

    private void clearSecondDay(int round, Fault fault) throws Exception {
        int day = 1;
        assertThat(undisturbed.get(day).rounds().size()).isGreaterThanOrEqualTo(round);
        var clearing = Background.clear(rig.client(historyService), List.of(scene.inputs(day)));
        for (int number = 1; number <= round; number++) {
            OfferEvent offer = party.awaitOffer(scene.days().get(day).day(), number);
            if (number == round) {
                fault.strike(offer);
            } else {
                answer(offer);
            }
        }
        assertEndsAs(clearing, undisturbed.get(day));
    }

    private void answer(OfferEvent offer) {
        party.answer(offer, scene.customers().get(HELD).answer(offer.toOffer()));
    }

    private void assertEndsAs(CompletableFuture<List<ClearingStatus>> clearing, DayResult expected)
            throws SQLException {
        Scene.assertSame(party.answerUntilEnd(scene.customers().get(HELD), clearing), expected);
        Scene.assertStoredOnce(rig, List.of(expected));
        Scene.assertAwardedOnce(party, List.of(expected));
    }

    private static void killAndStart(Server... servers) throws IOException {
        Arrays.stream(servers).forEach(Server::kill);
        for (Server server : servers) {
            rig.startAgain(server);
        }
    }

    private static Map<TopicPartition, OffsetAndMetadata> committed(String group) throws Exception {
        try (Admin admin = Admin.create(rig.broker.clientSettings())) {
            return admin.listConsumerGroupOffsets(group)
                    .partitionsToOffsetAndMetadata()
                    .get();
        }
    }

    private static int health(Service service, String probe) throws Exception {
        return Web.get(service.url() + "/q/health/" + probe, null).statusCode();
    }

    private static Service secondHistory() throws IOException {
        return rig.services.history("history-2", rig.broker.address()).with("DEADBAND_HISTORY_GROUP", historyGroup);
    }

    private static Server startSecondPricing() throws IOException {
        return rig.start("pricing-2", rig.services.pricing("pricing-2", rig.broker.address(), folder.resolve("sites")));
    }

    private static void awaitReplicasSharing() {
        try (Admin admin = Admin.create(rig.broker.clientSettings())) {
            Patience.untilAsserted(() -> {
                assertThat(health(historyService, "live")).isEqualTo(200);
                for (ConsumerGroupDescription group : admin.describeConsumerGroups(
                                List.of("deadband-pricing", historyGroup))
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
    }

    /** Does something, and waits until pricing-service has logged each of some texts since. */
    private static void untilPricingLogs(Faults.Action cause, String... texts) throws Exception {
        int logged = Files.readString(pricing.log()).length();
        cause.run();
        Patience.untilAsserted(() ->
                assertThat(Files.readString(pricing.log()).substring(logged)).contains(texts));
    }

    private static void untilHistoryReports(String cause) {
        Patience.untilAsserted(() -> assertThat(
                        Web.get(historyService.url() + "/q/health/ready", null).body())
                .contains("DOWN", cause));
    }

    @Tag("long")
    @Test
    void historyStoreBetweenItsDatabaseCommitAndItsOffsetCommit() throws Exception {
        // With so long between commits, the process is always between its database commit and its offset commit.
        historyService.with("KAFKA_COMMIT_INTERVAL_MS", "3600000");
        killAndStart(history);
        history.awaitReady();
        Map<TopicPartition, OffsetAndMetadata> before = committed(historyGroup);
        clearDespite(2, () -> {
            Patience.untilAsserted(
                    () -> assertThat(rig.sql("select rounds from day_summary where day = '2026-04-02' and site = '"
                                    + scene.site().id() + "'"))
                            .containsExactly("1"));
            assertThat(committed(historyGroup)).isEqualTo(before);
            historyService.with("KAFKA_COMMIT_INTERVAL_MS", "2000");
            killAndStart(history);
        });
    }

    @Test
    void pricingService() throws Exception {
        clearDespite(2, () -> killAndStart(pricing));
    }

    @Test
    void aggregatorService() throws Exception {
        clearDespite(1, () -> killAndStart(aggregators));
    }

    @Test
    void theBroker() throws Exception {
        clearDespite(2, () -> {
            rig.kafka.kill();
            Patience.untilAsserted(
                    () -> assertThat(health(pricingService, "ready")).isEqualTo(503));
            assertThat(List.of(health(pricingService, "live"), health(historyService, "live")))
                    .containsOnly(200);
            Patience.untilAsserted(() -> assertThat(Web.get(historyService.url() + "/q/health/ready", null)
                            .body())
                    .contains("broker"));
            assertThat(health(historyService, "ready")).as("the dashboard").isEqualTo(200);
            rig.startAgain(rig.kafka);
        });
    }

    @Tag("long")
    @Test
    void postgresqlMidRoundAndStillDownWhenTheNextDayNeedsItsWarmStart() throws Exception {
        int day = 1;
        var first = Background.clear(rig.client(historyService), List.of(scene.inputs(day)));
        OfferEvent offer = party.awaitOffer(scene.days().get(day).day(), 1);
        int logged = Files.readString(pricing.log()).length();
        rig.database.kill();
        answer(offer);
        Patience.until(
                () -> {
                    party.pollOffer().ifPresent(this::answer);
                    return party.notices(Notice.Award.class);
                },
                awards -> awards.stream()
                                .filter(award ->
                                        award.site().equals(scene.site().id()))
                                .count()
                        == day + 1);
        var second = Background.clear(rig.client(historyService), List.of(scene.inputs(day + 1)));

        Patience.untilAsserted(() ->
                assertThat(Files.readString(pricing.log()).substring(logged)).contains("Waiting for PostgreSQL"));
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

    @Tag("long")
    @Test
    void everythingAtOnce() throws Exception {
        clearDespite(2, () -> killAndStart(rig.kafka, rig.database, history, pricing, aggregators));
    }

    @Tag("long")
    @Test
    void secondReplicasJoinMidRoundShareTheSitesAndTakeOver() throws Exception {
        Service secondHistory = secondHistory();
        var here = Background.clear(
                rig.client(secondHistory), List.of(PAIRED.get(0).inputs(0)));
        OfferEvent open = party.awaitOffer(scene.days().get(0).day(), 1);
        var there = Background.clear(
                rig.client(secondHistory), List.of(PAIRED.get(1).inputs(0)));
        OfferEvent openThere = party.awaitOffer(scene.days().get(0).day(), 1);

        Server historyTwo = rig.start("history-2", secondHistory);
        Server pricingTwo = startSecondPricing();
        awaitReplicasSharing();
        pricing.kill();
        history.kill();
        answer(open);
        answer(openThere);

        assertEndsAs(here, PAIRED.get(0).undisturbed(Method.GD_DRPR).get(0));
        assertEndsAs(there, PAIRED.get(1).undisturbed(Method.GD_DRPR).get(0));
        Scene.assertAwardedOnce(party, undisturbed.subList(0, 1));
        historyTwo.close();
        pricingTwo.close();
        killAndStart(history, pricing);
    }

    @Test
    void theJournalRefusesAResponseReadingsAndAForecast() throws Exception {
        clearAndBillDespite(open -> faults.withJournalLimit(Faults.LOWEST_LIMIT_BYTES, () -> {
            untilPricingLogs(
                    () -> {
                        answer(open);
                        sendReadings();
                    },
                    "responses failed",
                    "meters failed");
            Web.assertProblem(
                    Web.post(
                            pricingService.url() + "/v1/sites/" + scene.site().id()
                                    + "/forecasts?from=2026-04-03&days=1",
                            rig.data.secret(Services.OPERATOR_TOKEN),
                            Web.CSV,
                            Files.readAllBytes(Cli.shipped("park-mixed").resolve("forecast.csv"))),
                    503,
                    "try again");
        }));
    }

    @Test
    void postgresqlRefusesTheReadingsAndThenTheJournalRefusesTheirStatement() throws Exception {
        clearAndBillDespite(open -> {
            faults.withDatabaseRefusing(() -> {
                sendReadings();
                meters.flush();
                untilHistoryReports("permission denied");
                Patience.until(() -> areReadingsJournalled(), Boolean::booleanValue);
                faults.withJournalLimit(
                        Faults.LOWEST_LIMIT_BYTES,
                        () -> untilPricingLogs(faults::acceptDatabaseWrites, "journal failed"));
            });
            answer(open);
        });
    }

    private static boolean areReadingsJournalled() throws Exception {
        var topic = new TopicPartition(Topics.METERS, 0);
        try (Admin admin = Admin.create(rig.broker.clientSettings())) {
            long end = admin.listOffsets(Map.of(topic, OffsetSpec.latest()))
                    .partitionResult(topic)
                    .get()
                    .offset();
            return committed("deadband-meters")
                            .getOrDefault(topic, new OffsetAndMetadata(0))
                            .offset()
                    == end;
        }
    }

    @Test
    void theDiskFillsUnderPostgresqlAndTheServicesAndThenUnderTheBroker() throws Exception {
        clearAndBillDespite(open -> faults.withFullDisk(List.of(rig.database, history, pricing, aggregators), () -> {
            answer(open);
            untilHistoryReports("cause");
            faults.withFullDisk(List.of(rig.kafka), this::sendReadings);
        }));
    }

    @Test
    void pausedReplicasLoseTheirPartitionsAndLocksAndWriteNothingStale() throws Exception {
        Service secondHistory = secondHistory();
        var clearing = Background.clear(rig.client(secondHistory), List.of(scene.inputs(1)));
        OfferEvent open = party.awaitOffer(scene.days().get(1).day(), 1);
        List<Server> successors = new ArrayList<>();
        List<Entry> written = new ArrayList<>();

        // The lock stops history-store in the middle of the round's transaction.
        try (Connection blocker = rig.postgres.connect(Postgres.User.HISTORY, Postgres.DATABASE);
                Statement sql = blocker.createStatement()) {
            blocker.setAutoCommit(false);
            sql.execute("lock market.response in exclusive mode");
            answer(open);
            Patience.until(() -> rig.sql("select from pg_locks where not granted"), waiting -> !waiting.isEmpty());
            faults.withPaused(List.of(pricing, history), () -> {
                sendReadings();
                blocker.rollback();
                successors.addAll(List.of(rig.start("history-2", secondHistory), startSecondPricing()));
                assertEndsAs(clearing, undisturbed.get(1));
                assertBilledOnce();
                written.addAll(facts());
            });
        }
        awaitReplicasSharing();
        for (Server successor : successors) {
            successor.close();
        }

        assertThat(facts()).isEqualTo(written);
        assertEndsAs(Background.clear(rig.client(historyService), List.of(scene.inputs(2))), undisturbed.get(2));
        Scene.assertStoredOnce(rig, undisturbed);
        Scene.assertAwardedOnce(party, undisturbed);
        assertBilledOnce();
    }

    /** The journal's steps, readings and statements. A response may be in it twice, and counts once. */
    private static List<Entry> facts() {
        return rig.journal().stream()
                .filter(entry -> entry instanceof Entry.Step || entry instanceof Entry.OfDay)
                .toList();
    }

    @Tag("long")
    @Test
    void anOpenDayWaitsWhileALostDatabaseIsRebuilt() throws Exception {
        clearAndBillDespite(open -> {
            history.close();
            pricing.kill();
            rig.execute(Postgres.DATABASE, "drop schema market, migrations cascade");
            answer(open);
            sendReadings();

            untilPricingLogs(() -> killAndStart(history, pricing), "Waiting for the database to catch up");
            untilHistoryReports("the database has lost entries");
            assertThat(rig.sql("select from market.clearing")).isEmpty();
            assertThat(party.pollOffer())
                    .as("an offer priced from an empty database")
                    .isEmpty();

            historyGroup = "deadband-history-2";
            historyService.with("DEADBAND_HISTORY_GROUP", historyGroup);
            killAndStart(history);
        });
    }

    @Test
    void theJournalRebuildsAnEmptyDatabaseRowForRow() throws Exception {
        party.send("so that there is a rejection too".getBytes(UTF_8));
        Patience.untilAsserted(
                () -> assertThat(rig.sql("select from market.rejection")).isNotEmpty());
        rig.assertRebuiltRowForRow();
    }
}
