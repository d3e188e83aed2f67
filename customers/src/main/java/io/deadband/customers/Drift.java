package io.deadband.customers;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A period in which every discomfort's {@code a} and {@code b} are multiplied by these factors.
 *
 * @param until the last day, or null for a lasting change
 */
public record Drift(LocalDate from, @Nullable LocalDate until, double a, double b) {

    public boolean covers(LocalDate day) {
        return !day.isBefore(from) && (until == null || !day.isAfter(until));
    }
}
