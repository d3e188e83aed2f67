package io.deadband.learning;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** The least squares problem that stands in for a fit's cost near its present values. */
final class NormalEquations {

    private final List<MeterNoise> noise;
    private final DMatrixRMaj normal;
    private final DMatrixRMaj descent;

    /** Those of the prior alone. */
    NormalEquations(Fit<?> fit) {
        double[] numbers = fit.numbers();
        noise = fit.noise();
        normal = new DMatrixRMaj(numbers.length, numbers.length);
        descent = new DMatrixRMaj(numbers.length, 1);
        fit.allKnots().forEach(knots -> knots.pull(numbers, normal, descent));
    }

    /** Adds one day's readings. */
    void add(List<double[][]> derivatives, double[][] errors, double dayWeight) {
        int[] moving = new int[derivatives.size()];
        for (int meter = 0; meter < errors.length; meter++) {
            double[] fresh = noise.get(meter).whiten(errors[meter], errors[meter]);
            double[][] slopes = new double[derivatives.size()][];
            for (int knot = 0; knot < slopes.length; knot++) {
                slopes[knot] = noise.get(meter).whiten(derivatives.get(knot)[meter], errors[meter]);
            }
            for (int slot = 0; slot < fresh.length; slot++) {
                // Few knots move any one reading.
                int count = 0;
                for (int knot = 0; knot < slopes.length; knot++) {
                    if (slopes[knot][slot] != 0) {
                        moving[count++] = knot;
                    }
                }
                double weight = dayWeight * MeterNoise.weight(fresh[slot]);
                for (int i = 0; i < count; i++) {
                    double weighted = weight * slopes[moving[i]][slot];
                    descent.add(moving[i], 0, weighted * fresh[slot]);
                    for (int j = 0; j < count; j++) {
                        normal.add(moving[i], moving[j], weighted * slopes[moving[j]][slot]);
                    }
                }
            }
        }
    }

    /** The posterior covariance of the knots, or none if rounding has left the equations without a solution. */
    Optional<DMatrixRMaj> covariance() {
        DMatrixRMaj inverse = normal.copy();
        return CommonOps_DDRM.invertSPD(normal.copy(), inverse) && !MatrixFeatures_DDRM.hasUncountable(inverse)
                ? Optional.of(inverse)
                : Optional.empty();
    }

    /** The Gauss-Newton step. */
    double[] step(DMatrixRMaj covariance) {
        return CommonOps_DDRM.mult(covariance, descent, null).getData();
    }
}
