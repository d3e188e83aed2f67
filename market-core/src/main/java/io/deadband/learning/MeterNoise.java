package io.deadband.learning;

import java.util.List;

/**
 * What no term explains of one meter's readings. Each slot's error is a part of the one before plus a fresh one, and fresh errors
 * follow Student's t, so that a few wild readings count for little.
 *
 * @param carry the part of an error that lasts into the next slot
 * @param scale of the fresh errors, as a part of the baseline
 */
record MeterNoise(double carry, double scale) {

    static final MeterNoise FIRST_GUESS = new MeterNoise(0, 0.03);

    private static final double FREEDOM = 5;
    private static final double MOST_CARRY = 0.9;
    private static final double LEAST_SCALE = 1e-3;

    /**
     * A day's values with what carries over taken out, in units of the scale. Slots that were not read give zero.
     *
     * @param read NaN in those slots
     */
    double[] whiten(double[] values, double[] read) {
        double[] fresh = new double[values.length];
        double alone = Math.sqrt(1 - carry * carry);
        for (int slot = 0; slot < values.length; slot++) {
            if (!Double.isNaN(read[slot])) {
                fresh[slot] =
                        (follows(slot, read) ? values[slot] - carry * values[slot - 1] : alone * values[slot]) / scale;
            }
        }
        return fresh;
    }

    /** Twice the negative logarithm of a whitened error's likelihood. */
    static double cost(double fresh) {
        return (FREEDOM + 1) * Math.log1p(fresh * fresh / FREEDOM);
    }

    /** The weight with which least squares descends that cost. */
    static double weight(double fresh) {
        return (FREEDOM + 1) / (FREEDOM + fresh * fresh);
    }

    /** The noise that these days' errors suggest, by one step of expectation and maximisation. */
    MeterNoise refitted(List<double[]> errors) {
        // One made-up reading of each kind keeps a meter that was hardly read where it was.
        double products = carry * scale * scale;
        double earlierSquares = scale * scale;
        for (double[] day : errors) {
            double[] fresh = whiten(day, day);
            for (int slot = 1; slot < day.length; slot++) {
                if (!Double.isNaN(day[slot]) && follows(slot, day)) {
                    // A wild reading before this one must not set the carry either.
                    double weight = weight(fresh[slot]) * weight(day[slot - 1] * Math.sqrt(1 - carry * carry) / scale);
                    products += weight * day[slot] * day[slot - 1];
                    earlierSquares += weight * day[slot - 1] * day[slot - 1];
                }
            }
        }
        return new MeterNoise(Math.max(0, Math.min(MOST_CARRY, products / earlierSquares)), scale).rescaled(errors);
    }

    private MeterNoise rescaled(List<double[]> errors) {
        double squares = 1;
        double weights = 1;
        for (double[] day : errors) {
            double[] fresh = whiten(day, day);
            for (int slot = 0; slot < day.length; slot++) {
                if (!Double.isNaN(day[slot])) {
                    squares += weight(fresh[slot]) * fresh[slot] * fresh[slot];
                    weights += weight(fresh[slot]);
                }
            }
        }
        return new MeterNoise(carry, Math.max(LEAST_SCALE, scale * Math.sqrt(squares / weights)));
    }

    private static boolean follows(int slot, double[] read) {
        return slot > 0 && !Double.isNaN(read[slot - 1]);
    }
}
