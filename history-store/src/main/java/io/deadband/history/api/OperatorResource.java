package io.deadband.history.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.http.Callers;
import io.deadband.http.Parameters;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The operator's routes of pricing-service, at the dashboard's address, so that one page and one login reach both. */
@Path("/v1")
@Produces(MediaType.APPLICATION_JSON)
public class OperatorResource {
    /** What the caller may do. */
    public record Rights(boolean operator) {}

    private final PricingService pricing;

    OperatorResource(PricingService pricing) {
        this.pricing = pricing;
    }

    @GET
    @Path("/rights")
    @Operation(summary = "Whether the caller has the operator role")
    public Rights rights(RoutingContext request) {
        return new Rights(Callers.isOperator(request));
    }

    @GET
    @Path("/sites")
    @Operation(summary = "The sites that take forecasts; see pricing-service")
    public Response sites(RoutingContext request) throws InterruptedException {
        return pricing.forward(request, "/v1/sites", null);
    }

    @POST
    @Path("/sites/{site}/forecasts")
    @Consumes(MediaType.WILDCARD)
    @Operation(summary = "Send a forecast, or try it; see pricing-service")
    public Response submit(@RestPath String site, RoutingContext request, byte @Nullable [] body)
            throws InterruptedException {
        return pricing.forward(request, ofSite(site, "/forecasts"), body);
    }

    @DELETE
    @Path("/clearings/{id}")
    @Operation(summary = "Abandon a waiting or open clearing; see pricing-service")
    public Response abandon(@RestPath String id, RoutingContext request) throws InterruptedException {
        return pricing.forward(request, "/v1/clearings/" + Parameters.id("id", id), null);
    }

    @POST
    @Path("/sites/{site}/meters")
    @Consumes(MediaType.WILDCARD)
    @Operation(summary = "Send meter readings; see pricing-service")
    public Response meters(@RestPath String site, RoutingContext request, byte @Nullable [] body)
            throws InterruptedException {
        return pricing.forward(request, ofSite(site, "/meters"), body);
    }

    @POST
    @Path("/sites/{site}/days/{day}/meters/accept")
    @Operation(summary = "Accept a day's held readings as true; see pricing-service")
    public Response accept(@RestPath String site, @RestPath String day, RoutingContext request)
            throws InterruptedException {
        return pricing.forward(request, ofSite(site, "/days/" + Parameters.date("day", day) + "/meters/accept"), null);
    }

    @POST
    @Path("/sites/{site}/months/{month}/close")
    @Operation(summary = "Fix a month's amounts for good; see pricing-service")
    public Response close(@RestPath String site, @RestPath String month, RoutingContext request)
            throws InterruptedException {
        return pricing.forward(request, ofSite(site, "/months/" + Parameters.month("month", month) + "/close"), null);
    }

    @POST
    @Path("/sites/{site}/days/{day}/plan")
    @Consumes(MediaType.WILDCARD)
    @Operation(summary = "Plan the rest of a day again; see pricing-service")
    public Response replan(@RestPath String site, @RestPath String day, RoutingContext request, byte @Nullable [] body)
            throws InterruptedException {
        return pricing.forward(request, ofSite(site, "/days/" + Parameters.date("day", day) + "/plan"), body);
    }

    @POST
    @Path("/sites/{site}/grid-prices")
    @Consumes(MediaType.WILDCARD)
    @Operation(summary = "Send day-ahead prices; see pricing-service")
    public Response gridPrices(@RestPath String site, RoutingContext request, byte @Nullable [] body)
            throws InterruptedException {
        return pricing.forward(request, ofSite(site, "/grid-prices"), body);
    }

    @GET
    @Path("/sites/{site}/setpoints")
    @Operation(summary = "What each unit should do now and next; see pricing-service")
    public Response setPoints(@RestPath String site, RoutingContext request) throws InterruptedException {
        return pricing.forward(request, ofSite(site, "/setpoints"), null);
    }

    @GET
    @Path("/sites/{site}/status")
    @Operation(summary = "What needs a person; see pricing-service")
    public Response status(@RestPath String site, RoutingContext request) throws InterruptedException {
        return pricing.forward(request, ofSite(site, "/status"), null);
    }

    private static String ofSite(String site, String route) {
        return "/v1/sites/" + URLEncoder.encode(site, UTF_8) + route;
    }
}
