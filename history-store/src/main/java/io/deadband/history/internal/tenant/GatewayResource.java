package io.deadband.history.internal.tenant;

import io.deadband.http.Parameters;
import io.deadband.http.internal.LongPolls;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The routes of aggregator-service, at the same address as all others. */
@Path("/v1/aggregators/{id}")
@Produces(MediaType.APPLICATION_JSON)
@APIResponse(responseCode = "403", description = "The token is not this aggregator's own (application/problem+json)")
@APIResponse(responseCode = "429", description = "It calls too often (application/problem+json)")
@APIResponse(responseCode = "503", description = "The gateway or Kafka is away; try again (application/problem+json)")
public class GatewayResource {
    private final Gateway gateway;

    GatewayResource(Gateway gateway) {
        this.gateway = gateway;
    }

    @GET
    @Path("/offers")
    @Operation(
            summary = "The offers that still want an answer, as on its topic",
            description = "With wait, it waits so many seconds for one.")
    @APIResponse(responseCode = "200", description = "{\"offers\": [...]}")
    public Uni<Response> offers(@RestPath String id, @RestQuery @Nullable String wait, RoutingContext request) {
        return gateway.forward(request, id, "/offers?wait=" + seconds(wait));
    }

    @POST
    @Path("/responses")
    @Consumes(MediaType.WILDCARD)
    @Operation(summary = "Send one response event")
    @APIResponse(responseCode = "202", description = "It is on the aggregator's topic")
    @APIResponse(responseCode = "400", description = "It breaks a rule, at field and slot (application/problem+json)")
    @APIResponse(responseCode = "409", description = "The offer is closed (application/problem+json)")
    @APIResponse(responseCode = "413", description = "It has over 256 KiB (application/problem+json)")
    public Uni<Response> respond(@RestPath String id, RoutingContext request) {
        return gateway.forward(request, id, "/responses");
    }

    @GET
    @Path("/notices")
    @Operation(
            summary = "A page of notices, as on its topic",
            description = "Give the last answer's next as after. With wait, it waits so many seconds for one.")
    @APIResponse(responseCode = "200", description = "{\"notices\": [...], \"next\": N}")
    public Uni<Response> notices(
            @RestPath String id,
            @RestQuery @Nullable String after,
            @RestQuery @Nullable String wait,
            RoutingContext request) {
        long from = after == null ? 0 : Parameters.upTo("after", after, Long.MAX_VALUE);
        return gateway.forward(request, id, "/notices?after=" + from + "&wait=" + seconds(wait));
    }

    private static double seconds(@Nullable String wait) {
        return LongPolls.waitOf(wait).toMillis() / 1000.0;
    }
}
