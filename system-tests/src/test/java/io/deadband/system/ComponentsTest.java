package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The production overlay with every optional component. */
class ComponentsTest {
    private static final Path COMPONENTS = Manifests.K8S.resolve("components");
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    static Path folder;

    private static Manifests all;

    @BeforeAll
    static void render() throws IOException {
        try (Stream<Path> components = Files.list(COMPONENTS)) {
            String[] names =
                    components.map(each -> each.getFileName().toString()).toArray(String[]::new);
            all = Manifests.render(Manifests.withComponents(Manifests.copyOfProduction(folder), names));
        }
    }

    @Test
    void everyObjectWithASchemaAtHandFitsIt() throws IOException {
        var schemas = new ManifestSchemas();
        for (JsonNode object : all.objects()) {
            boolean atHand = ManifestSchemas.isCustom(object)
                    ? Files.isDirectory(ManifestSchemas.CRDS)
                    : !object.get("apiVersion").asText().startsWith("monitoring.coreos.com/");
            if (atHand) {
                assertThat(schemas.faults(object)).as(Manifests.name(object)).isEmpty();
            }
        }
    }

    @Test
    void aRestoreReplacesInitdbAndReplaysWhileNothingIsPriced() {
        JsonNode bootstrap = all.first("Cluster").at("/spec/bootstrap");
        assertThat(bootstrap.fieldNames()).toIterable().containsExactly("recovery");
        assertThat(bootstrap.at("/recovery/owner").asText()).isEqualTo("history");
        assertThat(all.named("Deployment", "pricing-service").at("/spec/replicas"))
                .hasToString("0");
        assertThat(all.named("Deployment", "history-store").at("/spec/replicas"))
                .hasToString("2");
        assertThat(all.named("Deployment", "history-store").findValue("env"))
                .anyMatch(variable -> variable.path("value").asText().startsWith("deadband-history-"));
    }

    @Test
    void outsidersNeedTlsAndAPassword() {
        JsonNode listener = all.first("Kafka").at("/spec/kafka/listeners/1");
        assertThat(listener.get("tls").asBoolean()).isTrue();
        assertThat(listener.at("/authentication/type").asText()).isEqualTo("scram-sha-512");
    }

    @Test
    void theRouteHasTlsKeepsTheMetricsInAndIsWhatAnswersLinkTo() {
        JsonNode route = all.first("Ingress").get("spec");
        String host = route.at("/rules/0/host").asText();
        assertThat(route.at("/tls/0/hosts/0").asText()).isEqualTo(host);
        assertThat(TlsProxy.routes(route, "/v1/sites")).isTrue();
        assertThat(TlsProxy.routes(route, "/q/metrics")).isFalse();
        assertThat(all.all("ConfigMap"))
                .anyMatch(map -> map.at("/data/DEADBAND_HISTORY_URL").asText().equals("https://" + host));
    }

    @Test
    void theMonitorFindsEachService() {
        JsonNode monitor = all.named("PodMonitor", "services").get("spec");
        assertThat(all.all("Deployment")).hasSize(3).allSatisfy(service -> {
            JsonNode pod = service.at("/spec/template");
            assertThat(LocalCluster.texts(pod.at("/metadata/labels")))
                    .containsAllEntriesOf(LocalCluster.texts(monitor.at("/selector/matchLabels")))
                    .containsEntry(monitor.get("jobLabel").asText(), Manifests.name(service));
            assertThat(monitor.at("/podMetricsEndpoints/0/port")).isEqualTo(pod.at("/spec/containers/0/ports/0/name"));
            assertThat(monitor.at("/podMetricsEndpoints/0/path")).isEqualTo(pod.findValue("prometheus.io/path"));
        });
    }

    @Test
    void everyAlertIsInTheManualAndPassesItsTest() throws IOException {
        JsonNode rules = all.first("PrometheusRule").get("spec");
        Files.writeString(folder.resolve("rules.yaml"), rules.toString());
        Path test = Files.copy(COMPONENTS.resolve("monitoring/alerts-test.yaml"), folder.resolve("test.yaml"));

        assertThat(Tool.output("promtool", "test", "rules", test)).contains("SUCCESS");
        List<String> alerts = rules.findValuesAsText("alert");
        assertThat(Files.readString(test)).contains(alerts);
        assertThat(Manual.page("monitoring")).contains(alerts);
    }

    @Test
    void everyQueryOfTheDashboardParses() throws IOException {
        List<String> queries = JSON.readTree(all.named("ConfigMap", "deadband-grafana")
                        .at("/data/deadband.json")
                        .asText())
                .findValuesAsText("expr");
        ObjectNode file = JSON.createObjectNode();
        var rules = file.putArray("groups").addObject().put("name", "panels").putArray("rules");
        queries.forEach(query ->
                rules.addObject().put("record", "panel_" + rules.size()).put("expr", query));

        assertThat(Tool.output(
                        "promtool",
                        "check",
                        "rules",
                        Files.writeString(folder.resolve("panels.yaml"), file.toString())))
                .contains(queries.size() + " rules found");
    }
}
