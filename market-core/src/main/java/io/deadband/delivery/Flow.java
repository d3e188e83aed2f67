package io.deadband.delivery;

import static java.util.Objects.requireNonNull;

import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * What passed a meter in each slot, as mean kW.
 *
 * @param inKw what its readings above zero count
 * @param outKw what those below zero count
 * @param estimatedKw the part of the first that is an estimate
 * @param estimated the slots that have any
 */
record Flow(Series inKw, Series outKw, Series estimatedKw, Set<Integer> estimated) {

    static Flow none(Slots slots) {
        Series zeros = Series.zeros(slots.count());
        return new Flow(zeros, zeros, zeros, Set.of());
    }

    /** The sums are decimal. The minutes that are not sound take their kW from an estimate. */
    static Flow of(MeterDay day, double[] estimateKw) {
        int length = day.slots.minutes();
        double[] in = new double[day.slots.count()];
        double[] out = new double[in.length];
        double[] guessed = new double[in.length];
        Set<Integer> estimated = new TreeSet<>();
        for (int slot = 0; slot < in.length; slot++) {
            BigDecimal above = BigDecimal.ZERO;
            BigDecimal below = BigDecimal.ZERO;
            Stretch stretch = null;
            BigDecimal kw = BigDecimal.ZERO;
            for (int minute = slot * length; minute < (slot + 1) * length; minute++) {
                if (!day.isSound(minute)) {
                    guessed[slot] += estimateKw[minute] / length;
                    estimated.add(slot);
                    continue;
                }
                if (!Objects.equals(day.at(minute), stretch)) {
                    stretch = requireNonNull(day.at(minute));
                    kw = stretch.exactKw();
                }
                above = above.add(kw.max(BigDecimal.ZERO));
                below = below.subtract(kw.min(BigDecimal.ZERO));
            }
            in[slot] = mean(above, length) + guessed[slot];
            out[slot] = mean(below, length);
        }
        return new Flow(Series.of(in).zeroIfTiny(), Series.of(out).zeroIfTiny(), Series.of(guessed), estimated);
    }

    private static double mean(BigDecimal sum, int minutes) {
        return sum.divide(BigDecimal.valueOf(minutes), MathContext.DECIMAL128).doubleValue();
    }
}
