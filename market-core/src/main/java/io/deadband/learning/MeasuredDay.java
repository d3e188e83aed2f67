package io.deadband.learning;

import io.deadband.market.Slots;
import java.time.LocalDate;

/** A day of one load, as far as it is measured. */
public record MeasuredDay(Slots slots, PartialSeries kw) {
    public LocalDate date() {
        return slots.date();
    }
}
