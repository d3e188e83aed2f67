package io.deadband.site;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * When a site that runs by itself clears tomorrow.
 *
 * @param clearAt the local time from which tomorrow is cleared
 * @param referenceAt the local time at which a tomorrow that cannot be cleared gets the reference tariff
 * @param slotMinutes the length of its slots, or null for that of the last cleared day, or else of the readings
 */
public record Schedule(
        LocalTime clearAt, LocalTime referenceAt, @Nullable Integer slotMinutes) {

    private static final LocalTime EVENING = LocalTime.of(21, 0);

    /** With the reference tariff at 21:00, or halfway to midnight for a site that clears within an hour of that or later. */
    public static Schedule at(LocalTime clearAt) {
        LocalTime halfway = LocalTime.ofSecondOfDay(60L * ((clearAt.toSecondOfDay() / 60 + 24 * 60) / 2));
        return new Schedule(clearAt, clearAt.isBefore(EVENING.minusHours(1)) ? EVENING : halfway, null);
    }

    /** The moment from which a day is cleared. */
    public Instant clearing(LocalDate day, ZoneId zone) {
        return day.minusDays(1).atTime(clearAt).atZone(zone).toInstant();
    }

    /** The moment from which a day that cannot be cleared gets the reference tariff. */
    public Instant reference(LocalDate day, ZoneId zone) {
        return day.minusDays(1).atTime(referenceAt).atZone(zone).toInstant();
    }
}
