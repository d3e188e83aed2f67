package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.embedded.MarketClient;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.deadband.embedded.Services;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Entry;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;

/** A running market with a site, and mostly an aggregator, for each check, so that none meets what another left. */
final class Market implements AutoCloseable {
    /** Its topics do not exist. */
    static final String ABSENT = "absent";

    final Path folder;
    final Rig rig;
    final Service history;
    final Service pricing;
    final String operator;
    final String analyst;
    final OidcProvider provider = new OidcProvider();

    private final Map<String, Scene> scenes = new HashMap<>();

    Market(Path folder) throws Exception {
        this.folder = folder;
        for (String id : List.of("park", "bystander", "corrected", "cursed", "unopened", "tried", "sheet", "edited")) {
            add("park", id, site -> site);
        }
        Files.writeString(
                folder.resolve("sites/berlin.yaml"),
                Files.readString(folder.resolve("sites/park.yaml"))
                        .replace("id: park", "id: berlin")
                        .replace("Asia/Shanghai", "Europe/Berlin")
                        .replace("CNY", "EUR"));
        add("park-mixed", "crowded", site -> site);
        add("park", "outside", outsider("acme", 600));
        add("park", "hasty", outsider("noisy", 1));
        add("park", "forged", outsider("forger", 600));
        add("park", "packed", outsider("packer", 600));
        add("park", "unheard", outsider(ABSENT, 1));
        for (String id : List.of("dropped", "mended", "paged", "garbled")) {
            add("park", id, outsider(id + "-party", id.equals("garbled") ? 5 : 600));
        }
        add("park", "guide", site -> site.replace("la-1", "reader") + "\nnegotiation: {round_deadline_seconds: 600}\n");
        add("park", "late", outsider("latecomer", 600));
        add("park-15min", "tiny", outsider("pedant", 600));
        add(
                "park",
                "example",
                site -> site.replace("la-1", "python") + "\nnegotiation: {round_deadline_seconds: 600}\n");
        rig = new Rig(folder.resolve("data"));
        operator = rig.data.secret(Services.OPERATOR_TOKEN);
        analyst = rig.data.secret(Services.ANALYST_TOKEN);
        history = rig.services.history("history", rig.broker.address());
        pricing = provider.trustedBy(rig.services.pricing("pricing", rig.broker.address(), folder.resolve("sites")))
                .with("DEADBAND_HISTORY_URL", history.url())
                .with("DEADBAND_MAX_AGGREGATORS", "3")
                .with("DEADBAND_SITE_GRACE_SECONDS", "1");
        history.with("DEADBAND_PRICING_URL", pricing.url()).with("DEADBAND_OPEN_PRICES", "true");
    }

    void start() throws Exception {
        rig.createTopics(
                "la-1",
                "acme",
                "noisy",
                "forger",
                "packer",
                "pedant",
                "python",
                "reader",
                "dropped-party",
                "mended-party",
                "paged-party",
                "garbled-party");
        List<Server> servers = List.of(
                rig.start("history", history),
                rig.start(
                        "aggregators",
                        rig.services.aggregators(
                                "aggregators",
                                rig.broker.address(),
                                Cli.shipped("park").resolve("aggregators"))));
        rig.start("pricing", pricing);
        servers.forEach(Server::awaitReady);
        Patience.untilAsserted(() -> assertThat(
                        Web.get(pricing.url() + "/q/health/ready", null).statusCode())
                .isEqualTo(200));
    }

    private void add(String shipped, String id, UnaryOperator<String> edit) throws IOException {
        scenes.put(id, Scene.of(shipped, id, folder.resolve("sites"), edit));
    }

    private static UnaryOperator<String> outsider(String id, int deadlineSeconds) {
        return site -> site.replace("la-1", id) + "\nnegotiation: {max_rounds: 1, round_deadline_seconds: "
                + deadlineSeconds + "}\n";
    }

    Scene scene(String site) {
        return scenes.get(site);
    }

    CompletableFuture<List<ClearingStatus>> begin(Entry.Inputs day) throws IOException {
        return Background.clear(rig.client(history), List.of(day));
    }

    ClearingStatus clear(Entry.Inputs day) throws IOException {
        return Background.finish(begin(day)).get(0);
    }

    /** Sends the park's forecast, after an edit, and returns the answer. */
    JsonNode post(String site, String query, UnaryOperator<String> edit) throws Exception {
        HttpResponse<String> answer = Web.post(
                pricing.url() + "/v1/sites/" + site + "/forecasts?" + query,
                operator,
                Web.CSV,
                edit.apply(Files.readString(Cli.shipped("park").resolve("forecast.csv")))
                        .getBytes(UTF_8));
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(query.contains("dry_run=true") ? 200 : 202);
        return Web.json(answer);
    }

    ClearingStatus awaitEnd(JsonNode ticket) throws IOException {
        return rig.client(history).awaitStored(UUID.fromString(ticket.get("id").asText()));
    }

    List<ClearingStatus> submit(String site, String query, String type, byte[] file) throws Exception {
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

    @Override
    public void close() throws IOException {
        rig.close();
    }
}
