package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.deadband.clearing.DayResult;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.deadband.embedded.Services;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.Topics;
import io.deadband.files.DayRange;
import io.deadband.files.ForecastFile;
import io.deadband.files.SiteFile;
import io.deadband.files.Upload;
import io.deadband.market.Slots;
import io.deadband.revision.Method;
import io.deadband.site.Site;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.commons.io.file.PathUtils;

/**
 * A running market with a little of everything behind it: both clock changes, all three methods, days cleared twice,
 * customers who change, an aggregator that is silent or talks nonsense, a failed day, a failed
 * correction and an open day.
 */
final class Past implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(2);
    static final String NONSENSE = "=1+1<img src=x onerror=alert(1)>";
    static final String BATTERY = "@<b>Bätterie</b>";

    final Rig rig;
    final Service history;
    final String token;

    /** The last result of each day. */
    final Map<String, DayResult> results = new HashMap<>();

    private final HttpClient http =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private final Path folder;
    private final String siteYaml;

    Past(Path folder) throws IOException {
        this.folder = folder;
        PathUtils.copyDirectory(Path.of("src/test/resources/one-tenant"), folder.resolve("case"));
        siteYaml = Files.readString(folder.resolve("case/site.yaml"))
                .replace("id: my-campus", "id: park")
                .replace("objective: welfare", "objective: profit")
                .replace("id: tenants", "id: la-1")
                .replace("name: battery", "name: '" + BATTERY + "'");
        rig = new Rig(folder.resolve("data"));
        history = rig.services.history(Service.HISTORY, rig.broker.address());
        token = rig.data.secret(Services.ANALYST_TOKEN);
    }

    /** Starts the services on an empty history. */
    void start() throws Exception {
        Path sites = Files.createDirectory(folder.resolve("sites"));
        Files.writeString(sites.resolve("park.yaml"), siteYaml);
        Files.writeString(sites.resolve("annex.yaml"), outsiderYaml("annex", "guest", 1));
        Files.writeString(sites.resolve("depot.yaml"), outsiderYaml("depot", "la-2", 1));
        Path simulated = Files.createDirectory(folder.resolve("simulated"));
        Files.writeString(
                simulated.resolve("la-1.yaml"),
                Files.readString(folder.resolve("case/aggregators/tenants.yaml"))
                        + "drift: [{from: 2026-04-02, a: 1.1}]\n");
        rig.createTopics("la-1", "la-2", "guest");
        String kafka = rig.broker.address();
        List.of(
                        rig.start(Service.HISTORY, history),
                        rig.start(Service.PRICING, rig.services.pricing(Service.PRICING, kafka, sites)),
                        rig.start(Service.AGGREGATORS, rig.services.aggregators(Service.AGGREGATORS, kafka, simulated)))
                .forEach(Server::awaitReady);
    }

    void clearTheDays() throws Exception {
        rig.send(Topics.responses("la-2"), null, NONSENSE.getBytes(UTF_8));
        rig.client(history)
                .clear(
                        List.of(
                                day(siteYaml, "2026-03-28", 60, 1, Method.GD_DRPR, false),
                                day(siteYaml, "2026-03-29", 60, 1, Method.GD_DRPR, false),
                                day(siteYaml, "2026-04-01", 60, 1, Method.FIXED, false),
                                day(siteYaml, "2026-04-01", 60, 1, Method.GD_DRPR, false),
                                day(siteYaml, "2026-04-02", 60, 1, Method.GD_DRPR, true),
                                day(siteYaml, "2026-04-02", 60, 1, Method.GD_DRPR, false),
                                day(
                                        siteYaml + "negotiation: {max_rounds: 2}\n",
                                        "2026-04-03",
                                        60,
                                        1,
                                        Method.GD_DRPR_PAPER,
                                        false),
                                day(siteYaml, "2026-04-04", 60, 100, Method.GD_DRPR, false),
                                day(outsiderYaml("park", "la-2", 1), "2026-04-05", 60, 1, Method.GD_DRPR, false),
                                day(siteYaml, "2026-04-06", 60, 1, Method.FIXED, false),
                                day(siteYaml, "2026-10-25", 15, 1, Method.GD_DRPR, false)),
                        (status, repeated) -> results.put(status.day().toString(), status.result()));
        rig.client(history)
                .clear(List.of(day(siteYaml, "2026-03-29", 60, 100, Method.GD_DRPR, false)), (status, repeated) -> {});
        open("park", "la-2", "2026-10-26");
        await().atMost(PATIENCE).until(() -> !rig.sql("select from rejection").isEmpty());
    }

    /** Begins a day of one round, which waits for an outside party. */
    void open(String site, String aggregator, String date) throws Exception {
        var request = new Entry.Requested(
                UUID.randomUUID(), day(outsiderYaml(site, aggregator, 3600), date, 60, 1, Method.GD_DRPR, false));
        rig.send(Topics.JOURNAL, site, Json.write(request));
        await().atMost(PATIENCE)
                .until(() -> !rig.sql("select from clearing where id = '" + request.clearing() + "'")
                        .isEmpty());
    }

    private String outsiderYaml(String site, String aggregator, int deadlineSeconds) {
        return siteYaml.replace("id: park", "id: " + site).replace("id: la-1", "id: " + aggregator)
                + "negotiation: {max_rounds: 1, round_deadline_seconds: " + deadlineSeconds + "}\n";
    }

    private static Entry.Inputs day(
            String yaml, String date, int minutes, double heatFactor, Method method, boolean cold) {
        Site site = SiteFile.read(new Upload("site.yaml", yaml.getBytes(UTF_8)));
        var csv = new StringBuilder("time,electricity_kw,heat_kw,cooling_kw,pv_kw,wind_kw,grid_price\n");
        for (var start : Slots.of(LocalDate.parse(date), ZoneId.of("Europe/Berlin"), minutes)
                .starts()) {
            double noon = Math.sin(Math.PI * start.getHour() / 24);
            csv.append(start)
                    .append(',')
                    .append(500 + 400 * noon)
                    .append(',')
                    .append(heatFactor * (500 - 100 * noon))
                    .append(",80,")
                    .append(150 * noon)
                    .append(",50,")
                    .append(0.10 + 0.25 * noon)
                    .append('\n');
        }
        var forecast = new Upload("forecast.csv", csv.toString().getBytes(UTF_8));
        return new Entry.Inputs(
                site,
                ForecastFile.read(forecast, site, null, new DayRange(null, null), notice -> {})
                        .get(0),
                method,
                cold,
                "");
    }

    /** A GET as the analyst. */
    HttpResponse<String> get(String path, String accept) throws IOException, InterruptedException {
        return get(HttpRequest.newBuilder(URI.create(history.url() + path))
                .header("Authorization", "Bearer " + token)
                .header("Accept", accept));
    }

    HttpResponse<String> get(HttpRequest.Builder request) throws IOException, InterruptedException {
        return http.send(
                request.version(HttpClient.Version.HTTP_1_1).build(), HttpResponse.BodyHandlers.ofString(UTF_8));
    }

    @Override
    public void close() throws IOException {
        rig.close();
    }
}
