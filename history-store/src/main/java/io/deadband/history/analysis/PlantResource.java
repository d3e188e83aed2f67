package io.deadband.history.analysis;

import io.deadband.http.Parameters;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** How the plant runs in one settled clearing. */
@Path("/v1/history/clearings/{id}")
@Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
@APIResponse(responseCode = "200", description = "The rows; none if nothing matches")
@APIResponse(responseCode = "400", description = "A parameter is refused (application/problem+json)")
public class PlantResource {

    /** A row of {@code market.balance_history}. */
    public record SlotSupply(
            String carrier,
            String unit,
            String kind,
            int slot,
            Instant slotStart,
            LocalTime localTime,
            double supplyKw) {}

    /** A store's level at the end of a slot. */
    public record SlotLevel(
            String unit,
            int slot,
            Instant slotStart,
            LocalTime localTime,
            double levelKwh,
            @Nullable Double capacityKwh) {}

    /** A row of {@code market.plant_summary}, with its notices one to a line. */
    public record PlantDay(
            LocalDate day,
            boolean rolling,
            @Nullable String opensFrom,
            @Nullable LocalDate stateFrom,
            boolean openingOutdated,
            double importKwh,
            double exportKwh,
            @Nullable Double fuelKwh,
            double unservedKwh,
            double highestImportKw,
            @Nullable Double monthPeakKw,
            double demandCharge,
            @Nullable Double dispatchGapPercent,
            String noticeLines) {}

    private final Views views;

    PlantResource(Views views) {
        this.views = views;
    }

    @GET
    @Path("/balance")
    @Operation(summary = "What gives and takes each carrier; a slot's rows add up to zero")
    public List<SlotSupply> balance(@RestPath String id) {
        return views.list(
                SlotSupply.class,
                "select * from market.balance_history_all where clearing_id = ? order by carrier, place, slot",
                Parameters.id("id", id));
    }

    @GET
    @Path("/levels")
    @Operation(summary = "The stores' levels")
    public List<SlotLevel> levels(@RestPath String id) {
        return views.list(
                SlotLevel.class,
                "select * from market.dispatch_history_all where clearing_id = ? and kind = 'storage' order by place, slot",
                Parameters.id("id", id));
    }

    @GET
    @Path("/month")
    @Operation(summary = "The plant's days from the first of the month; the last row is this clearing's")
    public List<PlantDay> month(@RestPath String id) {
        return views.list(PlantDay.class, """
                select p.*, array_to_string(p.notices, chr(10)) as notice_lines
                from market.clearing c
                join market.plant_summary_all p on p.site = c.site and p.day between date_trunc('month', c.day::timestamp)::date and c.day
                where c.id = ? and c.status = 'settled' and case when p.day = c.day then p.clearing_id = c.id else market.is_shown(p.clearing_id) end
                order by p.day""", Parameters.id("id", id));
    }
}
