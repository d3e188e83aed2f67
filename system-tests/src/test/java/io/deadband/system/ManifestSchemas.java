package io.deadband.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.gson.JsonParseException;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.kubernetes.client.openapi.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds what an API server's strict validation would: unknown fields, missing ones, wrong types and wrong choices. */
final class ManifestSchemas {

    /** A folder with the CRDs of Strimzi and CloudNativePG. Without it, their objects go unchecked. */
    static final Path CRDS = Cli.HOME.resolve(System.getenv().getOrDefault("K8S_CRDS", "../shared/data/k8s-crds"));

    /** Kubernetes' published schemas give these choices in prose only. */
    private static final Map<String, String> CHOICES = Map.of(
            "protocol", "TCP|UDP|SCTP",
            "policyTypes", "Ingress|Egress",
            "operator", "In|NotIn|Exists|DoesNotExist",
            "pathType", "Exact|Prefix|ImplementationSpecific",
            "restartPolicy", "Always|OnFailure|Never",
            "whenUnsatisfiable", "DoNotSchedule|ScheduleAnyway",
            "nodeTaintsPolicy", "Honor|Ignore",
            "unhealthyPodEvictionPolicy", "IfHealthyBudget|AlwaysAllow",
            "seccompProfile", "RuntimeDefault|Localhost|Unconfined");

    private final Map<String, JsonNode> custom = new HashMap<>();

    ManifestSchemas() throws IOException {
        // Sets up the static Gson of the generated classes.
        var unused = new JSON();
        if (Files.isDirectory(CRDS)) {
            try (Stream<Path> files = Files.walk(CRDS)) {
                for (Path file :
                        files.filter(path -> path.toString().endsWith(".yaml")).toList()) {
                    Manifests.parse(Files.readString(file))
                            .all("CustomResourceDefinition")
                            .forEach(this::learn);
                }
            }
        }
    }

    private void learn(JsonNode crd) {
        for (JsonNode version : crd.at("/spec/versions")) {
            JsonNode schema = version.at("/schema/openAPIV3Schema");
            close(schema);
            if (version.path("served").asBoolean()) {
                custom.put(
                        crd.at("/spec/group").asText() + "/"
                                + version.path("name").asText() + " "
                                + crd.at("/spec/names/kind").asText(),
                        schema);
            }
        }
    }

    /** A CRD refuses the fields that it does not list, where JSON Schema would let them pass. */
    private static void close(JsonNode schema) {
        if (schema.has("properties") && !schema.has("x-kubernetes-preserve-unknown-fields")) {
            ((ObjectNode) schema).put("additionalProperties", false);
        }
        schema.path("properties").forEach(ManifestSchemas::close);
        Stream.of("items", "additionalProperties").filter(schema::has).forEach(key -> close(schema.get(key)));
    }

    static boolean isCustom(JsonNode object) {
        return object.path("apiVersion").asText().matches(".*\\.(strimzi|cnpg)\\.io/.*");
    }

    List<String> faults(JsonNode object) throws IOException {
        String type =
                object.path("apiVersion").asText() + " " + object.path("kind").asText();
        if (!isCustom(object)) {
            return builtInFaults(object, type);
        }
        if (!custom.containsKey(type)) {
            return List.of("no CRD serves " + type);
        }
        List<String> faults = new ArrayList<>(modelFaults(object.get("metadata"), "V1ObjectMeta"));
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V4)
                .getSchema(custom.get(type))
                .validate(object)
                .forEach(message -> faults.add(message.getMessage()));
        return faults;
    }

    private static List<String> builtInFaults(JsonNode object, String type) throws IOException {
        return type.matches("v1 (ConfigMap|Secret|Service)|apps/v1 Deployment|batch/v1 Job"
                        + "|policy/v1 PodDisruptionBudget|networking.k8s.io/v1 (NetworkPolicy|Ingress)")
                ? modelFaults(object, "V1" + object.path("kind").asText())
                : List.of("unknown type " + type);
    }

    /** Reading into the generated class finds unknown and missing fields, and writing it back finds coerced types. */
    private static List<String> modelFaults(JsonNode object, String model) throws IOException {
        try {
            Object read =
                    JSON.deserialize(object.toString(), Class.forName("io.kubernetes.client.openapi.models." + model));
            List<String> faults = new ArrayList<>();
            compare("", object, new ObjectMapper().readTree(JSON.serialize(read)), faults);
            return faults;
        } catch (JsonParseException | IllegalArgumentException | ClassNotFoundException e) {
            return List.of(e.toString());
        }
    }

    private static void compare(String path, JsonNode given, JsonNode read, List<String> faults) {
        if (given.isObject()) {
            given.properties()
                    .forEach(field ->
                            compare(path + "/" + field.getKey(), field.getValue(), read.path(field.getKey()), faults));
        } else if (given.isArray()) {
            for (int index = 0; index < given.size(); index++) {
                compare(path + "/" + index, given.get(index), read.path(index), faults);
            }
        } else if (!given.equals(read)) {
            faults.add(path + ": " + given + " is read as " + read);
        } else {
            CHOICES.forEach((field, choices) -> {
                if (path.matches(".*/" + field + "(/\\d+|/type)?")
                        && !given.asText().matches(choices)) {
                    faults.add(path + ": " + given + " is not one of " + choices);
                }
            });
        }
    }
}
