package io.deadband.solver;

import java.util.Arrays;

/** A linear expression under construction: a constant plus multiples of variables. */
public final class Sum {
    private int[] indices = new int[8];
    private double[] coefficients = new double[8];
    private int size;
    private double constant;

    public static Sum of(Variable variable) {
        return new Sum().add(1, variable);
    }

    public Sum add(double value) {
        constant += finite(value);
        return this;
    }

    public Sum add(double coefficient, Variable variable) {
        return add(coefficient, variable.index());
    }

    public Sum add(double factor, Sum other) {
        for (int term = 0; term < other.size; term++) {
            add(factor * other.coefficients[term], other.indices[term]);
        }
        return add(factor * other.constant);
    }

    Sum add(double coefficient, int index) {
        if (finite(coefficient) != 0) {
            if (size == indices.length) {
                indices = Arrays.copyOf(indices, 2 * size);
                coefficients = Arrays.copyOf(coefficients, 2 * size);
            }
            indices[size] = index;
            coefficients[size++] = coefficient;
        }
        return this;
    }

    /** The number of terms. A variable may stand in several. */
    public int size() {
        return size;
    }

    public int index(int term) {
        return indices[term];
    }

    public double coefficient(int term) {
        return coefficients[term];
    }

    public double constant() {
        return constant;
    }

    /** GLPK calls a problem with a NaN in it solved, so none may get that far. */
    private static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw new SolverException("a coefficient of the model is " + value);
        }
        return value;
    }
}
