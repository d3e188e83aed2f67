package io.deadband.history.api;

import io.deadband.clearing.DayResult;
import io.deadband.events.ClearingStatus;
import io.deadband.export.Sheet;
import io.deadband.history.tables.Clearings;
import io.deadband.http.Parameters;
import io.deadband.http.Problem;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

/** Results, as far as they are recorded. */
@Path("/v1")
@Produces(MediaType.APPLICATION_JSON)
@APIResponse(responseCode = "200", description = "The clearing's status, with its result once it is settled")
@APIResponse(responseCode = "404", description = "No such clearing is recorded (application/problem+json)")
public class ClearingResource {
    /** Only for a caller who asks for it: one who takes anything gets JSON. */
    private static final String SHEET = "text/csv;qs=0.5";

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
                .orElseThrow(
                        () -> Problem.of(404, "clearing " + id + " is unknown").toException());
    }

    @GET
    @Path("/clearings/{id}")
    @Produces(SHEET)
    public RestResponse<String> clearingSheet(@RestPath String id) {
        return sheet(clearing(id));
    }

    @GET
    @Path("/sites/{site}/days/{day}")
    @Produces(SHEET)
    public RestResponse<String> daySheet(@RestPath String site, @RestPath String day) {
        ClearingStatus latest = day(site, day);
        UUID inForce = latest.inForce();
        return sheet(inForce == null || inForce.equals(latest.id()) ? latest : clearing(inForce.toString()));
    }

    private static RestResponse<String> sheet(ClearingStatus clearing) {
        DayResult result = clearing.result();
        if (result == null) {
            throw Problem.of(
                            409,
                            clearing.day() + " has no plan, since its clearing "
                                    + (clearing.failure() == null ? "is still open" : "failed: " + clearing.failure()))
                    .toException();
        }
        return RestResponse.ResponseBuilder.ok(Sheet.csv(result), "text/csv;charset=UTF-8")
                .header("Content-Disposition", "attachment; filename=\"" + clearing.day() + ".csv\"")
                .build();
    }

    @GET
    @Path("/sites/{site}/days/{day}")
    @Operation(summary = "A day's latest clearing; as CSV, the control room's sheet of the one in force")
    public ClearingStatus day(@RestPath String site, @RestPath String day) {
        return clearings
                .ofDay(site, Parameters.date("day", day))
                .orElseThrow(() -> Problem.of(404, "the site \"" + site + "\" has no clearing on " + day)
                        .toException());
    }
}
