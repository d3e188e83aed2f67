package io.deadband.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.SSLContext;

/** Does what an ingress controller would: ends TLS, and passes an Ingress's paths on over plain HTTP. */
final class TlsProxy implements AutoCloseable {
    private static final String OWN_HEADERS = "(?i)host|connection|content-length|transfer-encoding|expect|upgrade";

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpsServer server;

    TlsProxy(SSLContext tls) throws IOException {
        server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.setExecutor(threads);
        server.start();
    }

    String url() {
        return "https://127.0.0.1:" + server.getAddress().getPort();
    }

    void serve(JsonNode ingress, String backend) {
        server.createContext("/", exchange -> {
            try (exchange) {
                if (routes(ingress, exchange.getRequestURI().getPath())) {
                    pass(exchange, backend);
                } else {
                    exchange.sendResponseHeaders(404, -1);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    static boolean routes(JsonNode ingress, String path) {
        return ingress.findValue("paths").valueStream().anyMatch(rule -> {
            String routed = rule.get("path").asText();
            return path.equals(routed)
                    || (rule.get("pathType").asText().equals("Prefix")
                            && path.startsWith(routed.replaceFirst("/?$", "/")));
        });
    }

    private void pass(HttpExchange exchange, String backend) throws IOException, InterruptedException {
        var request = HttpRequest.newBuilder(URI.create(backend + exchange.getRequestURI()))
                .method(
                        exchange.getRequestMethod(),
                        HttpRequest.BodyPublishers.ofByteArray(
                                exchange.getRequestBody().readAllBytes()))
                .header("X-Forwarded-Proto", "https")
                .header("X-Forwarded-Host", exchange.getRequestHeaders().getFirst("Host"));
        exchange.getRequestHeaders().forEach((name, values) -> {
            if (!name.matches(OWN_HEADERS)) {
                values.forEach(value -> request.header(name, value));
            }
        });
        HttpResponse<byte[]> answer = client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        answer.headers().map().forEach((name, values) -> {
            if (!name.matches(OWN_HEADERS)) {
                exchange.getResponseHeaders().put(name, values);
            }
        });
        exchange.sendResponseHeaders(answer.statusCode(), answer.body().length == 0 ? -1 : answer.body().length);
        exchange.getResponseBody().write(answer.body());
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
