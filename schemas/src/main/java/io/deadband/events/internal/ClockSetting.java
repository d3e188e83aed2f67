package io.deadband.events.internal;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How the market's clock runs where it is not the wall's.
 *
 * @param at the market's time at the wall's time {@code since}
 * @param speed how many times as fast as the wall's. At 0 the market has not started, and its schedule does nothing
 * @param until a time at which it stands still, or null
 */
public record ClockSetting(
        Instant at, Instant since, double speed, @Nullable Instant until) {
    /** A clock that stands at a moment, while the market works. */
    public static ClockSetting standingAt(Instant moment) {
        return new ClockSetting(moment, Instant.EPOCH, 1, moment);
    }

    public ClockSetting heldAt(Instant moment) {
        return new ClockSetting(at, since, speed, moment);
    }

    /** The market's time at one of the wall's. */
    public Instant read(Instant wall) {
        Instant running = at.plusMillis(
                (long) (speed * Math.max(0, Duration.between(since, wall).toMillis())));
        return until != null && running.isAfter(until) ? until : running;
    }
}
