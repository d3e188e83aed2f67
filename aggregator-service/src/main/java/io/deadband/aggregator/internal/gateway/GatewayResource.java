package io.deadband.aggregator.internal.gateway;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.util.RawValue;
import io.deadband.events.Json;
import io.deadband.events.ResponseEvent;
import io.deadband.events.ResponseReader;
import io.deadband.http.Callers;
import io.deadband.http.Parameters;
import io.deadband.http.Problem;
import io.deadband.http.internal.AggregatorTokens;
import io.deadband.http.internal.Credentials;
import io.deadband.http.internal.LongPolls;
import io.deadband.http.internal.SmallBody;
import io.deadband.response.Fault;
import io.deadband.service.internal.TokenBucket;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.KafkaException;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** An aggregator's offers, responses and notices. Only that aggregator may call, and history-store passes its calls on. */
@Path("/v1/aggregators/{id}")
@Produces(MediaType.APPLICATION_JSON)
public class GatewayResource {
    record Offers(List<RawValue> offers) {}

    record Taken(String offerId) {}

    /** A problem that says where the fault is, as a rejection does. */
    record Refusal(
            @JsonUnwrapped Problem problem,
            @Nullable String field,
            @Nullable Integer slot) {}

    private final Map<String, TokenBucket> allowances = new HashMap<>();
    private final Mailboxes mailboxes;
    private final NoticeReader notices;
    private final ResponseSender sender;
    private final AggregatorTokens tokens;
    private final MeterRegistry metrics;
    private final Clock clock;

    GatewayResource(
            Mailboxes mailboxes,
            NoticeReader notices,
            ResponseSender sender,
            AggregatorTokens tokens,
            MeterRegistry metrics,
            Clock clock) {
        this.mailboxes = mailboxes;
        this.notices = notices;
        this.sender = sender;
        this.tokens = tokens;
        this.metrics = metrics;
        this.clock = clock;
    }

    @GET
    @Path("/offers")
    public Uni<Response> offers(@RestPath String id, @RestQuery @Nullable String wait, RoutingContext request) {
        admit(request, id);
        return answer(mailboxes.ask(
                        id, LongPolls.waitOf(wait), own -> own.book().open(clock.instant()), open -> !open.isEmpty()))
                .invoke(revocationCheck(request))
                .map(open ->
                        json(200, new Offers(open.stream().map(RawValue::new).toList())));
    }

    @GET
    @Path("/notices")
    public Uni<Response> notices(
            @RestPath String id,
            @RestQuery @Nullable String after,
            @RestQuery @Nullable String wait,
            RoutingContext request) {
        admit(request, id);
        long from = after == null ? 0 : Parameters.upTo("after", after, Long.MAX_VALUE);
        return answer(mailboxes.ask(id, LongPolls.waitOf(wait), Mailbox::news, news -> news.end() != from))
                .invoke(revocationCheck(request))
                .flatMap(news -> answer(notices.read(id, from, news)))
                .map(page -> json(200, page));
    }

    @POST
    @Path("/responses")
    @Consumes(MediaType.WILDCARD)
    public Uni<Response> respond(@RestPath String id, RoutingContext request) {
        admit(request, id);
        return SmallBody.read(request.request(), ResponseReader.MAX_BYTES).flatMap(message -> {
            ResponseReader.Reading reading = ResponseReader.read(message);
            if (reading instanceof ResponseReader.Malformed malformed) {
                return refuse(id, 400, malformed.fault());
            }
            ResponseEvent response = ((ResponseReader.WellFormed) reading).event();
            return answer(mailboxes.ask(
                            id, Duration.ZERO, own -> own.book().judge(response, clock.instant()), any -> true))
                    .flatMap(verdict -> carryOut(verdict, id, response, message));
        });
    }

    private Uni<Response> carryOut(OfferBook.Verdict verdict, String id, ResponseEvent response, byte[] message) {
        if (verdict instanceof OfferBook.Invalid invalid) {
            return refuse(id, 400, invalid.fault());
        }
        if (verdict instanceof OfferBook.Closed closed) {
            return refuse(id, 409, closed.fault());
        }
        Response taken = json(202, new Taken(response.offerId()));
        return verdict instanceof OfferBook.Counts
                ? answer(sender.send(id, message)).replaceWith(taken)
                : Uni.createFrom().item(taken);
    }

    private Uni<Response> refuse(String id, int status, Fault fault) {
        metrics.counter("deadband.gateway.refused", "aggregator", id).increment();
        return Uni.createFrom()
                .item(Response.status(status)
                        .type(Problem.MEDIA_TYPE)
                        .entity(Json.write(
                                new Refusal(Problem.of(status, fault.reason()), fault.field(), fault.slot())))
                        .build());
    }

    private void admit(RoutingContext request, String id) {
        Callers.requireAggregator(request, id);
        synchronized (allowances) {
            TokenBucket allowance = allowances.computeIfAbsent(id, key -> TokenBucket.ofAnAggregator());
            if (allowance.isSpent(clock.instant())) {
                throw LongPolls.tooMany(id + " calls too often");
            }
            allowance.spend();
        }
    }

    /** A token may be revoked while its caller waits. */
    private Runnable revocationCheck(RoutingContext request) {
        String token = Credentials.in(Callers.authorization(request))
                .map(Credentials::secret)
                .orElse("");
        Optional<String> holder = tokens.holderOf(token);
        return () -> {
            if (!tokens.holderOf(token).equals(holder)) {
                throw Problem.of(401, "the token has been revoked").toException();
            }
        };
    }

    /** Gives up a question whose caller has gone. */
    private static <T> Uni<T> answer(CompletableFuture<T> question) {
        return Uni.createFrom()
                .completionStage(question)
                .onCancellation()
                .invoke(() -> question.cancel(false))
                .onFailure(TimeoutException.class)
                .transform(KafkaException::new);
    }

    private static Response json(int status, Record body) {
        return Response.status(status).entity(Json.write(body)).build();
    }
}
