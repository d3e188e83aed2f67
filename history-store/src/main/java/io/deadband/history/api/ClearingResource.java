package io.deadband.history.api;

import io.deadband.events.ClearingStatus;
import io.deadband.history.tables.Clearings;
import io.deadband.http.Parameters;
import io.deadband.http.Problem;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;

/** Results, as far as they are recorded. */
@Path("/v1")
@Produces(MediaType.APPLICATION_JSON)
@APIResponse(responseCode = "200", description = "The clearing's status, with its result once it is settled")
@APIResponse(responseCode = "404", description = "No such clearing is recorded (application/problem+json)")
public class ClearingResource {
    private final Clearings clearings;

    ClearingResource(Clearings clearings) {
        this.clearings = clearings;
    }

    @GET
    @Path("/clearings/{id}")
    @Operation(summary = "The clearing that a forecast's day led to")
    public ClearingStatus clearing(@RestPath String id) {
        return clearings
                .ofRequest(Parameters.id("id", id))
                .orElseThrow(() -> Problem.of(404, "clearing " + id + " is unknown, or has not begun yet")
                        .toException());
    }

    @GET
    @Path("/sites/{site}/days/{day}")
    @Operation(summary = "A day's latest clearing")
    public ClearingStatus day(@RestPath String site, @RestPath String day) {
        return clearings
                .ofDay(site, Parameters.date("day", day))
                .orElseThrow(() -> Problem.of(404, "the site \"" + site + "\" has no clearing on " + day)
                        .toException());
    }
}
