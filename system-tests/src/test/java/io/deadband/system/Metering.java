package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.DayResult;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.deadband.embedded.Services;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Json;
import io.deadband.events.Notice;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.site.Forecast;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A running market whose sites have meters and a plant that runs through midnight. Each check has a site of its own. */
final class Metering implements AutoCloseable {
    static final String AGGREGATOR = "la-1";

    final Rig rig;
    final Service history;
    final Service pricing;
    final Server historyServer;
    final Server pricingServer;
    final String operator;
    final String analyst;
    final Party party;

    private final Path folder;
    private final Deque<Scene> unused = new ArrayDeque<>();

    Metering(Path folder, int sites) throws Exception {
        this.folder = folder;
        for (int i = 0; i < sites; i++) {
            unused.add(scene("site-" + i, site -> site));
        }
        rig = new Rig(folder.resolve("data"));
        operator = rig.data.secret(Services.OPERATOR_TOKEN);
        analyst = rig.data.secret(Services.ANALYST_TOKEN);
        rig.createTopics(AGGREGATOR);
        history = rig.services.history("history", rig.broker.address());
        pricing = rig.services
                .pricing("pricing", rig.broker.address(), folder.resolve("sites"))
                .with("DEADBAND_HISTORY_URL", history.url());
        history.with("DEADBAND_PRICING_URL", pricing.url());
        historyServer = rig.start("history", history);
        pricingServer = rig.start("pricing", pricing);
        rig.start(
                "aggregators",
                rig.services.aggregators(
                        "aggregators", rig.broker.address(), Cli.shipped("park").resolve("aggregators")));
        party = new Party(rig.broker, AGGREGATOR);
    }

    private Scene scene(String id, UnaryOperator<String> edit) throws IOException {
        return Scene.of(
                "park",
                id,
                folder.resolve("sites"),
                site -> edit.apply(site) + "\nhorizon: rolling\ndeviation: {price: 0.5}\n");
    }

    /** Writes a site's file anew, as an edit of the shipped one, and returns once pricing-service has it. */
    Scene edit(Scene scene, UnaryOperator<String> edit) throws IOException, InterruptedException {
        Scene edited = scene(scene.site().id(), edit);
        Web.assertProblem(post(edited, "/meters", new byte[0]), 400, "meters");
        return edited;
    }

    Scene nextSite() {
        List.of(historyServer, pricingServer).forEach(Server::awaitReady);
        return unused.remove();
    }

    DayResult clear(Scene scene, int day) throws IOException {
        ClearingStatus status = Background.finish(Background.clear(rig.client(history), List.of(scene.inputs(day))))
                .get(0);
        assertThat(status.failure()).isNull();
        return status.result();
    }

    /** The load that the day's award leaves. */
    static ByCarrier<Series> awardedKw(Scene scene, DayResult result) {
        Forecast day = scene.days().stream()
                .filter(each -> each.day().equals(result.day()))
                .findAny()
                .orElseThrow();
        return result.responses()
                .get(AGGREGATOR)
                .applyTo(
                        day.baselineKw(scene.site().aggregators().get(0)),
                        scene.site().substitution());
    }

    /** Some slots as a table, with a prefix before each load's heading. */
    static byte[] table(String prefix, List<OffsetDateTime> slots, ByCarrier<Series> kw, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(slot -> slots.get(slot) + "," + kw.electricity().get(slot) + ","
                        + kw.heat().get(slot) + "," + kw.cooling().get(slot) + "\n")
                .collect(Collectors.joining(
                        "", "time,%1$selectricity_kw,%1$sheat_kw,%1$scooling_kw\n".formatted(prefix), ""))
                .getBytes(UTF_8);
    }

    HttpResponse<String> post(Scene scene, String route, byte[] file) throws IOException, InterruptedException {
        return Web.post(pricing.url() + "/v1/sites/" + scene.site().id() + route, operator, Web.CSV, file);
    }

    <T> T get(Scene scene, String route, Class<T> type) throws IOException, InterruptedException {
        HttpResponse<String> answer =
                Web.get(history.url() + "/v1/sites/" + scene.site().id() + route, analyst);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return Json.read(answer.body().getBytes(UTF_8), type);
    }

    /** Takes the site's id for each {@code %s}. */
    List<String> sql(Scene scene, String query) throws SQLException {
        return rig.sql(query.replace("%s", "'" + scene.site().id() + "'"));
    }

    List<Notice.Statement> notices(Scene scene, int count) {
        return Patience.until(
                () -> party.notices(Notice.Statement.class).stream()
                        .filter(notice -> notice.site().equals(scene.site().id()))
                        .toList(),
                found -> found.size() >= count);
    }

    @Override
    public void close() throws IOException {
        party.close();
        rig.close();
    }
}
