package io.deadband.history.analysis;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jdbi.v3.core.mapper.reflect.JdbiConstructor;
import org.jspecify.annotations.Nullable;

/** Sites and their days. */
@Path("/v1/history")
@Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
@APIResponse(responseCode = "200", description = "The rows; none if nothing matches")
@APIResponse(responseCode = "400", description = "A parameter is refused (application/problem+json)")
public class SiteResource {
    /** A site with the span of its history. */
    public record SiteSpan(String site, LocalDate firstDay, LocalDate lastDay) {}

    /** A row of {@code market.day_summary_all}. */
    public record DaySummary(
            LocalDate day,
            int sequence,
            String status,
            String method,
            int rounds,
            @Nullable Integer settledRound,
            @Nullable LocalDate warmStartFrom,
            @Nullable Double firstMapePercent,
            @Nullable Double settledMapePercent,
            @Nullable Double profit,
            @Nullable Double emissionsKg,
            String currency,
            String timezone,
            @Nullable String failure,
            UUID clearingId,
            @Nullable UUID inForceClearingId,
            @Nullable Double inForceProfit,
            @Nullable Double inForceEmissionsKg,
            @Nullable Double firstResponseErrorPercent,
            @Nullable Double saved,
            @Nullable Double operatorGain,
            @Nullable Double customerGain) {
        @JdbiConstructor
        public DaySummary {}

        /** @deprecated Use the constructor that takes every part. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should choose the new parts.
        public DaySummary(
                LocalDate day,
                int sequence,
                String status,
                String method,
                int rounds,
                @Nullable Integer settledRound,
                @Nullable LocalDate warmStartFrom,
                @Nullable Double firstMapePercent,
                @Nullable Double settledMapePercent,
                @Nullable Double profit,
                @Nullable Double emissionsKg,
                String currency,
                String timezone,
                @Nullable String failure,
                UUID clearingId) {
            this(
                    day,
                    sequence,
                    status,
                    method,
                    rounds,
                    settledRound,
                    warmStartFrom,
                    firstMapePercent,
                    settledMapePercent,
                    profit,
                    emissionsKg,
                    currency,
                    timezone,
                    failure,
                    clearingId,
                    settledRound == null ? null : clearingId,
                    profit,
                    emissionsKg,
                    null,
                    null,
                    null,
                    null);
        }
    }

    /** A programme that an aggregator offers. */
    public record Enrolment(String aggregator, String programme) {}

    /** A clearing that has not ended, or ended lately. */
    public record Underway(
            UUID clearingId,
            LocalDate day,
            String stage,
            @Nullable Integer sequence,
            int rounds,
            @Nullable String failure) {}

    /** The settled tariff of one slot. */
    public record SlotTariff(
            LocalDate day,
            int slot,
            Instant slotStart,
            LocalTime localTime,
            double electricity,
            double heat,
            double cooling,
            double gridPrice,
            String currency) {}

    private final Views views;

    SiteResource(Views views) {
        this.views = views;
    }

    @GET
    @Path("/sites")
    @Operation(summary = "The sites that have a history")
    public List<SiteSpan> sites() {
        return views.list(SiteSpan.class, """
                select site, min(day) as first_day, max(day) as last_day
                from market.clearing group by site order by site""");
    }

    @GET
    @Path("/sites/{site}/days")
    @Operation(summary = "The latest clearing of each day", description = Period.DESCRIPTION)
    public List<DaySummary> days(@RestPath String site, @RestQuery String from, @RestQuery String to) {
        Period period = Period.of(from, to);
        return views.list(
                DaySummary.class,
                "select * from market.day_summary_all where site = ? and day between ? and ? and latest order by day",
                Arguments.id("site", site),
                period.from(),
                period.to());
    }

    @GET
    @Path("/sites/{site}/days/{day}/clearings")
    @Operation(summary = "Every clearing of a day, the latest first")
    public List<DaySummary> clearings(@RestPath String site, @RestPath String day) {
        return views.list(
                DaySummary.class,
                "select * from market.day_summary_all where site = ? and day = ? order by sequence desc",
                Arguments.id("site", site),
                Arguments.day("day", day));
    }

    @GET
    @Path("/sites/{site}/days/{day}/aggregators")
    @Operation(summary = "The aggregators and their programmes, as of the last day cleared up to this one")
    public List<Enrolment> aggregators(@RestPath String site, @RestPath String day) {
        return views.list(Enrolment.class, """
                select aggregator, programme from market.threshold
                where round = 0 and clearing_id = (
                    select id from market.clearing where site = ? and day <= ? and market.is_shown(id) order by day desc limit 1)
                order by aggregator, programme""", Arguments.id("site", site), Arguments.day("day", day));
    }

    @GET
    @Path("/sites/{site}/clearings")
    @Operation(summary = "The clearings that are open or waiting, and then the last ten that ended")
    public List<Underway> underway(@RestPath String site) {
        String id = Arguments.id("site", site);
        return views.list(Underway.class, """
                select * from (
                    select id as clearing_id, day, status as stage, sequence, rounds, failure, 1 as part, ended_at
                    from market.clearing where site = ? and status = 'open'
                    union all
                    select clearing_id, day, 'waiting', null, 0, null, 2, null from market.waiting w
                    where site = ? and not exists (select from market.clearing where id = w.clearing_id)
                    union all
                    (select id, day, status, sequence, rounds, failure, 3, ended_at
                     from market.clearing where site = ? and status <> 'open' order by ended_at desc limit 10)) every
                order by part, ended_at desc, day""", id, id, id);
    }

    @GET
    @Path("/sites/{site}/prices")
    @Operation(summary = "The settled prices of each slot, over several days", description = Period.DESCRIPTION)
    public List<SlotTariff> prices(@RestPath String site, @RestQuery String from, @RestQuery String to) {
        Period period = Period.of(from, to);
        return views.list(SlotTariff.class, """
                select p.day, p.slot, p.slot_start, p.local_time, p.currency, c.grid_price[p.slot + 1],
                       max(price) filter (where carrier = 'electricity') as electricity,
                       max(price) filter (where carrier = 'heat') as heat,
                       max(price) filter (where carrier = 'cooling') as cooling
                from market.price_history p join market.clearing c on c.id = p.clearing_id
                where p.site = ? and p.day between ? and ? and p.settled
                group by 1, 2, 3, 4, 5, 6 order by 1, 2""", Arguments.id("site", site), period.from(), period.to());
    }
}
