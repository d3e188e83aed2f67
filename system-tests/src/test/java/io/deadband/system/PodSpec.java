package io.deadband.system;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;

/** The environment and the volumes that a kubelet would give a workload's container. */
final class PodSpec {

    final JsonNode pod;
    final JsonNode container;
    final Map<String, String> environment = new HashMap<>();
    /** The local folder behind each mount path. */
    final Map<String, Path> mounts = new HashMap<>();

    private final LocalCluster cluster;

    PodSpec(LocalCluster cluster, Manifests manifests, JsonNode workload) throws IOException {
        this.cluster = cluster;
        pod = workload.at("/spec/template/spec");
        container = pod.at("/containers/0");
        for (JsonNode source : container.path("envFrom")) {
            environment.putAll(
                    source.has("secretRef")
                            ? cluster.secret(source.at("/secretRef/name").asText())
                            : configMap(manifests, source.get("configMapRef")));
        }
        container
                .path("env")
                .valueStream()
                .filter(variable ->
                        !variable.at("/valueFrom/secretKeyRef/optional").asBoolean())
                .forEach(variable -> environment.put(variable.get("name").asText(), valueOf(variable)));
        environment.replaceAll((name, value) -> cluster.localized(value));

        Map<String, Path> volumes = new HashMap<>();
        for (JsonNode volume : pod.path("volumes")) {
            String name = volume.get("name").asText();
            Path folder = cluster.rig.data.folder("pods/" + Manifests.name(workload) + "/" + name);
            fill(folder, filesOf(manifests, volume));
            Files.setPosixFilePermissions(
                    folder, PosixFilePermissions.fromString(volume.has("emptyDir") ? "rwxrwxrwx" : "rwxr-xr-x"));
            volumes.put(name, folder);
        }
        container
                .path("volumeMounts")
                .forEach(mount -> mounts.put(
                        mount.get("mountPath").asText(),
                        volumes.get(mount.get("name").asText())));
    }

    /** A setting or an argument, for a process that runs outside a container. */
    String unmounted(String value) {
        return mounts.entrySet().stream()
                .filter(mount -> value.matches("(.*[=@])?" + mount.getKey() + "(/.*)?"))
                .map(mount -> value.replaceFirst(
                        mount.getKey(),
                        Matcher.quoteReplacement(mount.getValue().toString())))
                .findFirst()
                .orElse(value);
    }

    private String valueOf(JsonNode variable) {
        JsonNode reference = variable.at("/valueFrom/secretKeyRef");
        return variable.has("value")
                ? variable.get("value").asText()
                : cluster.secret(reference.get("name").asText())
                        .get(reference.get("key").asText());
    }

    private static Map<String, String> configMap(Manifests manifests, JsonNode reference) {
        return LocalCluster.texts(
                manifests.named("ConfigMap", reference.get("name").asText()).path("data"));
    }

    private Map<String, String> filesOf(Manifests manifests, JsonNode volume) {
        Map<String, String> files = new HashMap<>();
        volume.findValues("configMap").forEach(reference -> files.putAll(configMap(manifests, reference)));
        for (JsonNode item : volume.at("/secret/items")) {
            files.put(
                    item.get("path").asText(),
                    cluster.secret(volume.at("/secret/secretName").asText())
                            .get(item.get("key").asText()));
        }
        if (volume.has("secret") && !volume.get("secret").has("items")) {
            files.putAll(cluster.secret(volume.at("/secret/secretName").asText()));
        }
        return files;
    }

    /** A kubelet keeps the files in a hidden folder, and links to them. It updates them by linking to another folder. */
    static void fill(Path folder, Map<String, String> files) throws IOException {
        Path version = Files.createDirectory(folder.resolve(".." + UUID.randomUUID()));
        for (var file : files.entrySet()) {
            Files.writeString(version.resolve(file.getKey()), file.getValue());
        }
        Files.move(
                Files.createSymbolicLink(folder.resolve("..data_tmp"), version.getFileName()),
                folder.resolve("..data"),
                StandardCopyOption.ATOMIC_MOVE);
        for (String name : files.keySet()) {
            if (!Files.isSymbolicLink(folder.resolve(name))) {
                Files.createSymbolicLink(folder.resolve(name), Path.of("..data", name));
            }
        }
    }
}
