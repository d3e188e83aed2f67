package io.deadband.history.analysis;

import io.deadband.http.Parameters;
import io.deadband.service.internal.MarketClock;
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

/** A site as it runs: its meters, its month so far, and who did what. */
@Path("/v1/history")
@Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
@APIResponse(responseCode = "200", description = "The rows; none if nothing matches")
@APIResponse(responseCode = "400", description = "A parameter is refused (application/problem+json)")
public class RunningResource {
    /** A site that is running. */
    public record Running(String site) {}

    /** The load of the aggregators that have a statement, in one slot. */
    public record SlotDelivery(
            String carrier, int slot, Instant slotStart, LocalTime localTime, double awardedKw, double meteredKw) {}

    /** A row of {@code market.monthly_saving}. */
    public record MonthSaving(
            LocalDate month,
            String currency,
            int days,
            @Nullable Double plannedSaved,
            int meteredDays,
            @Nullable Double meteredSaved,
            @Nullable Double meteredSavedMargin) {}

    /** What somebody did, as often as they did it on one day. */
    public record Action(Instant lastAt, String actor, String note, int times) {}

    private final Views views;
    private final MarketClock clock;

    RunningResource(Views views, MarketClock clock) {
        this.views = views;
        this.clock = clock;
    }

    @GET
    @Path("/running")
    @Operation(summary = "The sites that have a clearing for today, or whose schedule has lately said why not")
    public List<Running> running() {
        return views.list(Running.class, """
    select site from market.clearing where day = (?::timestamptz at time zone timezone)::date
    union select site from market.site_log where kind = 'schedule' and logged_at > ?::timestamptz - interval '2 days'
    order by site""", clock.instant(), clock.instant());
    }

    @GET
    @Path("/sites/{site}/days/{day}/delivery")
    @Operation(summary = "The aggregators' load as awarded and as metered, by the day's latest statement")
    public List<SlotDelivery> delivery(@RestPath String site, @RestPath String day) {
        return views.list(SlotDelivery.class, """
    select carrier, slot, slot_start, local_time, sum(awarded_kw) as awarded_kw, sum(metered_kw) as metered_kw
    from market.delivery_history where site = ? and day = ? group by 1, 2, 3, 4 order by 1, 2""", Arguments.id("site", site), Arguments.day("day", day));
    }

    @GET
    @Path("/sites/{site}/months/{month}/saving")
    @Operation(summary = "What a month has saved so far")
    public List<MonthSaving> saving(@RestPath String site, @RestPath String month) {
        return views.list(
                MonthSaving.class,
                "select * from market.monthly_saving where site = ? and month = ?",
                Arguments.id("site", site),
                Parameters.month("month", month).atDay(1));
    }

    @GET
    @Path("/sites/{site}/actions")
    @Operation(summary = "Who did what, of the last 1,000 actions")
    public List<Action> actions(@RestPath String site) {
        return views.list(Action.class, """
    select max(logged_at) as last_at, actor, note, count(*) as times
    from (select * from market.site_log where site = ? and kind = 'action' order by sequence desc limit 1000) last
    group by actor, note, logged_at::date order by max(sequence) desc""", Arguments.id("site", site));
    }
}
