package io.deadband.events.internal;

import java.time.OffsetDateTime;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What each unit should do now and next.
 *
 * @param time by the market's clock
 * @param next null if the slot after this one has no plan yet
 */
public record SetPoints(
        String site,
        OffsetDateTime time,
        Slot now,
        @Nullable Slot next) {
    /**
     * One slot's. They must not be followed after its end.
     *
     * @param version of the plan within its clearing, where 0 is that of the day before
     * @param kw by unit: a converter's main output, or a store's discharge less its charge
     * @param on of the units that switch
     * @param gridKw import less export
     */
    public record Slot(
            OffsetDateTime start,
            OffsetDateTime end,
            UUID clearingId,
            int version,
            Map<String, Double> kw,
            Map<String, Boolean> on,
            double gridKw) {}
}
