package io.deadband.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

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

    /** A copy of the production overlay, and of what it builds on, that a test may change. */
    static Path copyOfProduction(Path folder) {
        Tool.output("cp", "-R", K8S, folder);
        return folder.resolve("k8s/overlays/production");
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
