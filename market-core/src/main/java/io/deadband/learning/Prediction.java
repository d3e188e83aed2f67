package io.deadband.learning;

import io.deadband.market.Slots;
import java.util.stream.IntStream;

/**
 * A day as it was predicted before its load was known. Only the slots with a price have an expected load and a band.
 *
 * @param baselineKw the load at the usual price
 * @param lowKw with {@code highKw}, a band that should hold 80% of loads
 */
public record Prediction(
        RatedDay day, PartialSeries baselineKw, PartialSeries expectedKw, PartialSeries lowKw, PartialSeries highKw) {

    public Slots slots() {
        return day.readings().slots();
    }

    /** What came. */
    public PartialSeries loadKw() {
        return day.readings().loadKw();
    }

    /** The slots that have both a prediction and a load. */
    public IntStream scored() {
        return IntStream.range(0, slots().count()).filter(slot -> expectedKw.has(slot) && loadKw().has(slot));
    }
}
