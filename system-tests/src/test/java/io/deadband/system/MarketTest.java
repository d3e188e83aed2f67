package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.DayResult;
import io.deadband.embedded.MarketClient;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.deadband.embedded.Services;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Entry;
import io.deadband.events.Notice;
import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Slots;
import io.deadband.revision.Method;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The running market as outsiders meet it: aggregators over Kafka, and operators and analysts over HTTP. */
class MarketTest {
    private static final String CSV = "text/csv";

    @TempDir
    static Path folder;

    private static Rig rig;
    private static Scene park;
    private static Scene outside;
    private static Scene hasty;
    private static Scene example;
    private static Service history;
    private static Service pricing;
    private static String operator;
    private static String analyst;
    private static OidcProvider provider;
    private static String notReady;

    @BeforeAll
    static void start() throws Exception {
        Path sites = folder.resolve("sites");
        String oneRound = "\nnegotiation: {max_rounds: 1, round_deadline_seconds: %d}\n";
        park = Scene.of("park", "park", sites, site -> site);
        Files.writeString(
                sites.resolve("berlin.yaml"),
                Files.readString(sites.resolve("park.yaml"))
                        .replace("id: park", "id: berlin")
                        .replace("Asia/Shanghai", "Europe/Berlin")
                        .replace("CNY", "EUR"));
        outside = Scene.of("park", "outside", sites, site -> site.replace("la-1", "acme") + oneRound.formatted(600));
        hasty = Scene.of("park", "hasty", sites, site -> site.replace("la-1", "noisy") + oneRound.formatted(1));
        example = Scene.of(
                "park",
                "example",
                sites,
                site -> site.replace("la-1", "python") + "\nnegotiation: {round_deadline_seconds: 600}\n");
        provider = new OidcProvider();

        rig = new Rig(folder.resolve("data"));
        rig.createTopics("la-1", "acme", "noisy");
        operator = rig.data.secret(Services.OPERATOR_TOKEN);
        analyst = rig.data.secret(Services.ANALYST_TOKEN);
        history = rig.services.history("history", rig.broker.address());
        pricing = rig.services
                .pricing("pricing", rig.broker.address(), sites)
                .with("DEADBAND_HISTORY_URL", history.url());
        provider.trustedBy(pricing);
        List<Server> servers = List.of(
                rig.start("history", history),
                rig.start("pricing", pricing),
                rig.start(
                        "aggregators",
                        rig.services.aggregators(
                                "aggregators",
                                rig.broker.address(),
                                Cli.shipped("park").resolve("aggregators"))));
        Patience.untilAsserted(() -> {
            notReady = Web.get(pricing.url() + "/q/health/ready", null).body();
            assertThat(notReady).contains("missing_topics");
        });
        rig.createTopics("python");
        servers.forEach(Server::awaitReady);
    }

    @AfterAll
    static void stop() throws IOException {
        rig.close();
    }

    private static byte[] message(String offerId, String programmes) {
        return ("{\"schema_version\": 1, \"offer_id\": \"" + offerId + "\", \"response_kw\": {" + programmes + "}}")
                .getBytes(UTF_8);
    }

    private static String kw(String programme, String inSlotThree) {
        return "\"" + programme + "\": [0, 0, 0, " + inSlotThree + ", 0".repeat(20) + "]";
    }

    private static List<ClearingStatus> submit(String site, String query, String type, byte[] file) throws Exception {
        HttpResponse<String> accepted =
                Web.post(pricing.url() + "/v1/sites/" + site + "/forecasts" + query, operator, type, file);
        assertThat(accepted.statusCode()).as(accepted.body()).isEqualTo(202);
        MarketClient client = rig.client(history);
        return Web.json(accepted)
                .get("clearings")
                .valueStream()
                .map(ticket ->
                        client.awaitStored(UUID.fromString(ticket.get("id").asText())))
                .toList();
    }

    private static void assertProblem(HttpResponse<String> response, int status, String detail) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/problem+json");
        assertThat(Web.json(response).get("detail").asText()).contains(detail);
    }

    @Test
    void aMissingTopicKeptTheServiceUnreadyByName() {
        assertThat(notReady).contains("DOWN", "deadband.offers.python");
    }

    @Test
    void everyInvalidResponseIsRejectedByNameAndAuditedAndTheFirstValidOneCounts() throws Exception {
        try (var acme = new Party(rig.broker, "acme");
                var rival = new Party(rig.broker, "la-1")) {
            var clearing = Background.clear(rig.client(history), List.of(outside.inputs(0)));
            String id = acme.awaitOffer(outside.days().get(0).day(), 1).offerId();
            Map<Long, String> reasons = new HashMap<>();
            reasons.put(acme.send("{\"broken\0".getBytes(UTF_8)), "not valid JSON");
            reasons.put(acme.send(null), "tombstone");
            reasons.put(acme.send(message(id, "\"curtail_heat\": [1, 2]")), "response_kw.curtail_heat has 2 values");
            reasons.put(acme.send(message(id, kw("curtail_heat", "NaN"))), "response_kw.curtail_heat in slot 3 is NaN");
            reasons.put(
                    acme.send(message(id, kw("curtail_heat", "51"))), "response_kw.curtail_heat in slot 3 is 51.0 kW");
            reasons.put(acme.send(message(id, kw("shift_electricity", "5"))), "must sum to zero");
            reasons.put(acme.send(message("'; drop table market.rejection; --", "")), "unknown or closed");
            reasons.put(acme.send(message("outside:acme:" + UUID.randomUUID(), "")), "unknown or closed");
            reasons.put(
                    acme.send(new String(message(id, ""), UTF_8)
                            .replace(": 1,", ": 2,")
                            .getBytes(UTF_8)),
                    "schema_version is 2");
            reasons.put(acme.send(message(id, " ".repeat(300_000))), "size limit");
            reasons.put(acme.send(message(id, "\"x\": " + "[".repeat(99) + "]".repeat(99))), "nesting");
            long stolen = rival.send(message(id, kw("curtail_heat", "7")));
            acme.send(message(id, kw("curtail_heat", "50.004")));
            acme.send(message(id, kw("curtail_heat", "50.004")));
            DayResult result = Background.finish(clearing).get(0).result();
            acme.send(message(id, kw("curtail_heat", "50.004")));
            reasons.put(acme.send(message(id, kw("curtail_heat", "9"))), "closed");

            assertThat(result.responses()
                            .get("acme")
                            .kw()
                            .get(Programme.CURTAIL_HEAT)
                            .sum())
                    .isEqualTo(50);
            assertThat(Patience.until(() -> acme.notices(Notice.Rejection.class), all -> all.size() >= reasons.size()))
                    .hasSize(reasons.size())
                    .allSatisfy(notice -> assertThat(notice.reason()).contains(reasons.get(notice.responseOffset())));
            assertThat(Patience.until(() -> rival.notices(Notice.Rejection.class), all -> !all.isEmpty()))
                    .singleElement()
                    .matches(notice ->
                            notice.responseOffset() == stolen && notice.reason().contains("another aggregator's"));
            Patience.untilAsserted(() -> assertThat(
                            rig.sql("select concat(field, ' ', slot) from market.rejection where aggregator = 'acme'"))
                    .hasSize(reasons.size())
                    .contains("response_kw.curtail_heat 3"));
            Scene.assertAwardedOnce(acme, List.of(result));
        }
    }

    @Test
    void aFloodNeitherHoldsUpOthersNorFillsTheDatabaseAndItsSenderIsSilent() throws Exception {
        try (var noisy = new Party(rig.broker, "noisy")) {
            noisy.flood(
                    10_000,
                    i -> i % 2 == 0 ? ("junk " + i).getBytes(UTF_8) : message("hasty:noisy:" + UUID.randomUUID(), ""));
            var others = Background.clear(
                    rig.client(history),
                    List.of(new Entry.Inputs(park.site(), park.days().get(13), Method.GD_DRPR, true, "")));
            DayResult silent = Background.finish(Background.clear(rig.client(history), List.of(hasty.inputs(0))))
                    .get(0)
                    .result();

            assertThat(Background.finish(others).get(0).result().rounds())
                    .allMatch(round -> round.silent().isEmpty());
            assertThat(silent.rounds().get(0).silent()).containsExactly("noisy");
            assertThat(silent.rounds().get(0).confirmedLoadKw())
                    .isEqualTo(hasty.days().get(0).loadKw());
            assertThat(rig.sql(
                            "select distinct answered, response_kw from market.response_history where site = 'hasty'"))
                    .containsExactly("f|0");
            assertThat(
                            rig.sql(
                                    "select count(distinct (programme, slot, dead_zone, saturation)), count(*) from market.threshold_history where site = 'hasty'"))
                    .containsExactly("144|288");
            Patience.untilAsserted(() -> assertThat(
                            Web.get(pricing.url() + "/q/metrics", analyst).body())
                    .contains(
                            "deadband_rejections_total{aggregator=\"noisy\"} 10000.0",
                            "deadband_missed_deadlines_total{site=\"hasty\"} 1.0",
                            "deadband_rounds_total{site=\"hasty\"} 1.0",
                            "deadband_mape_percent{site=\"hasty\"}",
                            "deadband_gap_percent{site=\"hasty\"}",
                            "deadband_pricing_seconds_sum{site=\"hasty\"}",
                            "deadband_lag_records{consumer=\"responses\"}"));
            assertThat(rig.sql("select from market.rejection where aggregator = 'noisy'"))
                    .hasSizeBetween(200, 250);
        }
    }

    @Test
    void theExampleClientTakesPartWithKcatAlone() throws Exception {
        Path printed = folder.resolve("example.txt");
        Process client = new ProcessBuilder(
                        "python3",
                        Cli.HOME.resolve("examples/aggregator.py").toString(),
                        rig.broker.address(),
                        "python")
                .redirectErrorStream(true)
                .redirectOutput(printed.toFile())
                .start();
        try {
            DayResult result = Background.finish(Background.clear(rig.client(history), List.of(example.inputs(0))))
                    .get(0)
                    .result();

            assertThat(Patience.until(() -> client, process -> !process.isAlive())
                            .exitValue())
                    .isZero();
            assertThat(Files.readString(printed)).startsWith("2026-04-01: awarded round " + result.settledRound());
            assertThat(result.responses()
                            .get("python")
                            .kw()
                            .get(Programme.CURTAIL_ELECTRICITY)
                            .max())
                    .isGreaterThan(10);
        } finally {
            client.descendants().forEach(ProcessHandle::destroy);
            client.destroy();
        }
    }

    @Test
    void eachMethodWarmStartsFromItsOwnEarlierDaysAndNeverFromALaterOne() throws Exception {
        byte[] forecast = Files.readAllBytes(Cli.shipped("park").resolve("forecast.csv"));
        submit("park", "?from=2026-04-05&days=1", CSV, forecast);

        for (Method method : Method.values()) {
            List<DayResult> expected = park.firstDays(2).undisturbed(method);
            List<ClearingStatus> days =
                    submit("park", "?days=2&method=" + method, "application/x-www-form-urlencoded", forecast);
            Scene.assertSame(days.get(0).result(), expected.get(0));
            Scene.assertSame(days.get(1).result(), expected.get(1));
            assertThat(days.get(1).result().warmStartFrom()).isEqualTo("2026-04-01");
        }
        assertThat(submit("park", "?from=2026-04-04&days=1", CSV, forecast)
                        .get(0)
                        .result()
                        .warmStartFrom())
                .as("over a gap")
                .isEqualTo("2026-04-02");
        assertThat(Web.json(Web.get(history.url() + "/v1/sites/park/days/2026-04-02", analyst))
                        .at("/result/method")
                        .asText())
                .isEqualTo("fixed");
    }

    @Test
    void warmStartCarriesThroughAClockChangeAndAFailedDayWithPricesFromAnExport() throws Exception {
        var forecast = new StringBuilder("Time;Electricity (kW);Heat (kW);Cooling (kW)\n");
        var prices = new StringBuilder("\"MTU (UTC)\",\"Area\",\"Sequence\",\"Day-ahead Price (EUR/MWh)\"\n");
        var stamp = DateTimeFormatter.ofPattern("dd/MM/yyyy HH:mm:ss").withZone(ZoneOffset.UTC);
        for (int day = 24; day <= 27; day++) {
            for (OffsetDateTime start : Slots.of(
                            LocalDate.of(2026, 10, day), ZoneId.of("Europe/Berlin"), day == 27 ? 15 : 60)
                    .starts()) {
                ByCarrier<Double> kw = park.days().get(0).loadKw().map(load -> load.get(start.getHour()));
                forecast.append(String.format(
                        Locale.GERMANY,
                        "%s;%.1f;%.1f;%.1f\n",
                        start,
                        kw.electricity(),
                        day == 26 && start.getHour() == 5 ? 9000 : kw.heat(),
                        kw.cooling()));
                if (start.getMinute() == 0) {
                    prices.append("\"%s - %s\",\"BZN|DE-LU\",\"Without Sequence\",\"%d\"\n"
                            .formatted(
                                    stamp.format(start),
                                    stamp.format(start.plusHours(1)),
                                    start.getHour() == 12 ? -500 : 700));
                }
            }
        }
        String part = "--b\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"f.csv\"\r\n\r\n%s\r\n";
        List<ClearingStatus> days = submit(
                "berlin",
                "",
                "multipart/form-data; boundary=b",
                (part.formatted("forecast", forecast) + part.formatted("grid_prices", prices) + "--b--\r\n")
                        .getBytes(UTF_8));

        assertThat(days.get(2).failure()).contains("heat in slot 5", "kW short");
        assertThat(days.get(3).result().rounds().get(0).mapePercent()).isLessThan(0.05);
        assertThat(
                        rig.sql(
                                "select day, status, warm_start_from from market.day_summary where site = 'berlin' order by day"))
                .containsExactly(
                        "2026-10-24|settled|null",
                        "2026-10-25|settled|2026-10-24",
                        "2026-10-26|failed|2026-10-25",
                        "2026-10-27|settled|2026-10-25");
        assertThat(
                        rig.sql(
                                "select count(distinct slot_start) from market.price_history where site = 'berlin' and day = '2026-10-25' and extract(hour from slot_start at time zone 'Europe/Berlin') = 2"))
                .containsExactly("2");
    }

    @Test
    void nothingButHealthIsOpenAndAnAnalystOnlyReads() throws Exception {
        for (Service service : List.of(pricing, history)) {
            assertThat(Web.get(service.url() + "/q/health/live", null).statusCode())
                    .isEqualTo(200);
            for (String path : List.of(
                    "/",
                    "/q/metrics",
                    "/q/openapi",
                    "/v1/sites/park/days/2026-04-01",
                    "/q/health/../metrics",
                    "/nowhere")) {
                assertProblem(Web.get(service.url() + path, null), 401, "token");
                assertProblem(Web.get(service.url() + path, "wrong"), 401, "token");
            }
            assertThat(Web.get(service.url() + "/q/openapi", analyst).body()).contains("/v1/sites/{site}/");
        }
        assertProblem(Web.post(pricing.url() + "/v1/sites/park/forecasts", analyst, CSV, new byte[1]), 403, "operator");
    }

    @Test
    void anOidcTokenHasTheRoleOfItsGroup() throws Exception {
        String url = pricing.url() + "/v1/sites/park/forecasts";
        byte[] file = "time,electricity_kw,grid_price\nsoon,1,1\n".getBytes(UTF_8);

        assertProblem(Web.post(url, provider.token("operator", 600), CSV, file), 400, "soon");
        assertProblem(Web.post(url, provider.token("analyst", 600), CSV, file), 403, "operator");
        assertProblem(Web.get(pricing.url() + "/q/metrics", provider.token("visitor", 600)), 403, "analyst");
        assertProblem(Web.post(url, provider.token("operator", -600), CSV, file), 401, "token");
        assertProblem(Web.post(url, new OidcProvider().token("operator", 600), CSV, file), 401, "token");
    }

    @Test
    void badRequestsGetAProblemThatNamesTheCause() throws Exception {
        String url = pricing.url() + "/v1/sites/park/forecasts";
        byte[] forecast = Files.readAllBytes(Cli.shipped("park").resolve("forecast.csv"));

        assertProblem(
                Web.post(
                        url,
                        operator,
                        CSV,
                        new String(forecast, UTF_8).replaceFirst("520.0", "NaN").getBytes(UTF_8)),
                400,
                "line 3");
        assertProblem(Web.post(url, operator, CSV, new byte[0]), 400, "empty");
        assertProblem(Web.post(url + "?days=-1", operator, CSV, forecast), 400, "days");
        assertProblem(Web.post(url + "?method=magic", operator, CSV, forecast), 400, "gd-drpr");
        assertProblem(Web.post(pricing.url() + "/v1/sites/moon/forecasts", operator, CSV, forecast), 404, "moon");
        assertProblem(Web.get(url, operator), 405, "");
        assertProblem(Web.get(history.url() + "/v1/clearings/7", analyst), 400, "UUID");
        assertProblem(Web.get(history.url() + "/v1/sites/%00/days/2026-04-01", analyst), 404, "no clearing");
        assertProblem(Web.get(history.url() + "/v1/sites/park/days/today", analyst), 400, "day");
        try (var socket =
                new Socket(InetAddress.getLoopbackAddress(), URI.create(url).getPort())) {
            socket.getOutputStream()
                    .write(("POST /v1/sites/park/forecasts HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
                                    + operator + "\r\nContent-Length: 99999999\r\n\r\n")
                            .getBytes(UTF_8));
            socket.shutdownOutput();
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .contains("413", "application/problem+json", "over the limit");
        }
    }
}
