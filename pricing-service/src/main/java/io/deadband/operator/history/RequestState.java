package io.deadband.operator.history;

import java.time.LocalDate;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * How far a request has come.
 *
 * @param status {@code open}, which includes waiting, {@code settled} or {@code failed}
 */
public record RequestState(
        UUID id,
        String site,
        LocalDate day,
        String status,
        @Nullable String failure) {
    public boolean hasEnded() {
        return !status.equals("open");
    }
}
