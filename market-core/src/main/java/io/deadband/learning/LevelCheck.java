package io.deadband.learning;

import java.util.ArrayList;
import java.util.List;

/**
 * Keeps a day out of the evidence for a response if its baseline missed the level of the whole day, as it does when a
 * shutdown begins or ends. Only the slots at the usual price are judged, so a strong response never counts as a miss.
 */
final class LevelCheck {

    /** A miss is wild if it is this many times the median miss. */
    private static final double WILD = 8;

    /** A miss whose logarithm is this small is never wild, however regular the days before were. */
    private static final double LEAST_WILD = 0.2;

    /** A day is judged only if this part of its slots has a load at the usual price. */
    private static final double LEAST_USUAL_SLOTS = 0.25;

    /** The baseline of the first week has yet to see a weekend, so its misses say nothing of a change in level. */
    private static final int LEAST_DAYS = 7;

    /** |ln(load / baseline)| of each day so far, at the usual price. */
    private final List<Double> misses = new ArrayList<>();

    /** Whether a day may serve as evidence. Days come in order. */
    boolean admit(PriceEvidence day, int earlierDays) {
        double[] ratios = day.compared()
                .filter(slot -> !day.day().isEvent(slot))
                .mapToDouble(slot -> 1 + day.deviations()[0][slot])
                .toArray();
        if (ratios.length < LEAST_USUAL_SLOTS * day.slots().count()) {
            return true;
        }
        double miss = Math.abs(Math.log(Quantiles.among(ratios, 0.5)));
        misses.add(miss);
        return earlierDays < LEAST_DAYS || miss <= LEAST_WILD || miss <= WILD * medianMiss();
    }

    private double medianMiss() {
        return Quantiles.among(misses.stream().mapToDouble(miss -> miss).toArray(), 0.5);
    }

    void clear() {
        misses.clear();
    }
}
