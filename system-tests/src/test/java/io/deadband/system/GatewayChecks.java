package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.clearing.DayResult;
import io.deadband.embedded.Service;
import io.deadband.events.Json;
import io.deadband.events.Notice;
import io.deadband.events.OfferEvent;
import io.deadband.events.ResponseEvent;
import io.deadband.events.ResponseReader;
import io.deadband.events.Topics;
import io.deadband.market.Programme;
import io.deadband.revision.Method;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Offers, responses and notices over HTTP. */
abstract class GatewayChecks {
    private static final int WAITERS = 2000;

    private final Tenancy market;

    GatewayChecks(Tenancy market) {
        this.market = market;
    }

    @Test
    void aDayOverKafkaHttpAndSimulationEqualsSolveThoughTheGatewayIsKilledInMidRound() throws Exception {
        Scene scene = market.mixed.firstDays(1);
        try (var onKafka = new Party(market.rig.broker, "la-1");
                var witness = new Party(market.rig.broker, "la-2")) {
            var clearing = Background.clear(market.rig.client(market.history), List.of(scene.inputs(0)));
            LocalDate day = scene.days().get(0).day();

            OfferEvent first = awaitOffer("la-2");
            assertThat(first).isEqualTo(witness.awaitOffer(day, 1));
            market.gatewayServer.kill();
            Web.assertProblem(market.respond("la-2", answerTo(first)), 503, "aggregator-service");
            restartTheGateway();
            assertThat(awaitOffer("la-2")).isEqualTo(first);
            assertThat(market.respond("la-2", answerTo(first)).statusCode()).isEqualTo(202);

            // The round still waits for la-1. A new gateway knows from the topics alone what has been answered.
            market.gatewayServer.kill();
            restartTheGateway();
            assertThat(market.own("la-2", "/offers").get("offers")).isEmpty();
            assertThat(market.respond("la-2", answerTo(first)).statusCode()).isEqualTo(202);
            Web.assertProblem(market.respond("la-2", Party.message(first.offerId(), "")), 409, "the first one counts");

            while (!clearing.isDone()) {
                onKafka.pollOffer().ifPresent(offer -> onKafka.send(answerTo(offer)));
                for (JsonNode offer : market.own("la-2", "/offers").get("offers")) {
                    assertThat(market.respond("la-2", answerTo(as(offer, OfferEvent.class)))
                                    .statusCode())
                            .isEqualTo(202);
                }
            }

            DayResult result = clearing.join().get(0).result();
            Scene.assertSame(result, scene.undisturbed(Method.GD_DRPR).get(0));
            assertThat(result.rounds()).hasSizeGreaterThan(1);
            Scene.assertAwardedOnce(witness, List.of(result));
            JsonNode page = market.own("la-2", "/notices?after=0&wait=50");
            assertThat(page.get("notices").valueStream().map(notice -> as(notice, Notice.class)))
                    .containsExactlyElementsOf(witness.notices(Notice.class));
            assertThat(market.own("la-2", "/notices?after=" + page.get("next")))
                    .hasToString("{\"notices\":[],\"next\":" + page.get("next") + "}");
            Web.assertProblem(market.respond("la-2", answerTo(first)), 409, "closed");
        }
    }

    private void restartTheGateway() throws IOException {
        market.rig.startAgain(market.gatewayServer);
        market.gatewayServer.awaitReady();
    }

    private OfferEvent awaitOffer(String aggregator) {
        return as(
                Patience.until(() -> market.own(aggregator, "/offers?wait=20").get("offers"), open -> !open.isEmpty())
                        .get(0),
                OfferEvent.class);
    }

    private byte[] answerTo(OfferEvent offer) {
        return Json.write(new ResponseEvent(
                offer.offerId(),
                market.mixed.customers().get(offer.aggregator()).answer(offer.toOffer())));
    }

    private static <T> T as(Object value, Class<T> type) {
        return Json.read(Json.write(value), type);
    }

    @Test
    void aBadResponseIsRefusedByFieldAndSlotAndReachesNoTopic() throws Exception {
        var clearing = Background.clear(market.rig.client(market.history), List.of(market.strict.inputs(0)));
        OfferEvent offer = awaitOffer("pedant");
        String id = offer.offerId();

        var tooMuch = market.respond("pedant", Party.message(id, Party.kw("curtail_heat", "1e9")));
        Web.assertProblem(tooMuch, 400, "response_kw.curtail_heat in slot 3");
        assertThat(Web.json(tooMuch).get("field").asText()).isEqualTo("response_kw.curtail_heat");
        assertThat(Web.json(tooMuch).get("slot").asInt()).isEqualTo(3);
        Web.assertProblem(market.respond("pedant", Party.message(id, Party.kw("curtail_heat", "NaN"))), 400, "slot 3");
        Web.assertProblem(
                market.respond("pedant", Party.message(id, Party.kw("shift_electricity", "1"))), 400, "sum to zero");
        Web.assertProblem(market.respond("pedant", new byte[0]), 400, "JSON");
        Web.assertProblem(market.respond("pedant", Party.message("no-id", "")), 400, "offer_id");
        Web.assertProblem(market.respond("idle", Party.message(id, "")), 400, "another aggregator's");
        Web.assertProblem(
                market.respond("pedant", Party.message("strict:pedant:" + UUID.randomUUID(), "")), 409, "closed");
        byte[] huge = " ".repeat(ResponseReader.MAX_BYTES + 1).getBytes(UTF_8);
        Web.assertProblem(market.respond("pedant", huge), 413, "size limit");
        Web.assertProblem(
                Web.send(
                        HttpRequest.newBuilder(URI.create(market.history.url() + "/v1/aggregators/pedant/responses"))
                                .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(huge))),
                        market.token("pedant")),
                413,
                "size limit");
        for (String query : List.of("offers?wait=soon", "offers?wait=-1", "notices?after=x")) {
            Web.assertProblem(market.get("/v1/aggregators/pedant/" + query, market.token("pedant")), 400, "must be");
        }

        // As curl -d sends it.
        assertThat(Web.post(
                                market.history.url() + "/v1/aggregators/pedant/responses",
                                market.token("pedant"),
                                "application/x-www-form-urlencoded",
                                Party.message(id, Party.kw("curtail_heat", "2")))
                        .statusCode())
                .isEqualTo(202);
        assertThat(Background.finish(clearing)
                        .get(0)
                        .result()
                        .responses()
                        .get("pedant")
                        .kw()
                        .get(Programme.CURTAIL_HEAT)
                        .sum())
                .isEqualTo(2);
        assertThat(market.rig.sql("select from market.rejection where aggregator in ('pedant', 'idle')"))
                .isEmpty();

        UUID abandoned = market.send(
                "strict",
                Files.readString(Cli.shipped("park").resolve("forecast.csv"))
                        .lines()
                        .filter(line -> line.startsWith("time") || line.startsWith("2026-04-02"))
                        .collect(Collectors.joining("\n")));
        OfferEvent second = awaitOffer("pedant");
        Web.delete(market.history.url() + "/v1/clearings/" + abandoned, market.operator);
        Patience.untilAsserted(() -> assertThat(market.own("pedant", "/notices").findValuesAsText("type"))
                .containsExactly("award", "cancellation"));
        assertThat(market.own("pedant", "/offers").get("offers")).isEmpty();
        Web.assertProblem(market.respond("pedant", Party.message(second.offerId(), "")), 409, "closed");
    }

    @Test
    void twoThousandWaitingCallersHoldNoThreadAndAllHearTheNews() throws Exception {
        URI address = URI.create(market.history.url());
        List<Socket> callers = new ArrayList<>();
        try {
            for (int i = 0; i < WAITERS; i++) {
                callers.add(new Socket(address.getHost(), address.getPort()));
                callers.get(i)
                        .getOutputStream()
                        .write(("GET /v1/aggregators/idle/notices?wait=55 HTTP/1.0\r\nAuthorization: Bearer "
                                        + market.token("idle") + "\r\n\r\n")
                                .getBytes(UTF_8));
            }
            Patience.until(() -> metric(market.gateway, "deadband_gateway_waiting"), waiting -> waiting == WAITERS);
            assertThat(metric(market.gateway, "jvm_threads_live_threads")).isLessThan(200);
            assertThat(metric(market.history, "jvm_threads_live_threads")).isLessThan(200);

            for (Socket gone : callers.subList(0, WAITERS / 2)) {
                gone.close();
            }
            Patience.until(() -> metric(market.gateway, "deadband_gateway_waiting"), waiting -> waiting == WAITERS / 2);
            market.rig.send(Topics.notices("idle"), "idle", "{\"type\": \"news\"}".getBytes(UTF_8));
            for (Socket caller : callers.subList(WAITERS / 2, WAITERS)) {
                assertThat(new String(caller.getInputStream().readAllBytes(), UTF_8))
                        .contains("200 OK", "\"news\"", "\"next\":1");
            }
        } finally {
            for (Socket caller : callers) {
                caller.close();
            }
        }
    }

    private int metric(Service service, String name) throws Exception {
        return Web.get(service.url() + "/q/metrics", market.analyst)
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToInt(line -> (int) Double.parseDouble(line.substring(name.length())))
                .sum();
    }

    @Test
    void noticesComeInPagesWithNoneLostOrRepeated() throws Exception {
        try (var party = new Party(market.rig.broker, "workshop")) {
            party.flood(150, i -> "nonsense".getBytes(UTF_8));
            Patience.until(() -> party.notices(Notice.Rejection.class), all -> all.size() == 150);

            List<JsonNode> paged = new ArrayList<>();
            for (JsonNode page = market.own("workshop", "/notices");
                    !page.get("notices").isEmpty();
                    page = market.own("workshop", "/notices?after=" + page.get("next"))) {
                assertThat(page.get("notices")).hasSizeLessThanOrEqualTo(100);
                page.get("notices").forEach(paged::add);
            }
            Patience.untilAsserted(() -> assertThat(party.notices(Notice.class))
                    .map(notice -> as(notice, JsonNode.class))
                    .startsWith(paged.toArray(JsonNode[]::new)));
            assertThat(paged)
                    .map(notice -> as(notice, Notice.class))
                    .filteredOn(Notice.Rejection.class::isInstance)
                    .hasSize(150);
        }
    }

    @Test
    void bothExamplesRespondOnTheSiteThatInitWritesWithinEveryLimit() throws Exception {
        List<Process> clients = List.of(
                example("aggregator.py", market.rig.broker.address(), "by-kafka"),
                example(
                        "aggregator_http.py",
                        market.history.url(),
                        "by-http",
                        market.tokenFile("by-http").toString()));
        try {
            DayResult result =
                    market.awaitEnd(market.send("sample", Tenancy.ofTheSample(market.forecast("2026-04-14", 60))));

            for (Process client : clients) {
                assertThat(Patience.until(() -> client, process -> !process.isAlive())
                                .exitValue())
                        .isZero();
                assertThat(new String(client.getInputStream().readAllBytes(), UTF_8))
                        .startsWith("2026-04-14: awarded round " + result.settledRound());
            }
            assertThat(result.rounds()).allMatch(round -> round.silent().isEmpty());
            assertThat(result.responses()
                            .get("by-http")
                            .kw()
                            .get(Programme.SHIFT_ELECTRICITY)
                            .max())
                    .isPositive();
            assertThat(result.responses().get("by-kafka").kw().get(Programme.SHIFT_ELECTRICITY).stream()
                            .filter(kw -> kw > 0)
                            .sum())
                    .isCloseTo(5, within(0.05));
        } finally {
            for (Process client : clients) {
                client.descendants().forEach(ProcessHandle::destroy);
                client.destroy();
            }
        }
    }

    @Test
    void anExampleThatCannotTakePartSaysSoAndFails() throws Exception {
        int closedPort;
        try (var reserved = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            closedPort = reserved.getLocalPort();
        }
        assertFails(example("aggregator.py", "127.0.0.1:" + closedPort, "by-kafka"), "kcat has stopped");
        assertFails(
                example(
                        "aggregator_http.py",
                        market.history.url(),
                        "by-http",
                        market.tokenFile("idle").toString()),
                "403");
    }

    private static void assertFails(Process client, String words) throws IOException {
        assertThat(Patience.until(() -> client, process -> !process.isAlive()).exitValue())
                .isOne();
        assertThat(new String(client.getInputStream().readAllBytes(), UTF_8))
                .contains(words)
                .doesNotContain("Traceback");
    }

    private static Process example(String name, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "python3", "-B", Cli.HOME.resolve("examples").resolve(name).toString()));
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("no_proxy", "*");
        return builder.start();
    }
}
