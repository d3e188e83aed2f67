package io.deadband.history.analysis;

import io.deadband.events.internal.PackedReplans;
import io.deadband.forecast.internal.SiteMeters;
import io.deadband.http.Parameters;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.operation.Channel;
import io.deadband.operation.DayPlan;
import io.deadband.operation.Measurement;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.stored.StoredPlans;
import io.deadband.stored.internal.StoredLoads;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** The plans of one settled clearing, and the readings that they answer. */
@Path("/v1/history/clearings/{id}")
@Produces({MediaType.APPLICATION_JSON, Csv.MEDIA_TYPE})
@APIResponse(responseCode = "200", description = "The rows; none if nothing matches")
@APIResponse(responseCode = "400", description = "A parameter is refused (application/problem+json)")
public class PlansResource {
    /** A row of {@code market.plan_summary}. */
    public record Plan(
            int version,
            boolean inForce,
            Instant plannedAt,
            int fromSlot,
            LocalTime fromTime,
            double plantCost,
            double importKwh,
            @Nullable Double fuelKwh) {}

    /** One of the site's loads, or its sun or wind, in one slot. The forecast is after the responses that are expected. */
    public record SlotReading(
            String channel,
            int slot,
            Instant slotStart,
            LocalTime localTime,
            double forecastKw,
            @Nullable Double measuredKw) {}

    private final Views views;

    PlansResource(Views views) {
        this.views = views;
    }

    @GET
    @Path("/plans")
    @Operation(summary = "A clearing's plans, the last first")
    public List<Plan> plans(@RestPath String id) {
        return views.list(
                Plan.class,
                "select * from market.plan_summary where clearing_id = ? order by version desc",
                Parameters.id("id", id));
    }

    @GET
    @Path("/measured")
    @Operation(
            summary = "The site's loads, sun and wind as forecast and as measured. Readings that are held are left out")
    public List<SlotReading> measured(@RestPath String id) {
        UUID clearing = Parameters.id("id", id);
        return views.read(handle -> {
            var plans = new StoredPlans(handle);
            return plans.dayAhead(clearing)
                    .map(settled -> readings(
                            handle,
                            settled.site(),
                            plans.latestAsBase(clearing)
                                    .map(PackedReplans.Base::plan)
                                    .orElse(settled.plan())))
                    .orElse(List.of());
        });
    }

    /** What a plan was told gives way to the meters, which may have been corrected since. */
    private static List<SlotReading> readings(Handle handle, Site site, DayPlan plan) {
        Forecast expected = plan.outlook().forecast();
        Slots slots = expected.slots();
        List<Measurement> metered = SiteMeters.measured(
                site, expected, StoredLoads.ofTheSite(handle, site.id(), slots.date()), slots.count(), held -> {});
        List<SlotReading> rows = new ArrayList<>();
        for (Channel channel : Channel.ALL) {
            Series forecastKw = channel.in(expected);
            Map<Integer, Double> kw = ofChannel(plan.outlook().errors(), channel);
            kw.replaceAll((slot, error) -> forecastKw.get(slot) + error);
            kw.putAll(ofChannel(metered, channel));
            for (int slot = 0; slot < slots.count(); slot++) {
                rows.add(new SlotReading(
                        channel.toString(),
                        slot,
                        slots.start(slot),
                        slots.starts().get(slot).toLocalTime(),
                        forecastKw.get(slot),
                        kw.get(slot)));
            }
        }
        return rows;
    }

    private static Map<Integer, Double> ofChannel(List<Measurement> slots, Channel channel) {
        Map<Integer, Double> kw = new HashMap<>();
        slots.forEach(
                each -> Optional.ofNullable(each.kw().get(channel)).ifPresent(value -> kw.put(each.slot(), value)));
        return kw;
    }
}
