package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.deadband.embedded.Installation;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.kubernetes.client.custom.Quantity;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One replica of a Deployment: the packaged service or, under {@code k8s/images --try}, its image. */
final class Pod implements Server.Kind, AutoCloseable {

    static final boolean IMAGES = Boolean.getBoolean("deadband.images");

    final PodSpec spec;
    final Service service;
    final Server server;

    private final Path pidFile;
    private final String buildahContainer;

    Pod(LocalCluster cluster, String name) throws IOException {
        spec = new PodSpec(cluster, cluster.manifests, cluster.manifests.named("Deployment", name));
        service = new Service(Installation.current().jar(name), spec.mounts.get("/tmp"));
        spec.environment.forEach((variable, value) -> service.with(variable, spec.unmounted(value)));
        pidFile = cluster.rig.data.folder("run").resolve(name + ".pid");
        buildahContainer = IMAGES
                ? Tool.output(
                                "buildah",
                                "from",
                                "--pull-never",
                                spec.container.get("image").asText())
                        .strip()
                : "";
        // Pods that start later find it as they would through its Service.
        cluster.addAddress("http://" + name + ":8080", service.url());
        server = cluster.rig.start(name, this);
    }

    @Override
    public ProcessBuilder command() throws IOException {
        return IMAGES ? inImage() : service.command();
    }

    /** The image's own user, environment and entry point. There are no cgroups here, so the JVM is told its limit. */
    private ProcessBuilder inImage() throws IOException {
        JsonNode image = new ObjectMapper()
                .readTree(Tool.output("buildah", "inspect", buildahContainer))
                .at("/OCIv1/config");
        assertThat(image.get("User").asText()).startsWith(spec.pod.at("/securityContext/runAsUser") + ":");
        assertThat(image.get("Env").toString())
                .contains("QUARKUS_HTTP_PORT=" + spec.container.at("/ports/0/containerPort"));
        URI address = URI.create(service.url());
        List<String> command = new ArrayList<>(List.of(
                "buildah",
                "run",
                "--network=host",
                "--env=QUARKUS_HTTP_HOST=" + address.getHost(),
                "--env=QUARKUS_HTTP_PORT=" + address.getPort(),
                "--env=JDK_JAVA_OPTIONS=-XX:MaxRAM=" + memoryLimitBytes()));
        spec.environment.forEach((name, value) -> command.add("--env=" + name + "=" + value));
        spec.mounts.forEach((path, folder) -> command.add("--volume=" + folder + ":" + path));
        command.add(buildahContainer);
        image.get("Entrypoint").forEach(word -> command.add(word.asText()));
        return new ProcessBuilder(command);
    }

    @Override
    public boolean isReady() {
        return passes("readinessProbe");
    }

    /** Whether a probe's path answers a caller who has no token. */
    boolean passes(String probe) {
        JsonNode request = spec.container.get(probe).get("httpGet");
        assertThat(request.get("port")).isEqualTo(spec.container.at("/ports/0/name"));
        return service.get(request.get("path").asText(), "none")
                        .map(HttpResponse::statusCode)
                        .orElse(0)
                == 200;
    }

    long memoryLimitBytes() {
        return new Quantity(spec.container.at("/resources/limits/memory").asText())
                .getNumber()
                .longValue();
    }

    /** The service's own process, which under buildah is not the one that was started. */
    ProcessHandle java() throws IOException {
        ProcessHandle started = ProcessHandle.of(
                        Long.parseLong(Files.readString(pidFile).split("\\s", -1)[0]))
                .orElseThrow();
        return IMAGES
                ? started.descendants()
                        .filter(process -> process.info().command().orElse("").endsWith("/java"))
                        .findFirst()
                        .orElseThrow()
                : started;
    }

    /** What the service wrote in its image, outside its volumes. */
    String writtenInImage() {
        return Tool.output(
                "find",
                Tool.output("buildah", "mount", buildahContainer).strip(),
                "-uid",
                spec.pod.at("/securityContext/runAsUser"));
    }

    @Override
    public void close() throws IOException {
        server.close();
        if (IMAGES) {
            Tool.output("buildah", "rm", buildahContainer);
        }
    }
}
