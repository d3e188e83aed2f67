package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.deadband.clearing.DayResult;
import io.deadband.embedded.Postgres;
import io.deadband.embedded.Service;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Json;
import io.deadband.events.Topics;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TransactionalIdAuthorizationException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The production overlay at work, with TLS and its ACLs. The test plays acme, the example site's outside aggregator. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DeploymentTest {

    private static final String ACME = "outside-acme";
    private static final LocalDate FIRST_DAY = LocalDate.of(2026, 4, 14);
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Map<String, Pod> pods = new LinkedHashMap<>();

    @TempDir
    static Path folder;

    private static LocalCluster cluster;

    @BeforeAll
    static void deploy() throws Exception {
        Path overlay = Manifests.withComponents(Manifests.copyOfProduction(folder), "outside", "monitoring", "replay");
        // A rival whose id begins as acme's does, which a careless prefix would let in.
        Tool.output(Manifests.K8S.resolve("add-aggregator"), overlay, "acme-2");
        Tool.output(Manifests.K8S.resolve("add-aggregator"), overlay, "web", "--http");
        Path site = overlay.resolve("sites/campus.yaml");
        Files.writeString(
                overlay.resolve("sites/annex.yaml"),
                Files.readString(site).replace("id: campus", "id: annex").replace("id: acme", "id: web"));
        Path listing = overlay.resolve("kustomization.yaml");
        Files.writeString(
                listing,
                Files.readString(listing)
                        .replace("- sites/campus.yaml", "- sites/campus.yaml\n      - sites/annex.yaml"));
        cluster = new LocalCluster(folder, Manifests.render(overlay));
        for (String name : List.of(Service.PRICING, Service.AGGREGATORS, Service.HISTORY)) {
            pods.put(name, new Pod(cluster, name));
        }
        pods.values().forEach(pod -> pod.server.awaitReady());
    }

    @AfterAll
    static void takeDown() throws IOException {
        try (LocalCluster unused = cluster) {
            for (Pod pod : pods.values()) {
                pod.close();
            }
        }
    }

    @Test
    @Order(1)
    void anOutsiderAnswersForItselfAndTheDayClears() throws Exception {
        String clearing = sendForecastAsTheDemoDoes();
        JsonNode award = answerUntilNotified(FIRST_DAY);
        assertThat(award.get("type").asText()).as(award.toString()).isEqualTo("award");

        DayResult result = await().atMost(PATIENCE)
                .until(() -> stored(clearing), status -> status.result() != null)
                .result();
        assertThat(result.rounds())
                .allSatisfy(round -> assertThat(round.silent()).isEmpty());
        assertThat(result.responses()).containsOnlyKeys("acme", "tenants");
        try (Connection analyst = connect("analyst", "verify-full");
                Statement sql = analyst.createStatement();
                ResultSet rows = sql.executeQuery(
                        "select min(response_kw) from response_history where aggregator = 'acme' and programme = 'curtail_electricity'")) {
            assertThat(rows.next()).isTrue();
            assertThat(rows.getDouble(1)).isEqualTo(1);
        }
    }

    /** Runs the command of the demo's Job, for the example site and a forecast that suits it. */
    private static String sendForecastAsTheDemoDoes() throws IOException {
        Manifests demo = Manifests.render(Manifests.K8S.resolve("overlays/demo"));
        var job = new PodSpec(cluster, demo, demo.first("Job"));
        Files.writeString(
                job.mounts.get("/forecast").resolve("forecast.csv"), Manifests.forecastOfExampleSite(FIRST_DAY));
        String address = "http://" + Service.PRICING + ":"
                + demo.named("Service", Service.PRICING).at("/spec/ports/0/port");
        assertThat(job.container.at("/env/0/value").asText()).isEqualTo(address + "/v1/sites/park/forecasts?days=3");
        job.environment.put("URL", pods.get(Service.PRICING).service.url() + "/v1/sites/campus/forecasts");

        List<String> command = new ArrayList<>(List.of("curl", "--noproxy", "*"));
        job.container
                .get("args")
                .forEach(argument -> command.add(Pattern.compile("\\$\\((\\w+)\\)")
                        .matcher(job.unmounted(argument.asText()))
                        .replaceAll(variable -> job.environment.get(variable.group(1)))));
        // The Job's patience is for a market that is still starting.
        command.addAll(List.of("--retry", "0"));
        return JSON.readTree(Tool.output(new ProcessBuilder(command)))
                .at("/clearings/0/id")
                .asText();
    }

    /** Curtails 1 kW in every slot of every offer. It compresses, so that pricing-service needs a native library to read it. */
    private static JsonNode answerUntilNotified(LocalDate day) throws Exception {
        try (var inbox = consumer(
                        ACME, Map.of("group.id", "deadband.aggregator.acme.main", "auto.offset.reset", "earliest"));
                var outbox = producer(ACME, Map.of("compression.type", "zstd"))) {
            inbox.subscribe(List.of(Topics.offers("acme"), Topics.notices("acme")));
            for (int polls = 0; polls < PATIENCE.dividedBy(POLL); polls++) {
                for (var record : inbox.poll(POLL)) {
                    JsonNode message = JSON.readTree(record.value());
                    if (!message.path("day").asText().equals(day.toString())) {
                        continue;
                    }
                    if (record.topic().equals(Topics.notices("acme"))) {
                        return message;
                    }
                    outbox.send(new ProducerRecord<>(Topics.responses("acme"), """
                            {"schema_version": 1, "offer_id": %s, "response_kw": {"curtail_electricity": %s}}""".formatted(
                                    message.get("offer_id"),
                                    Collections.nCopies(message.get("slots").size(), 1))))
                            .get();
                }
            }
        }
        throw new AssertionError("acme got no notice");
    }

    private static ClearingStatus stored(String clearing) {
        String token = cluster.secret("deadband-tokens").get("DEADBAND_TOKEN_ANALYST");
        return Json.read(
                pods.get(Service.HISTORY)
                        .service
                        .get("/v1/clearings/" + clearing, token)
                        .orElseThrow()
                        .body(),
                ClearingStatus.class);
    }

    @Test
    void aTenantWithATokenAloneTakesPartUntilTheSecretDropsIt() throws Exception {
        String routes = pods.get(Service.HISTORY).service.url() + "/v1/aggregators/";
        String operator = cluster.secret("deadband-tokens").get("DEADBAND_TOKEN_OPERATOR");
        Web.assertProblem(Web.get(routes + "web/offers", "of-web"), 401, "token");
        updateTokens(Map.of("web", "of-web", "acme", "of-acme"));
        Patience.until(() -> Web.get(routes + "web/offers", "of-web").statusCode(), status -> status == 200);

        Web.post(
                pods.get(Service.HISTORY).service.url() + "/v1/sites/annex/forecasts",
                operator,
                Web.CSV,
                Manifests.forecastOfExampleSite(FIRST_DAY)
                        .replace("acme.", "web.")
                        .getBytes(UTF_8));
        JsonNode award = Patience.until(
                () -> {
                    for (JsonNode offer : Web.json(Web.get(routes + "web/offers?wait=1", "of-web"))
                            .get("offers")) {
                        Web.post(
                                routes + "web/responses",
                                "of-web",
                                "application/json",
                                Party.message(offer.get("offer_id").asText(), Party.kw("curtail_electricity", "1")));
                    }
                    return Web.json(Web.get(routes + "web/notices", "of-web")).at("/notices/0");
                },
                JsonNode::isObject);
        assertThat(award.at("/response_kw/curtail_electricity/3").asDouble()).isOne();

        // One with a Kafka user of its own gets its page, and the gateway has no right to its topics.
        assertThat(Web.json(Web.get(routes + "acme/sites/campus/days/" + FIRST_DAY, "of-acme"))
                        .has("award"))
                .isTrue();
        Web.assertProblem(Web.get(routes + "acme/offers", "of-acme"), 503, "ask the operator");
        Web.assertProblem(Web.get(routes + "web/offers", "of-acme"), 403, "own");
        Web.assertProblem(
                Web.get(pods.get(Service.AGGREGATORS).service.url() + "/v1/aggregators/web/offers", operator),
                401,
                "token");
        assertThat(pods.get(Service.PRICING).spec.pod.toString()).doesNotContain("aggregator-tokens");

        updateTokens(Map.of("acme", "of-acme"));
        Patience.until(() -> Web.get(routes + "web/offers", "of-web").statusCode(), status -> status == 401);
    }

    private static void updateTokens(Map<String, String> secret) throws IOException {
        for (String name : List.of(Service.HISTORY, Service.AGGREGATORS)) {
            PodSpec.fill(pods.get(name).spec.mounts.get("/etc/deadband/aggregator-tokens"), secret);
        }
    }

    @ParameterizedTest(name = "{0} cannot write {1}")
    @CsvSource({
        "outside-acme, deadband.responses.tenants",
        "outside-acme, deadband.responses.acme-2",
        "outside-acme-2, deadband.responses.acme",
        "outside-acme, deadband.offers.acme",
        "outside-acme, deadband.notices.acme",
        "outside-acme, deadband.journal",
        "outside-acme, deadband.meters",
        "aggregator-service, deadband.meters",
        "meters, deadband.journal",
        "aggregator-service, deadband.responses.acme",
        "aggregator-service, deadband.journal",
        "aggregator-service, deadband.offers.web",
        "aggregator-service, deadband.notices.web",
        "outside-acme, deadband.responses.web",
        "pricing-service, deadband.responses.acme",
        "pricing-service, deadband.responses.web",
        "history-store, deadband.responses.web",
        "history-store, deadband.journal"
    })
    void nobodySpeaksForAnother(String user, String topic) {
        try (var producer = producer(user, Map.of())) {
            assertThatThrownBy(() ->
                            producer.send(new ProducerRecord<>(topic, "{}")).get())
                    .hasCauseInstanceOf(TopicAuthorizationException.class);
        }
    }

    @ParameterizedTest(name = "{0} cannot read {1}")
    @CsvSource({
        "outside-acme, deadband.offers.tenants",
        "outside-acme, deadband.responses.tenants",
        "outside-acme, deadband.notices.tenants",
        "outside-acme, deadband.offers.acme-2",
        "outside-acme-2, deadband.offers.acme",
        "outside-acme, deadband.journal",
        "outside-acme, deadband.meters",
        "outside-acme, deadband-history-open-rounds-changelog",
        "outside-acme, deadband.notices.web",
        "history-store, deadband.offers.web",
        "aggregator-service, deadband.offers.acme",
        "aggregator-service, deadband.notices.acme",
        "aggregator-service, deadband.journal"
    })
    void nobodyReadsWhatIsAnothers(String user, String topic) {
        try (var consumer = consumer(user, Map.of())) {
            consumer.assign(List.of(new TopicPartition(topic, 0)));
            consumer.seek(new TopicPartition(topic, 0), 0);
            assertThatThrownBy(() -> consumer.poll(PATIENCE)).isInstanceOf(TopicAuthorizationException.class);
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({"deadband-intake", "deadband-aggregators", "deadband.aggregator.acme-2.main"})
    void anOutsiderCannotJoinTheGroupOfAnother(String group) {
        try (var consumer = consumer(ACME, Map.of("group.id", group))) {
            consumer.subscribe(List.of(Topics.offers("acme")));
            assertThatThrownBy(() -> consumer.poll(PATIENCE)).isInstanceOf(GroupAuthorizationException.class);
        }
    }

    @Test
    void anOutsiderSeesOnlyItsTopicsAndCannotAddOneOrFenceTheOperator() throws Exception {
        try (Admin admin = Admin.create(cluster.clientOf(ACME));
                var producer = producer(ACME, Map.of("transactional.id", "deadband-pricing-0"))) {
            assertThat(admin.listTopics().names().get()).containsExactlyInAnyOrderElementsOf(Topics.of("acme"));
            assertThatThrownBy(() -> admin.createTopics(List.of(new NewTopic("mine", 1, (short) 1)))
                            .all()
                            .get())
                    .hasCauseInstanceOf(TopicAuthorizationException.class);
            assertThatThrownBy(producer::initTransactions).isInstanceOf(TransactionalIdAuthorizationException.class);
        }
    }

    @Test
    void theMeteringSystemsReadingsReachTheDatabase() throws Exception {
        try (var meters = producer("meters", Map.of());
                Connection analyst = connect("analyst", "verify-full");
                Statement sql = analyst.createStatement()) {
            meters.send(new ProducerRecord<>(Topics.METERS, """
                {"schema_version": 1, "site": "campus", "aggregator": "acme", "carrier": "heat", "start": "2026-01-05T08:00Z", "minutes": 15, "kw": [7]}""")).get();

            await().atMost(PATIENCE)
                    .until(() -> sql.executeQuery("select from meter_reading where aggregator = 'acme'")
                            .next());
        }
    }

    @Test
    void aWrongPasswordIsRefused() {
        Properties settings = cluster.clientOf(ACME);
        settings.put(
                "sasl.jaas.config", settings.getProperty("sasl.jaas.config").replace("password=\"", "password=\"x"));
        try (Admin admin = Admin.create(settings)) {
            assertThatThrownBy(() -> admin.listTopics().names().get())
                    .hasCauseInstanceOf(SaslAuthenticationException.class);
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({"analyst", "pricing"})
    void aReaderOfTheDatabaseNeedsTlsAndCannotWrite(String role) throws SQLException {
        assertThatThrownBy(() -> connect(role, "disable").close()).hasMessageContaining("pg_hba.conf rejects");
        try (Connection reader = connect(role, "verify-full");
                Statement sql = reader.createStatement()) {
            sql.execute("set default_transaction_read_only = off");
            assertThatThrownBy(() -> sql.execute("delete from market.rejection"))
                    .hasMessageContaining("permission denied for table");
        }
    }

    @Test
    void everyProbePasses() {
        for (String probe : List.of("startupProbe", "livenessProbe", "readinessProbe")) {
            assertThat(pods)
                    .as(probe)
                    .hasSize(3)
                    .allSatisfy((name, pod) -> assertThat(pod.passes(probe)).isTrue());
        }
    }

    @Test
    void aDayWithoutItsMetersIsCountedAndPrometheusFindsEveryMetricThatIsUsed() throws Exception {
        LocalDate day = LocalDate.now(ZoneOffset.UTC).minusDays(5);
        String history = pods.get(Service.HISTORY).service.url();
        String token = cluster.secret("deadband-tokens").get("DEADBAND_TOKEN_OPERATOR");
        JsonNode ticket = Web.json(Web.post(
                history + "/v1/sites/campus/forecasts",
                token,
                Web.CSV,
                Manifests.forecastOfExampleSite(day).getBytes(UTF_8)));
        assertThat(ticket.at("/clearings/0/url").asText()).startsWith(history + "/v1/clearings/");
        answerUntilNotified(day);

        JsonNode taken = Web.json(Web.post(
                history + "/v1/sites/campus/meters",
                token,
                Web.CSV,
                ("time,acme.heat_kw\n" + day + " 08:00,7\n" + day + " 09:00,7\n").getBytes(UTF_8)));

        assertThat(Web.get(taken.at("/days/0/url").asText(), token).body()).contains("missing");
        Patience.untilAsserted(() -> assertThat(scraped()).contains("deadband_unstated_days{site=\"campus\"} 1"));
        String used = cluster.manifests.first("PrometheusRule") + " "
                + cluster.manifests.named("ConfigMap", "deadband-grafana");
        String scraped = scraped();
        assertThat(Pattern.compile("deadband_[a-z_]+").matcher(used).results().map(MatchResult::group))
                .isNotEmpty()
                .allSatisfy(metric -> assertThat(scraped).containsPattern("(?m)^" + metric + "[ {]"));
    }

    private static String scraped() {
        String path = cluster.manifests
                .named("PodMonitor", "services")
                .findValue("path")
                .asText();
        return pods.values().stream()
                .map(pod ->
                        new String(pod.service.get(path, "none").orElseThrow().body(), UTF_8))
                .collect(Collectors.joining());
    }

    @Test
    void composeWouldFindTheServicesHealthy() throws IOException {
        List<String> check = Manifests.compose()
                .at("/services/history-store/healthcheck/test")
                .valueStream()
                .skip(1)
                .map(JsonNode::asText)
                .toList();
        assertThat(pods).allSatisfy((name, pod) -> {
            String port = String.valueOf(URI.create(pod.service.url()).getPort());
            assertThat(Tool.run(Tool.command(check.stream()
                                    .map(word -> word.replace("8080", port))
                                    .toArray()))
                            .status())
                    .isZero();
        });
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void eachServiceStopsCleanlyWithinItsGracePeriod() throws Exception {
        for (Pod pod : pods.values()) {
            ProcessHandle java = pod.java();
            java.destroy();
            java.onExit().get(pod.spec.pod.get("terminationGracePeriodSeconds").asLong(), TimeUnit.SECONDS);
            assertThat(pod.server.log()).content().contains("stopped in").doesNotContain("AuthorizationException");
            if (Pod.IMAGES) {
                assertThat(pod.writtenInImage()).isEmpty();
            }
        }
    }

    private static Connection connect(String role, String sslMode) throws SQLException {
        Path ca = pods.get(Service.PRICING)
                .spec
                .mounts
                .get("/etc/deadband/postgres")
                .resolve("ca.crt");
        return DriverManager.getConnection(
                cluster.rig.postgres.jdbcUrl(Postgres.DATABASE) + "?sslmode=" + sslMode + "&sslrootcert=" + ca,
                role,
                cluster.secret("deadband-db-" + role).get("password"));
    }

    private static KafkaProducer<String, String> producer(String user, Map<String, String> more) {
        Properties settings = cluster.clientOf(user);
        settings.putAll(more);
        return new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
    }

    private static KafkaConsumer<String, String> consumer(String user, Map<String, String> more) {
        Properties settings = cluster.clientOf(user);
        settings.putAll(more);
        return new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
    }
}
