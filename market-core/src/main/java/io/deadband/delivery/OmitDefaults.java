package io.deadband.delivery;

import org.jspecify.annotations.Nullable;

/** Keeps the optional parts of readings out of JSON while they hold their defaults. Jackson leaves out whatever this filter equals. */
final class OmitDefaults {

    @Override
    @SuppressWarnings("EqualsHashCode") // Only ever asked whether it equals a value.
    public boolean equals(@Nullable Object value) {
        return value == null || value == MeterRun.Timing.SPANS || Origin.PLAIN.equals(value);
    }
}
