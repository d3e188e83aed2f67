package io.deadband.events;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.internal.Buildable;
import io.deadband.market.Tariff;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What holds for one request beside its inputs.
 *
 * @param scheduled whether the schedule made it. It then gives way to any clearing that the day has
 * @param until when the negotiation must be over, or null
 * @param referenceBecause why the day gets the reference tariff and is not negotiated, or null
 * @param past for a day that is under way, the tariff of the slots that have begun
 * @param notices what was assumed in making its forecast
 */
@Buildable
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Conditions(
        boolean scheduled,
        @Nullable Instant until,
        @Nullable String referenceBecause,
        @Nullable Tariff past,
        List<String> notices) {
    public static final Conditions NONE = ConditionsBuilder.builder().build();

    public Conditions {
        notices = List.copyOf(requireNonNullElse(notices, List.of()));
    }

    /** Jackson leaves out whatever this filter equals. */
    static final class OmitNone {
        @Override
        @SuppressWarnings("EqualsHashCode") // Only ever asked whether it equals a value.
        public boolean equals(@Nullable Object value) {
            return NONE.equals(value);
        }
    }
}
