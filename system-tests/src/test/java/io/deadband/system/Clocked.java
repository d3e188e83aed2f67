package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.embedded.DataFolder;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.deadband.embedded.Services;
import io.deadband.embedded.internal.ClockFile;
import io.deadband.events.Json;
import io.deadband.events.internal.ClockSetting;
import io.deadband.events.internal.SiteStatus;
import io.deadband.forecast.internal.Column;
import io.deadband.market.Carrier;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A running market whose clock a test moves. It stands still in between. */
final class Clocked implements AutoCloseable {
    static final ZoneId ZONE = ZoneId.of("Europe/Berlin");
    static final List<String> TENANTS = List.of("flats", "offices", "workshop");

    final Rig rig;
    final Service history;
    final List<Service> pricing = new ArrayList<>();
    final List<Server> servers = new ArrayList<>();
    private final ClockFile clock;
    final String token;
    private final Path sites;
    private Instant now;

    /** @param settings further ones for pricing-service */
    Clocked(Path folder, int replicas, Instant start, Map<String, String> settings) throws Exception {
        rig = new Rig(folder.resolve("data"));
        sites = Files.createDirectories(folder.resolve("sites"));
        token = rig.data.secret(Services.OPERATOR_TOKEN);
        clock = ClockFile.in(rig.data);
        now = start;
        clock.set(ClockSetting.standingAt(start));
        rig.createTopics(TENANTS.toArray(String[]::new));
        history = rig.services.history("history", rig.broker.address());
        clock.setting().forEach(history::with);
        for (int replica = 0; replica < replicas; replica++) {
            Service service = rig.services.pricing("pricing-" + replica, rig.broker.address(), sites);
            clock.setting().forEach(service::with);
            settings.forEach(service::with);
            pricing.add(service);
            servers.add(rig.start("pricing-" + replica, service));
        }
        servers.add(rig.start(
                "history", history.with("DEADBAND_PRICING_URL", pricing.get(0).url())));
        servers.add(rig.start(
                "aggregators",
                rig.services.aggregators(
                        "aggregators", rig.broker.address(), Cli.shipped("live").resolve("aggregators"))));
        servers.forEach(Server::awaitReady);
    }

    /** The shipped site that runs by itself, under another id, with short negotiations and only some of its tenants. */
    static String site(String id, Collection<String> tenants) throws IOException {
        String shipped =
                Files.readString(Cli.shipped("live").resolve("site.yaml")).replace("id: live", "id: " + id);
        String[] parts = shipped.split("(?m)(?=^  - id: )", -1);
        return "negotiation: {max_rounds: 2, round_deadline_seconds: 600}\n" + parts[0]
                + Stream.of(parts)
                        .skip(1)
                        .filter(part -> tenants.stream().anyMatch(part::contains))
                        .collect(Collectors.joining());
    }

    Instant now() {
        return now;
    }

    LocalDate today() {
        return LocalDate.ofInstant(now, ZONE);
    }

    void moveTo(Instant later) throws IOException {
        assertThat(later).isAfterOrEqualTo(now);
        now = later;
        clock.set(ClockSetting.standingAt(later));
    }

    /** Writes a site's file, and returns once every replica has read it. */
    void serve(String id, String yaml) throws Exception {
        DataFolder.writePrivately(sites.resolve(id + ".yaml"), yaml.getBytes(UTF_8));
        for (Service replica : pricing) {
            assertThat(Web.get(replica.url() + "/v1/sites", token).body())
                    .contains("\"" + id + "\"")
                    .doesNotContain(".yaml");
        }
    }

    void drop(String id) throws IOException {
        Files.delete(sites.resolve(id + ".yaml"));
    }

    /** Moves the clock on by a minute, and waits until a site's schedule has done all that is due by then. */
    void settle(String site) throws IOException {
        moveTo(now.plusSeconds(60));
        Patience.until(
                () -> pricing.stream()
                        .flatMap(replica -> replica.get("/v1/sites/" + site + "/status?brief=true", token).stream())
                        .filter(answer -> answer.statusCode() == 200)
                        .map(answer ->
                                Json.read(answer.body(), SiteStatus.class).idleAt())
                        .toList(),
                idle -> idle.contains(now));
    }

    HttpResponse<String> post(String site, String route, String body) throws IOException, InterruptedException {
        return Web.post(pricing.get(0).url() + "/v1/sites/" + site + route, token, Web.CSV, body.getBytes(UTF_8));
    }

    /** The same, for a request that must be taken. */
    JsonNode send(String site, String route, String body) throws IOException, InterruptedException {
        HttpResponse<String> answer = post(site, route, body);
        assertThat(answer.statusCode()).as(route + " " + answer.body()).isBetween(200, 202);
        return Web.json(answer);
    }

    /** Tells how the plant is measured now. */
    void sendState(String site, String yaml) throws IOException, InterruptedException {
        String form = "--b\r\nContent-Disposition: form-data; name=\"state\"; filename=\"state.yaml\"\r\n\r\n" + yaml
                + "\r\n--b--\r\n";
        HttpResponse<String> answer = Web.post(
                pricing.get(0).url() + "/v1/sites/" + site + "/days/today/plan",
                token,
                "multipart/form-data; boundary=b",
                form.getBytes(UTF_8));
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    }

    HttpResponse<String> get(String site, String route) throws IOException, InterruptedException {
        return Web.get(history.url() + "/v1/sites/" + site + route, token);
    }

    <T> T get(String site, String route, Class<T> type) throws IOException, InterruptedException {
        HttpResponse<String> answer = get(site, route);
        assertThat(answer.statusCode()).as(route + " " + answer.body()).isEqualTo(200);
        return Json.read(answer.body().getBytes(UTF_8), type);
    }

    /** The rows of a day's sheet, each by its columns. None if the day has no plan. */
    List<Map<String, String>> sheet(String site, LocalDate day) throws IOException, InterruptedException {
        HttpResponse<String> answer = Web.getCsv(history.url() + "/v1/sites/" + site + "/days/" + day, token);
        List<String[]> lines = answer.statusCode() == 200
                ? answer.body().lines().map(line -> line.split(",", -1)).toList()
                : List.of();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(column -> lines.get(0)[column], column -> cells[column])))
                .toList();
    }

    /** Takes the site's id for each {@code %s}. */
    List<String> sql(String site, String query) throws SQLException {
        return rig.sql(query.replace("%s", "'" + site + "'"));
    }

    /** Hourly rows. */
    static String table(Instant from, Instant until, Map<String, ToDoubleFunction<Instant>> columns) {
        var csv = new StringBuilder("time," + String.join(",", columns.keySet()) + "\n");
        for (Instant hour = from; hour.isBefore(until); hour = hour.plusSeconds(3600)) {
            csv.append(hour.atZone(ZONE).toOffsetDateTime());
            for (ToDoubleFunction<Instant> column : columns.values()) {
                csv.append(',').append(column.applyAsDouble(hour));
            }
            csv.append('\n');
        }
        return csv.toString();
    }

    static Instant startOf(LocalDate day) {
        return day.atStartOfDay(ZONE).toInstant();
    }

    /** A made-up load in whole kW, which follows from its column and its hour alone. */
    static double kw(String column, Instant hour) {
        double size = (column.contains(".") ? 0.25 : 1) * (column.contains("cooling") ? 100 : 500);
        double noise = new SplittableRandom(column.hashCode() * 31L + hour.getEpochSecond()).nextDouble(0.95, 1.05);
        return Math.rint(size
                * noise
                * (1 + 0.4 * Math.sin(Math.PI * (hour.atZone(ZONE).getHour() - 7) / 12)));
    }

    static double price(Instant hour) {
        return (10 + 2 * Math.abs(hour.atZone(ZONE).getHour() - 4)) / 100.0;
    }

    /** The loads of the site, for an empty id, or of a tenant. */
    static Map<String, ToDoubleFunction<Instant>> loads(String id) {
        Map<String, ToDoubleFunction<Instant>> columns = new TreeMap<>();
        Carrier.ALL.stream()
                .map(carrier -> Column.of(id, carrier).toString())
                .forEach(column -> columns.put(column, hour -> kw(column, hour)));
        return columns;
    }

    @Override
    public void close() throws IOException {
        rig.close();
    }
}
