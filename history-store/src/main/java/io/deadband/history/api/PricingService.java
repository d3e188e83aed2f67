package io.deadband.history.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.events.Json;
import io.deadband.http.Callers;
import io.deadband.http.Problem;
import io.deadband.http.ReachedAt;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Passes a request on to pricing-service as its caller, so that it decides for itself what that caller may do. */
@Singleton
class PricingService {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final Optional<String> url;
    private @Nullable HttpClient client;

    PricingService(@ConfigProperty(name = "deadband.pricing-url") Optional<String> url) {
        this.url = url;
    }

    Response forward(RoutingContext request, String path, byte @Nullable [] body) throws InterruptedException {
        String base = url.orElseThrow(() -> Problem.of(
                        501, "history-store has no DEADBAND_PRICING_URL; set that, or call pricing-service itself")
                .toException());
        HttpRequest.Builder call = HttpRequest.newBuilder(URI.create(base + path + query(request)))
                .timeout(PATIENCE)
                .header("Authorization", Callers.authorization(request))
                .method(
                        request.request().method().name(),
                        HttpRequest.BodyPublishers.ofByteArray(body == null ? new byte[0] : body));
        for (String name : List.of("Content-Type", Callers.ACTOR)) {
            Optional.ofNullable(request.request().getHeader(name)).ifPresent(value -> call.header(name, value));
        }
        ReachedAt.origin(request.request()).ifPresent(origin -> call.header(ReachedAt.HEADER, origin));
        try {
            HttpResponse<byte[]> answer = client().send(call.build(), HttpResponse.BodyHandlers.ofByteArray());
            return Response.status(answer.statusCode())
                    .type(answer.headers().firstValue("Content-Type").orElse(MediaType.APPLICATION_JSON))
                    .entity(answer.body())
                    .build();
        } catch (IOException e) {
            throw Problem.of(503, "pricing-service is not answering; try again").toException();
        }
    }

    private record Served(String site) {}

    /** False too if pricing-service cannot be asked. */
    boolean serves(RoutingContext request, String site) throws InterruptedException {
        if (url.isEmpty()) {
            return false;
        }
        try {
            HttpResponse<byte[]> answer = client().send(
                            HttpRequest.newBuilder(URI.create(url.get() + "/v1/sites"))
                                    .timeout(Duration.ofSeconds(10))
                                    .header("Authorization", Callers.authorization(request))
                                    .build(),
                            HttpResponse.BodyHandlers.ofByteArray());
            return answer.statusCode() == 200
                    && List.of(Json.read(answer.body(), Served[].class)).contains(new Served(site));
        } catch (IOException e) {
            return false;
        }
    }

    private static String query(RoutingContext request) {
        return request.queryParams().entries().stream()
                .map(each -> URLEncoder.encode(each.getKey(), UTF_8) + "=" + URLEncoder.encode(each.getValue(), UTF_8))
                .reduce((before, next) -> before + "&" + next)
                .map(all -> "?" + all)
                .orElse("");
    }

    /** Made when first needed, since it takes a while and most starts never do. */
    private synchronized HttpClient client() {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .connectTimeout(Duration.ofSeconds(5))
                    .build();
        }
        return client;
    }
}
