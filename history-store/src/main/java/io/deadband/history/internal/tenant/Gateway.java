package io.deadband.history.internal.tenant;

import io.deadband.events.ResponseReader;
import io.deadband.http.Callers;
import io.deadband.http.Problem;
import io.deadband.http.internal.LongPolls;
import io.deadband.http.internal.SmallBody;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Passes a request on to aggregator-service with its caller's own token. A call that waits holds a connection, and no thread. */
@Singleton
class Gateway {
    private static final int CONNECTIONS = 20_000;

    /** So that no aggregator takes all the connections. */
    private static final int CALLS_OF_ONE = 2_500;

    private static final Duration CONNECTING = Duration.ofSeconds(5);
    private static final Duration PATIENCE = LongPolls.LONGEST.plusSeconds(35);

    private final Optional<String> url;
    private final HttpClient client;
    private final Map<String, AtomicInteger> calls = new ConcurrentHashMap<>();

    Gateway(Vertx vertx, @ConfigProperty(name = "deadband.gateway-url") Optional<String> url) {
        this.url = url;
        this.client = vertx.createHttpClient(
                new HttpClientOptions().setConnectTimeout((int) CONNECTING.toMillis()),
                new PoolOptions().setHttp1MaxSize(CONNECTIONS));
    }

    Uni<Response> forward(RoutingContext request, String id, String route) {
        Callers.requireAggregator(request, id);
        String base = url.orElseThrow(() -> Problem.of(
                        501, "history-store has no DEADBAND_GATEWAY_URL; set that to the address of aggregator-service")
                .toException());
        RequestOptions call = new RequestOptions()
                .setMethod(request.request().method())
                .setAbsoluteURI(base + "/v1/aggregators/" + id + route)
                .putHeader("Authorization", Callers.authorization(request))
                .setIdleTimeout(PATIENCE.toMillis());
        AtomicInteger open = calls.computeIfAbsent(id, key -> new AtomicInteger());
        if (open.incrementAndGet() > CALLS_OF_ONE) {
            open.decrementAndGet();
            throw LongPolls.tooMany(id + " has " + CALLS_OF_ONE + " calls open");
        }
        return SmallBody.read(request.request(), ResponseReader.MAX_BYTES)
                .flatMap(body -> send(call, body))
                .eventually(open::decrementAndGet);
    }

    /** If the caller goes, the call is broken off too. */
    private Uni<Response> send(RequestOptions call, byte[] body) {
        return Uni.createFrom().emitter(answer -> {
            Future<HttpClientRequest> opened = client.request(call);
            Future<Response> answered =
                    opened.compose(own -> own.send(Buffer.buffer(body)).compose(Gateway::read));
            answer.onTermination(() -> {
                if (!answered.isComplete()) {
                    opened.onSuccess(HttpClientRequest::reset);
                }
            });
            answered.onSuccess(answer::complete)
                    .onFailure(
                            failure -> answer.complete(Problem.of(503, "aggregator-service is not answering; try again")
                                    .toResponse()));
        });
    }

    private static Future<Response> read(HttpClientResponse answer) {
        return answer.body()
                .map(body -> Response.status(answer.statusCode())
                        .type(answer.getHeader("Content-Type"))
                        .header("Retry-After", answer.getHeader("Retry-After"))
                        .entity(body.getBytes())
                        .build());
    }
}
