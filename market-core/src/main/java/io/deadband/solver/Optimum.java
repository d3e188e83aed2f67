package io.deadband.solver;

/**
 * The best solution that a search found.
 *
 * @param bound what no solution can exceed
 * @param basis the relaxation's, for a like program to start from
 */
public record Optimum(Solution solution, double value, double bound, Basis basis) {

    /** How much better a solution could be, as a part of the value or the bound, whichever is larger. */
    public double gap() {
        return gap(value, bound);
    }

    public static double gap(double value, double bound) {
        return bound <= value ? 0 : (bound - value) / Math.max(Math.abs(value), Math.abs(bound));
    }
}
