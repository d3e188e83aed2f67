package io.deadband.operation;

import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What has become known during a day.
 *
 * @param slot the first to plan again
 * @param measured of that slot or earlier ones
 * @param state the plant at the start of that slot, as far as it is measured
 * @param outages by converter; each replaces what was known of it
 * @param forecast a new one for the whole day, before any response
 */
public record Update(
        int slot,
        List<Measurement> measured,
        @Nullable PlantState state,
        Map<String, Outage> outages,
        @Nullable Forecast forecast) {
    public Update {
        measured = List.copyOf(measured);
        outages = Map.copyOf(outages);
    }
}
