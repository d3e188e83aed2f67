package io.deadband.learning;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A linear regression whose coefficients are pulled toward zero, and whose older rows fade. */
final class Ridge {

    private static final double PULL = 0.3;
    private static final double FADE_PER_DAY = 0.995;

    private final DMatrixRMaj products;
    private final DMatrixRMaj targets;

    Ridge(int features) {
        products = new DMatrixRMaj(features, features);
        targets = new DMatrixRMaj(features, 1);
    }

    /** Adds a day's rows. One whose target is NaN is left out. */
    void learn(double[][] rows, double[] target) {
        CommonOps_DDRM.scale(FADE_PER_DAY, products);
        CommonOps_DDRM.scale(FADE_PER_DAY, targets);
        int[] known = IntStream.range(0, rows.length)
                .filter(row -> !Double.isNaN(target[row]))
                .toArray();
        if (known.length > 0) {
            var features = new DMatrixRMaj(
                    Arrays.stream(known).mapToObj(row -> rows[row]).toArray(double[][]::new));
            CommonOps_DDRM.multAddTransA(features, features, products);
            CommonOps_DDRM.multAddTransA(
                    features,
                    new DMatrixRMaj(
                            Arrays.stream(known).mapToDouble(row -> target[row]).toArray()),
                    targets);
        }
    }

    double[] predict(double[][] rows) {
        DMatrixRMaj pulled = products.copy();
        for (int i = 0; i < pulled.numRows; i++) {
            pulled.add(i, i, PULL);
        }
        var coefficients = new DMatrixRMaj(pulled.numRows, 1);
        return CommonOps_DDRM.solveSPD(pulled, targets.copy(), coefficients)
                ? CommonOps_DDRM.mult(new DMatrixRMaj(rows), coefficients, null).getData()
                : new double[rows.length];
    }
}
