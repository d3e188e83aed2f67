package io.deadband.operation.internal;

import io.deadband.market.Slots;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A time in which a unit gives at most {@code maxKw}.
 *
 * @param until null until it is reported back
 */
public record Downtime(String unit, Instant from, @Nullable Instant until, double maxKw) {
    public boolean covers(Instant moment) {
        return !from.isAfter(moment) && lastsPast(moment);
    }

    public boolean lastsPast(Instant moment) {
        return until == null || until.isAfter(moment);
    }

    /** A slot counts as a whole if any part of it is touched. */
    boolean touches(Slots slots, int slot) {
        return from.isBefore(slots.start(slot + 1)) && lastsPast(slots.start(slot));
    }
}
