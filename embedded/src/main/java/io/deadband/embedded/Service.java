package io.deadband.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** One of the three packaged services, set up through its environment as it is when deployed. */
public final class Service implements Server.Kind {
    public static final String PRICING = "pricing-service";
    public static final String AGGREGATORS = "aggregator-service";
    public static final String HISTORY = "history-store";

    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final Path jar;
    private final Path workingFolder;

    private final Map<String, String> environment = new HashMap<>();

    private int port = Ports.free();
    private int heapMb = Jvm.HEAP_MB;

    public Service(Path jar, Path workingFolder) {
        this.jar = jar;
        this.workingFolder = workingFolder;
    }

    /** Sets an environment variable for every later start. */
    public Service with(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** Sets one to a path, in which the service would otherwise expand {@code ${...}}. */
    public Service with(String name, Path path) {
        return with(name, path.toAbsolutePath().toString().replace("${", "\\${"));
    }

    Service onPort(int other) {
        port = other;
        return this;
    }

    Service withHeapMb(int most) {
        heapMb = most;
        return this;
    }

    public String url() {
        return "http://" + Ports.HOST + ":" + port;
    }

    @Override
    public ProcessBuilder command() {
        if (!Files.exists(jar)) {
            throw new StackException(jar + " is not built; ./deadband builds it");
        }
        ProcessBuilder command = Jvm.command(heapMb, "-Djava.io.tmpdir=.", "-jar", jar.toString())
                .directory(workingFolder.toFile());
        command.environment().putAll(environment);
        command.environment().put("QUARKUS_HTTP_HOST", Ports.HOST);
        command.environment().put("QUARKUS_HTTP_PORT", Integer.toString(port));
        return command;
    }

    @Override
    public boolean isReady() {
        return send(HttpRequest.newBuilder(URI.create(url() + "/q/health/ready")))
                // A service that is up may still wait for Kafka or a topic.
                .filter(response ->
                        response.statusCode() == 200 && !new String(response.body(), UTF_8).contains("\"waiting\""))
                .isPresent();
    }

    /** The answer to a GET with a bearer token, or none if the service does not answer. */
    public Optional<HttpResponse<byte[]>> get(String path, String token) {
        return get(path, token, "*/*");
    }

    Optional<HttpResponse<byte[]>> get(String path, String token, String type) {
        return send(HttpRequest.newBuilder(URI.create(url() + path))
                .header("Authorization", "Bearer " + token)
                .header("Accept", type));
    }

    private static Optional<HttpResponse<byte[]>> send(HttpRequest.Builder request) {
        try {
            return Optional.of(HTTP.send(
                    request.timeout(Duration.ofSeconds(30)).build(), HttpResponse.BodyHandlers.ofByteArray()));
        } catch (IOException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }
}
