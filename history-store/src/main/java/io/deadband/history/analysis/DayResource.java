package io.deadband.history.analysis;

import io.deadband.http.Parameters;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.time.LocalTime;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jdbi.v3.core.mapper.reflect.JdbiConstructor;
import org.jspecify.annotations.Nullable;

/** What happened in one clearing, whether it is settled, failed or still open. */
@Path("/v1/history/clearings/{id}")
@Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
@APIResponse(responseCode = "200", description = "The rows; none if nothing matches")
@APIResponse(responseCode = "400", description = "A parameter is refused (application/problem+json)")
public class DayResource {
    /** One carrier's tariff in one slot. Only electricity has a grid price. */
    public record SlotPrice(
            String carrier,
            int slot,
            Instant slotStart,
            LocalTime localTime,
            double price,
            double incentive,
            @Nullable Double gridPrice,
            @Nullable Double referencePrice) {
        @JdbiConstructor
        public SlotPrice {}

        /** @deprecated It drops the reference price. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should think of what it lacks.
        public SlotPrice(
                String carrier,
                int slot,
                Instant slotStart,
                LocalTime localTime,
                double price,
                double incentive,
                @Nullable Double gridPrice) {
            this(carrier, slot, slotStart, localTime, price, incentive, gridPrice, null);
        }
    }

    /** The site's load of one carrier in one slot. Only the forecast is known before the round has closed. */
    public record SlotLoad(
            String carrier,
            int slot,
            Instant slotStart,
            LocalTime localTime,
            double forecastKw,
            @Nullable Double expectedKw,
            @Nullable Double confirmedKw) {}

    /** A row of {@code market.plan_dispatch}. */
    public record SlotOutput(
            String unit,
            String kind,
            int slot,
            Instant slotStart,
            LocalTime localTime,
            double outputKw,
            @Nullable Double levelKwh) {}

    /** A row of {@code market.convergence}. */
    public record RoundSummary(
            int round,
            double mapePercent,
            @Nullable Double profit,
            @Nullable Double cost,
            double gapPercent,
            double pricingSeconds,
            int answers,
            int silences,
            boolean settled) {}

    /** One aggregator in one round, how many of the clearing's rounds it missed, and how many messages were refused. */
    public record Attendance(
            String aggregator,
            boolean answered,
            int roundsMissed,
            double shiftedKwh,
            double substitutedKwh,
            double curtailedKwh,
            double bill,
            double referenceBill,
            double saving,
            int rejected,
            boolean passive) {
        @JdbiConstructor
        public Attendance {}

        /** @deprecated Use the constructor that takes every part. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should choose the new parts.
        public Attendance(
                String aggregator,
                boolean answered,
                int roundsMissed,
                double shiftedKwh,
                double substitutedKwh,
                double curtailedKwh,
                double bill,
                double referenceBill,
                double saving) {
            this(
                    aggregator,
                    answered,
                    roundsMissed,
                    shiftedKwh,
                    substitutedKwh,
                    curtailedKwh,
                    bill,
                    referenceBill,
                    saving,
                    0,
                    false);
        }
    }

    private final Views views;

    DayResource(Views views) {
        this.views = views;
    }

    @GET
    @Path("/prices")
    @Operation(summary = "A round's prices and incentives")
    public List<SlotPrice> prices(@RestPath String id, @RestQuery @Parameter(required = true) String round) {
        return views.list(SlotPrice.class, """
                select p.*, case p.carrier when 'electricity' then c.grid_price[p.slot + 1] end as grid_price
                from market.price_history_all p join market.clearing c on c.id = p.clearing_id
                where c.id = ? and p.round = ? order by p.carrier, p.slot""", Parameters.id("id", id), Arguments.round(round));
    }

    @GET
    @Path("/loads")
    @Operation(summary = "The site's load before and after a round's responses")
    public List<SlotLoad> loads(@RestPath String id, @RestQuery @Parameter(required = true) String round) {
        return views.list(SlotLoad.class, """
                select k.carrier, f.slot, f.slot_start, f.local_time, k.forecast_kw,
                       r.expected_kw[f.slot + 1], r.confirmed_kw[f.slot + 1]
                from market.forecast_history_all f
                cross join lateral (values ('electricity', f.electricity_kw), ('heat', f.heat_kw), ('cooling', f.cooling_kw))
                    as k (carrier, forecast_kw)
                left join market.round_carrier r on (r.clearing_id, r.carrier, r.round) = (f.clearing_id, k.carrier, ?)
                where f.clearing_id = ? order by k.carrier, f.slot""", Arguments.round(round), Parameters.id("id", id));
    }

    @GET
    @Path("/dispatch")
    @Operation(summary = "The dispatch by unit")
    public List<SlotOutput> dispatch(
            @RestPath String id, @RestQuery @Parameter(description = Arguments.VERSION) @Nullable String version) {
        return views.ofPlan(
                SlotOutput.class, "select * from market.plan_dispatch where %s order by place, slot", id, version);
    }

    /** The same of the last plan. */
    public List<SlotOutput> dispatch(String id) {
        return dispatch(id, null);
    }

    @GET
    @Path("/rounds")
    @Operation(summary = "Convergence by round")
    public List<RoundSummary> rounds(@RestPath String id) {
        return views.list(
                RoundSummary.class,
                "select * from market.convergence_all where clearing_id = ? order by round",
                Parameters.id("id", id));
    }

    @GET
    @Path("/attendance")
    @Operation(summary = "Who answered in a round, and what each would pay; the silent come first")
    public List<Attendance> attendance(@RestPath String id, @RestQuery @Parameter(required = true) String round) {
        return views.list(Attendance.class, """
                select h.*, (select count(*) from market.position p
                             where (p.clearing_id, p.aggregator) = (h.clearing_id, h.aggregator) and not p.answered and not p.passive) as rounds_missed
                from market.position_history_all h
                where clearing_id = ? and round = ? order by answered, rounds_missed desc, aggregator""", Parameters.id("id", id), Arguments.round(round));
    }
}
