package io.deadband.learning;

import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * An unknown's place among all the numbers that are estimated, and the pull on them: its knots toward their mean, and that mean
 * toward the guess.
 *
 * @param first the place of its first knot
 * @param spread the present estimate of {@link Unknown#spread()}
 */
record Knots(Unknown unknown, int first, double spread) {

    int count() {
        return unknown.knots();
    }

    int end() {
        return first + count();
    }

    Series over(Slots slots, double[] numbers) {
        return unknown.over(slots, Arrays.copyOfRange(numbers, first, end()));
    }

    /** How much of one knot's value each slot takes. */
    Series reach(Slots slots, int knot) {
        double[] alone = new double[count()];
        alone[knot] = 1;
        return unknown.over(slots, alone);
    }

    double mean(double[] numbers) {
        return Arrays.stream(numbers, first, end()).sum() / count();
    }

    /** Twice the negative logarithm of the prior. */
    double cost(double[] numbers) {
        return offsets(numbers) / (spread * spread) + Math.pow((mean(numbers) - unknown.guess()) / unknown.doubt(), 2);
    }

    /** Adds the prior to the normal equations. */
    void pull(double[] numbers, DMatrixRMaj normal, DMatrixRMaj descent) {
        double together = 1 / Math.pow(count() * unknown.doubt(), 2) - 1 / (count() * spread * spread);
        for (int i = first; i < end(); i++) {
            for (int j = first; j < end(); j++) {
                double precision = together + (i == j ? 1 / (spread * spread) : 0);
                normal.add(i, j, precision);
                descent.add(i, 0, -precision * (numbers[j] - unknown.guess()));
            }
        }
    }

    /** With the spread estimated anew, as the knots' squared offsets for each of them that the readings determine (MacKay's rule). */
    Knots respread(double[] numbers, DMatrixRMaj covariance) {
        double undetermined = -count() * meanVariance(covariance);
        for (int i = first; i < end(); i++) {
            undetermined += covariance.get(i, i);
        }
        double determined = Math.max(0, count() - 1 - undetermined / (spread * spread));
        return new Knots(
                unknown, first, Math.sqrt((offsets(numbers) + Math.pow(unknown.spread(), 2)) / (determined + 1)));
    }

    /** The variance of the knots' mean. */
    double meanVariance(DMatrixRMaj covariance) {
        return CommonOps_DDRM.elementSum(CommonOps_DDRM.extract(covariance, first, end(), first, end()))
                / (count() * count());
    }

    private double offsets(double[] numbers) {
        double mean = mean(numbers);
        return Arrays.stream(numbers, first, end())
                .map(value -> (value - mean) * (value - mean))
                .sum();
    }
}
