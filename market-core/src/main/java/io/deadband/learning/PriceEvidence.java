package io.deadband.learning;

import io.deadband.market.Slots;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A day of a history as evidence: its one meter against the baseline that earlier days gave it. */
final class PriceEvidence implements Evidence {

    /** A baseline below this part of the day's highest is too small to measure a response against. */
    private static final double LEAST_LOAD = 0.02;

    private final RatedDay day;
    private final PartialSeries baselineKw;
    private final double[][] deviations;

    PriceEvidence(RatedDay day, PartialSeries baselineKw) {
        this.day = day;
        this.baselineKw = baselineKw;
        double leastKw = LEAST_LOAD * baselineKw.present().max().orElse(0);
        deviations = new double[1][baselineKw.size()];
        Arrays.setAll(
                deviations[0],
                slot -> day.readings().isRead(slot) && baselineKw.get(slot) > leastKw
                        ? day.readings().loadKw().get(slot) / baselineKw.get(slot) - 1
                        : Double.NaN);
    }

    RatedDay day() {
        return day;
    }

    double baselineKw(int slot) {
        return baselineKw.get(slot);
    }

    /** The slots that have a deviation. */
    IntStream compared() {
        return IntStream.range(0, baselineKw.size()).filter(slot -> !Double.isNaN(deviations[0][slot]));
    }

    @Override
    public Slots slots() {
        return day.readings().slots();
    }

    @Override
    public double[][] deviations() {
        return deviations;
    }
}
