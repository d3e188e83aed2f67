package io.deadband.events;

import io.deadband.clearing.DayResult;
import io.deadband.internal.Buildable;
import java.time.LocalDate;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What history-store answers when asked about a clearing.
 *
 * @param id for a request that repeated a cleared day, that of the clearing which stands
 * @param status {@code open}, {@code settled} or {@code failed}
 * @param failure why it failed, or null
 * @param result null unless it is settled
 * @param inForce the day's last settled clearing, whose awards stand even if a later one failed; null if there is none
 * @param waiting whether an open clearing has yet to begin
 */
@Buildable
public record ClearingStatus(
        UUID id,
        String site,
        LocalDate day,
        String status,
        @Nullable String failure,
        @Nullable DayResult result,
        @Nullable UUID inForce,
        boolean waiting) {
    /** @deprecated Use {@link ClearingStatusBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public ClearingStatus(
            UUID id, String site, LocalDate day, String status, @Nullable String failure, @Nullable DayResult result) {
        this(id, site, day, status, failure, result, result == null ? null : id, false);
    }
}
