package io.deadband.learning;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;

/**
 * Finds the likeliest values of some terms' unknowns, given how far meters lay from a baseline. It descends by Gauss-Newton steps.
 * Between steps it estimates each meter's noise, and how much each unknown varies over the day, from what is left over.
 */
final class Estimator {

    private static final int SCANS = 2;
    private static final int STEPS = 8;
    private static final int HALVINGS = 6;
    private static final int FIRST_NOISE_STEPS = 3;

    /** A fall in cost too small to go on for. One unit is what a move of one standard error costs. */
    private static final double NEGLIGIBLE = 0.05;

    /** Where a scan tries each unknown, in doubts from its guess. */
    private static final double[] SCANNED = {-1.5, -0.75, 0, 0.75, 1.5};

    private Estimator() {}

    /**
     * The best fit that is found from a start that may be far off.
     *
     * @param weights how much each day counts, at most one
     */
    static <D extends Evidence> Fit<D> search(Fit<D> start, List<D> days, double[] weights) {
        Residuals<D> best = Residuals.of(start, days, weights);
        for (int i = 0; i < FIRST_NOISE_STEPS; i++) {
            best = best.withNoiseRefitted();
        }
        for (int scan = 0; scan < SCANS; scan++) {
            for (int term = 0; term < start.terms().size(); term++) {
                best = start.terms().get(term).hasPlateaus() ? scan(best, term) : best;
            }
            best = descend(best, STEPS);
        }
        return best.fit();
    }

    /** The best fit near one that was good for nearly the same days. */
    static <D extends Evidence> Fit<D> refine(Fit<D> start, List<D> days, double[] weights, int steps) {
        return descend(Residuals.of(start, days, weights), steps).fit();
    }

    /** Tries a grid of values for one term, since a curve that is flat at every stimulus seen has no gradient to follow. */
    private static <D extends Evidence> Residuals<D> scan(Residuals<D> from, int term) {
        List<double[]> grid = List.of(from.fit().numbers());
        for (Knots knots : from.fit().knots(term)) {
            grid = grid.stream()
                    .flatMap(numbers -> Arrays.stream(SCANNED).mapToObj(doubts -> {
                        double[] tried = numbers.clone();
                        Unknown unknown = knots.unknown();
                        Arrays.fill(tried, knots.first(), knots.end(), unknown.guess() + doubts * unknown.doubt());
                        return tried;
                    }))
                    .toList();
        }
        Function<Fit<D>, Residuals<D>> varying = from.varying(term);
        Residuals<D> best = from;
        double least = from.cost();
        for (double[] numbers : grid) {
            Residuals<D> tried = varying.apply(from.fit().withNumbers(numbers));
            double cost = tried.cost();
            if (cost < least) {
                best = tried;
                least = cost;
            }
        }
        return best;
    }

    private static <D extends Evidence> Residuals<D> descend(Residuals<D> from, int steps) {
        Residuals<D> present = from;
        for (int step = 0; step < steps; step++) {
            present = present.withNoiseRefitted();
            NormalEquations equations = present.linearised();
            DMatrixRMaj covariance = equations.covariance().orElse(null);
            if (covariance == null) {
                break;
            }
            Residuals<D> moved = move(present, equations.step(covariance));
            double gain = present.cost() - moved.cost();
            present = moved.respread(covariance);
            if (gain < NEGLIGIBLE) {
                break;
            }
        }
        return present;
    }

    /** Takes as much of a step as lowers the cost. No unknown moves by more than its doubt, for curves are far from linear. */
    private static <D extends Evidence> Residuals<D> move(Residuals<D> from, double[] step) {
        double length = 1;
        for (Knots knots : from.fit().allKnots()) {
            for (int i = knots.first(); i < knots.end(); i++) {
                length = Math.min(length, knots.unknown().doubt() / Math.abs(step[i]));
            }
        }
        double cost = from.cost();
        for (int halving = 0; halving < HALVINGS; halving++) {
            double[] numbers = from.fit().numbers();
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] += length * step[i];
            }
            Residuals<D> moved = from.at(from.fit().withNumbers(numbers));
            if (moved.cost() < cost) {
                return moved;
            }
            length /= 2;
        }
        return from;
    }
}
