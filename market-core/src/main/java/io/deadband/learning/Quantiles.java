package io.deadband.learning;

import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Quantiles of samples. */
final class Quantiles {

    private Quantiles() {}

    /** Between the two nearest values; NaN if there are none. */
    static double of(double[] values, double part) {
        return new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(values, 100 * part);
    }

    /** One of the values themselves, as a price that was really charged. */
    static double among(double[] values, double part) {
        return new Percentile()
                .withEstimationType(Percentile.EstimationType.R_1)
                .evaluate(values, 100 * part);
    }
}
