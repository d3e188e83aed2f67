package io.deadband.history.api;

import io.deadband.clearing.DayResult;
import io.deadband.events.ClearingStatus;
import io.deadband.events.ReplanStatus;
import io.deadband.events.StatementStatus;
import io.deadband.export.Sheet;
import io.deadband.history.analysis.Views;
import io.deadband.history.tables.Clearings;
import io.deadband.http.Parameters;
import io.deadband.http.Problem;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.stored.StoredPlans;
import io.deadband.stored.StoredRound;
import io.deadband.stored.StoredRounds;
import io.deadband.stored.StoredStatements;
import io.deadband.stored.internal.OpenDays;
import io.deadband.stored.internal.StoredTimeline;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** Results, as far as they are recorded. */
@Path("/v1")
@Produces(MediaType.APPLICATION_JSON)
@APIResponse(responseCode = "200", description = "The clearing's status, with its result once it is settled")
@APIResponse(responseCode = "404", description = "No such clearing is recorded (application/problem+json)")
public class ClearingResource {
    /** Only for a caller who asks for it: one who takes anything gets JSON. */
    private static final String SHEET = "text/csv;qs=0.5";

    private final Clearings clearings;
    private final Views views;
    private final OpenDays books = new OpenDays();

    ClearingResource(Clearings clearings, Views views) {
        this.views = views;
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

    /** A day's settled tariff, and nothing that is any one customer's. */
    public record DayPrices(
            String site,
            LocalDate day,
            String currency,
            int slotMinutes,
            List<OffsetDateTime> slots,
            ByCarrier<Series> prices,
            ByCarrier<Series> incentives) {}

    @GET
    @Path("/sites/{site}/days/{day}/prices")
    @Operation(summary = "A day's prices and incentives in force")
    public DayPrices prices(@RestPath String site, @RestPath String day) {
        LocalDate date = Parameters.date("day", day);
        return views.read(handle -> handle.select("""
                    select e.clearing_id, e.round, c.currency from market.settlement e join market.clearing c on c.id = e.clearing_id
                    where c.id = market.in_force(?, ?)""", Parameters.name("site", site), date)
                        .map((row, context) -> {
                            StoredRound round = new StoredRounds(handle)
                                    .rounds(List.of(StoredRounds.idOf(row)))
                                    .get(0);
                            return new DayPrices(
                                    site,
                                    date,
                                    row.getString("currency"),
                                    round.slots().minutes(),
                                    round.slots().starts(),
                                    round.tariff().prices(),
                                    round.tariff().incentives());
                        })
                        .findOne())
                .orElseThrow(
                        () -> Problem.of(404, day + " has no settled prices").toException());
    }

    @GET
    @Path("/sites/{site}/days/{day}/statement")
    @Operation(
            summary = "A day's latest statement, and what is missing",
            description = "With readings, the id of a lot, it is current only once that is counted.")
    public StatementStatus statement(
            @RestPath String site, @RestPath String day, @RestQuery @Nullable String readings) {
        LocalDate date = Parameters.date("day", day);
        UUID lot = readings == null ? null : Parameters.id("readings", readings);
        return views.read(
                handle -> new StoredStatements(handle, books).status(Parameters.name("site", site), date, lot));
    }

    @GET
    @Path("/sites/{site}/days/{day}/plan")
    @Operation(summary = "The latest plan made during a day, or the version asked for")
    public ReplanStatus plan(@RestPath String site, @RestPath String day, @RestQuery @Nullable String version) {
        LocalDate date = Parameters.date("day", day);
        Integer number = version == null ? null : Integer.valueOf(Parameters.count("version", version));
        return views.read(handle -> new StoredPlans(handle).status(Parameters.name("site", site), date, number))
                .orElseThrow(() -> Problem.of(404, day + " has no such plan beside that of its clearing")
                        .toException());
    }

    private RestResponse<String> sheet(ClearingStatus clearing) {
        DayResult result = clearing.result();
        if (result == null) {
            throw Problem.of(
                            409,
                            clearing.day() + " has no plan, since its clearing "
                                    + (clearing.failure() == null ? "is still open" : "failed: " + clearing.failure()))
                    .toException();
        }
        return views.read(handle -> {
            var timeline = new StoredTimeline(handle, clearing.site());
            return timeline.lastPlan(clearing.id())
                    .filter(last -> last.stored() != null || last.continues())
                    .map(last -> {
                        int version = timeline.versionOf(last);
                        return attachment(
                                Sheet.csv(
                                        result,
                                        last.plan().served().loadKw(),
                                        last.plan().operation().dispatch(),
                                        version),
                                clearing.day() + (version > 0 ? "-plan-" + version : ""));
                    })
                    .orElseGet(
                            () -> attachment(Sheet.csv(result), clearing.day().toString()));
        });
    }

    private static RestResponse<String> attachment(String csv, String name) {
        return RestResponse.ResponseBuilder.ok(csv, "text/csv;charset=UTF-8")
                .header("Content-Disposition", "attachment; filename=\"" + name + ".csv\"")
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
