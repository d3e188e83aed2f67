package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.clearing.DayResult;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.deadband.embedded.Services;
import io.deadband.events.ClearingStatus;
import io.deadband.market.Slots;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.commons.io.file.PathUtils;

/** A running market whose tenants come without Kafka. The plaza is the site that {@code init} writes. */
final class Tenancy implements AutoCloseable {
    static final String SITE_NAME = "Königs <b>Plaza</b>";
    static final String TENANT_NAME = "=Büro & Co <img src=x>";
    static final String OPENADR = "/openadr3/3.1.0";

    /** The plaza's days: of 23 hours, of quarter hours, one that is cleared twice, and of 25 hours. */
    static final List<String> DAYS = List.of("2026-03-29", "2026-04-01", "2026-04-02", "2026-10-25");

    private static final List<String> AGGREGATORS = List.of(
            "la-1",
            "la-2",
            "la-3",
            "la-4",
            "offices",
            "flats",
            "workshop",
            "by-kafka",
            "by-http",
            "pedant",
            "idle",
            "rotor");

    final Path folder;
    final Rig rig;
    final Service history;
    final Service pricing;
    final Service gateway;
    final Server gatewayServer;
    final String operator;
    final String analyst;
    final OidcProvider provider = new OidcProvider();
    final Scene mixed;
    final Scene strict;
    private final List<String> firstDay;

    Tenancy(Path folder) throws Exception {
        this.folder = folder;
        Path sites = folder.resolve("sites");
        Path simulated = Scene.hosting("park-mixed", folder.resolve("simulated"), "la-1", "la-2");
        mixed = Scene.of(
                "park-mixed",
                "mixed",
                sites,
                site -> site + "\nnegotiation: {round_deadline_seconds: 600}\ndeviation: {price: 0.5}\n");
        strict = Scene.of(
                "park",
                "strict",
                sites,
                site -> site.replace("la-1", "pedant")
                        + "\nnegotiation: {max_rounds: 1, round_deadline_seconds: 600}\n");

        Cli.succeed(Cli.HOME, folder, "init", "starter");
        PathUtils.copyDirectory(folder.resolve("starter/aggregators"), simulated);
        firstDay = Files.readAllLines(folder.resolve("starter/forecast.csv")).subList(0, 25);
        String starter = Files.readString(folder.resolve("starter/site.yaml"));
        Files.writeString(
                sites.resolve("plaza.yaml"),
                starter.replace("id: my-campus", "id: plaza\nname: '" + SITE_NAME + "'")
                        .replace("- id: offices", "- id: offices\n    name: '" + TENANT_NAME + "'")
                        .replace(
                                "{scheme: two_part}",
                                "{scheme: two_part, export_price: 0.07, estimate_after_days: 1}"));
        Files.writeString(
                sites.resolve("sample.yaml"),
                ofTheSample(starter.replace("id: my-campus", "id: sample"))
                                .replace("{max_rate: 0.10,", "{max_rate: 0.10, max_kwh: 5, efficiency: 0.9,")
                        + "\nnegotiation: {round_deadline_seconds: 600}\n");

        rig = new Rig(folder.resolve("data"));
        operator = rig.data.secret(Services.OPERATOR_TOKEN);
        analyst = rig.data.secret(Services.ANALYST_TOKEN);
        rig.services.makeTokens(AGGREGATORS);
        rig.createTopics(AGGREGATORS.toArray(String[]::new));
        String kafka = rig.broker.address();
        gateway = provider.trustedBy(rig.services.aggregators("aggregators", kafka, simulated));
        pricing = rig.services.pricing("pricing", kafka, sites);
        history = provider.trustedBy(rig.services.history("history", kafka))
                .with("DEADBAND_PRICING_URL", pricing.url())
                .with("DEADBAND_GATEWAY_URL", gateway.url());
        gatewayServer = rig.start("aggregators", gateway);
        List.of(gatewayServer, rig.start("history", history), rig.start("pricing", pricing))
                .forEach(Server::awaitReady);
    }

    static String ofTheSample(String text) {
        return text.replace("offices", "by-kafka").replace("flats", "by-http");
    }

    void clearThePlaza() throws Exception {
        for (String day : DAYS) {
            awaitEnd(send("plaza", forecast(day, day.equals("2026-04-01") ? 15 : 60)));
        }
    }

    /** The starter's first day, on another date. */
    String forecast(String day, int minutes) {
        return Slots.of(LocalDate.parse(day), ZoneId.of("Europe/Berlin"), minutes).starts().stream()
                .map(start -> firstDay.get(1 + start.getHour()).replaceFirst("[^,]*", start.toString()))
                .collect(Collectors.joining("\n", firstDay.get(0) + "\n", "\n"));
    }

    UUID send(String site, String forecast) throws Exception {
        HttpResponse<String> accepted = post("/v1/sites/" + site + "/forecasts", operator, forecast);
        assertThat(accepted.statusCode()).as(accepted.body()).isEqualTo(202);
        return UUID.fromString(Web.json(accepted).at("/clearings/0/id").asText());
    }

    DayResult awaitEnd(UUID clearing) throws IOException {
        ClearingStatus status = rig.client(history).awaitStored(clearing);
        assertThat(status.failure()).isNull();
        return status.result();
    }

    Path tokenFile(String aggregator) {
        return rig.data.secretFile(Services.AGGREGATOR_TOKENS + "/" + aggregator);
    }

    String token(String aggregator) throws IOException {
        return Files.readString(tokenFile(aggregator)).strip();
    }

    HttpResponse<String> get(String path, String token) throws IOException, InterruptedException {
        return Web.get(history.url() + path, token);
    }

    HttpResponse<String> post(String path, String token, String body) throws IOException, InterruptedException {
        return Web.post(history.url() + path, token, "text/plain", body.getBytes(UTF_8));
    }

    JsonNode read(String path, String token) throws IOException, InterruptedException {
        HttpResponse<String> answer = get(path, token);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return Web.json(answer);
    }

    /** One of an aggregator's own routes. */
    JsonNode own(String aggregator, String route) throws IOException, InterruptedException {
        return read("/v1/aggregators/" + aggregator + route, token(aggregator));
    }

    HttpResponse<String> respond(String aggregator, byte[] message) throws IOException, InterruptedException {
        return post("/v1/aggregators/" + aggregator + "/responses", token(aggregator), new String(message, UTF_8));
    }

    @Override
    public void close() throws IOException {
        rig.close();
    }
}
