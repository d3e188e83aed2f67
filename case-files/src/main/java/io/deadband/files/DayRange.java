package io.deadband.files;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The days to take from a forecast.
 *
 * @param from the first day, or null for the file's first
 * @param days how many of the file's days, or null for all that follow
 */
public record DayRange(@Nullable LocalDate from, @Nullable Integer days) {
    public static final DayRange ALL = new DayRange(null, null);

    public DayRange {
        if (days != null && days < 1) {
            throw new InputException("the number of days must be at least 1, not " + days);
        }
    }
}
