package io.deadband.operation.internal;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import io.deadband.operation.Outage;
import io.deadband.site.PlantState;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One report on the plant.
 *
 * @param from the moment that it speaks of
 * @param unit null for a state
 * @param maxKw what a unit that is out can still give
 * @param until when it is back, or null if that is not known
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PlantEvent(
        Kind kind,
        Instant from,
        @Nullable String unit,
        double maxKw,
        @Nullable Instant until,
        @Nullable PlantState state) {
    /** What is reported. */
    public enum Kind {
        /** A unit is out or held back. That replaces what was known of it at that moment, but another limit that lasts longer goes on after it. */
        TRIP,
        /** A unit is whole again. */
        BACK,
        /** A unit will be out, whatever else is known of it. It replaces an announcement with the same start. */
        ANNOUNCED_OUT,
        /** It withdraws an announcement with the same start. If there is none, the unit will be back then. */
        ANNOUNCED_BACK,
        /** The plant is measured, in whole or in part. */
        STATE;

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static PlantEvent out(String unit, Instant from, Outage outage, boolean announced) {
        return new PlantEvent(
                announced ? Kind.ANNOUNCED_OUT : Kind.TRIP, from, unit, outage.maxKw(), outage.until(), null);
    }

    public static PlantEvent back(String unit, Instant from, boolean announced) {
        return new PlantEvent(announced ? Kind.ANNOUNCED_BACK : Kind.BACK, from, unit, 0, null, null);
    }

    public static PlantEvent measured(Instant at, PlantState state) {
        return new PlantEvent(Kind.STATE, at, null, 0, null, state);
    }
}
