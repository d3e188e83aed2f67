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
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** How the plant runs in one settled clearing. */
@Path("/v1/history/clearings/{id}")
@Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
@APIResponse(responseCode = "200", description = "The rows; none if nothing matches")
@APIResponse(responseCode = "400", description = "A parameter is refused (application/problem+json)")
public class PlantResource {

    /** A row of {@code market.plan_balance}. */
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

    /** A row of {@code market.plant_summary}, with its notices one to a line. Its energy and peak are those of the last plan. */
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

    /** A row of {@code market.plan_demand}. */
    public record ChargeStanding(
            String charge,
            LocalDate periodStart,
            double perKw,
            double peakKw,
            double billedKw,
            double periodBill,
            double added) {}

    private final Views views;

    PlantResource(Views views) {
        this.views = views;
    }

    @GET
    @Path("/balance")
    @Operation(summary = "What gives and takes each carrier; a slot's rows add up to zero, or to what is spilt")
    public List<SlotSupply> balance(
            @RestPath String id, @RestQuery @Parameter(description = Arguments.VERSION) @Nullable String version) {
        return views.ofPlan(
                SlotSupply.class,
                "select * from market.plan_balance where %s order by carrier, place, slot",
                id,
                version);
    }

    /** The same of the last plan. */
    public List<SlotSupply> balance(String id) {
        return balance(id, null);
    }

    @GET
    @Path("/levels")
    @Operation(summary = "The stores' levels")
    public List<SlotLevel> levels(
            @RestPath String id, @RestQuery @Parameter(description = Arguments.VERSION) @Nullable String version) {
        return views.ofPlan(
                SlotLevel.class,
                "select * from market.plan_dispatch where %s and kind = 'storage' order by place, slot",
                id,
                version);
    }

    /** The same of the last plan. */
    public List<SlotLevel> levels(String id) {
        return levels(id, null);
    }

    @GET
    @Path("/demand")
    @Operation(summary = "How each demand charge stands at the end of the day")
    public List<ChargeStanding> demand(
            @RestPath String id, @RestQuery @Parameter(description = Arguments.VERSION) @Nullable String version) {
        return views.ofPlan(
                ChargeStanding.class, "select * from market.plan_demand where %s order by place", id, version);
    }

    @GET
    @Path("/month")
    @Operation(summary = "The plant's days from the first of the month; the last row is this clearing's")
    public List<PlantDay> month(@RestPath String id) {
        return views.list(PlantDay.class, """
                select p.day, p.rolling, p.opens_from, p.state_from, p.opening_outdated, l.import_kwh, l.export_kwh, l.fuel_kwh, l.unserved_kwh,
                       l.highest_import_kw, l.month_peak_kw, l.demand_charge, p.dispatch_gap_percent, array_to_string(p.notices, chr(10)) as notice_lines
                from market.clearing c
                join market.plant_summary_all p on p.site = c.site and p.day between date_trunc('month', c.day::timestamp)::date and c.day
                cross join lateral (select * from market.plan_summary l
                                    where l.clearing_id = p.clearing_id and l.version = market.last_plan(p.clearing_id) offset 0) l
                where c.id = ? and c.status = 'settled' and case when p.day = c.day then p.clearing_id = c.id else market.is_shown(p.clearing_id) end
                order by p.day""", Parameters.id("id", id));
    }
}
