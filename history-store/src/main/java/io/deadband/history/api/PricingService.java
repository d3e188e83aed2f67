package io.deadband.history.api;

import static java.nio.charset.StandardCharsets.UTF_8;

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
        Optional.ofNullable(request.request().getHeader("Content-Type"))
                .ifPresent(type -> call.header("Content-Type", type));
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
