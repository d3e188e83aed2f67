package io.deadband.system;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;

/** Kubernetes objects, as a cluster would be given them. */
record Manifests(List<JsonNode> objects) {

    static final Path K8S = Cli.HOME.resolve("k8s");

    static Manifests render(Path overlay) {
        return parse(Tool.output("kubectl", "kustomize", overlay));
    }

    static Manifests parse(String yaml) {
        try (var documents = new YAMLMapper().readerFor(JsonNode.class).<JsonNode>readValues(yaml)) {
            return new Manifests(documents.readAll());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What the installation's script for secrets makes. */
    static Manifests secrets() {
        return parse(Tool.output(K8S.resolve("secrets")));
    }

    /** The compose file, with its anchors resolved. */
    static JsonNode compose() throws IOException {
        return new YAMLMapper().valueToTree(new Yaml().load(Files.readString(K8S.resolve("compose/compose.yaml"))));
    }

    /** A copy of the production overlay, and of what it builds on, that a test may change. */
    static Path copyOfProduction(Path folder) {
        Tool.output("cp", "-R", K8S, folder);
        return folder.resolve("k8s/overlays/production");
    }

    /** Adds some of {@code k8s/components} to such a copy, as its user would. */
    static Path withComponents(Path overlay, String... components) throws IOException {
        Path file = overlay.resolve("kustomization.yaml");
        String listed = Stream.of(components)
                .map(name -> "  - ../../components/" + name + "\n")
                .collect(joining());
        Files.writeString(file, Files.readString(file).replace("  - replicas\n", "  - replicas\n" + listed));
        return overlay;
    }

    /** A day that production's example site can serve, with as many hours as its clock gives it. */
    static String forecastOfExampleSite(LocalDate day) {
        ZoneId zone = ZoneId.of("Europe/Berlin");
        return Stream.iterate(day.atStartOfDay(zone), hour -> hour.toLocalDate().equals(day), hour -> hour.plusHours(1))
                .map(hour -> hour.toOffsetDateTime() + ",600,800,100," + (hour.getHour() < 7 ? 0.1 : 0.25) + "\n")
                .collect(joining("", "time,electricity_kw,heat_kw,cooling_kw,grid_price\n", ""));
    }

    static String name(JsonNode object) {
        return object.at("/metadata/name").asText();
    }

    List<JsonNode> all(String kind) {
        return objects.stream()
                .filter(object -> object.path("kind").asText().equals(kind))
                .toList();
    }

    JsonNode first(String kind) {
        return all(kind).get(0);
    }

    JsonNode named(String kind, String name) {
        return all(kind).stream()
                .filter(object -> name(object).equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("there is no " + kind + " " + name));
    }
}
