package io.deadband.site;

import org.jspecify.annotations.Nullable;

/**
 * A converter between two slots.
 *
 * @param kw its output in the slot before, or null if that is not known and so no ramp binds the next
 * @param hours how long it has been on or off, or null for longer than any rule asks
 */
public record ConverterState(
        @Nullable Double kw, boolean on, @Nullable Double hours) {

    /** Long off, and free to begin at any output. */
    public static final ConverterState UNKNOWN = new ConverterState(null, false, null);

    /** A converter that is on if it gives anything. */
    public static ConverterState of(@Nullable Double kw, @Nullable Double hours) {
        return new ConverterState(kw, kw != null && kw > 0, hours);
    }

    /** The state one slot later. */
    public ConverterState next(double outputKw, boolean running, double slotHours) {
        if (running != on) {
            return new ConverterState(outputKw, running, slotHours);
        }
        return new ConverterState(outputKw, on, hours == null ? null : Double.valueOf(hours + slotHours));
    }
}
