package io.deadband.learning;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** What a fit leaves unexplained of some days' readings, by day, meter and slot. Older days count for less. */
final class Residuals<D extends Evidence> {

    private final Fit<D> fit;
    private final List<D> days;
    private final double[] weights;
    private final List<double[][]> errors;

    private Residuals(Fit<D> fit, List<D> days, double[] weights, List<double[][]> errors) {
        this.fit = fit;
        this.days = days;
        this.weights = weights;
        this.errors = errors;
    }

    static <D extends Evidence> Residuals<D> of(Fit<D> fit, List<D> days, double[] weights) {
        return new Residuals<>(
                fit, days, weights, days.stream().map(day -> errors(fit, day)).toList());
    }

    private static <D extends Evidence> double[][] errors(Fit<D> fit, D day) {
        double[][] errors = day.deviations();
        for (int term = 0; term < fit.terms().size(); term++) {
            errors = plus(errors, -1, fit.effect(term, day));
        }
        return errors;
    }

    Fit<D> fit() {
        return fit;
    }

    /** Those of another fit. */
    Residuals<D> at(Fit<D> other) {
        return of(other, days, weights);
    }

    /** Those of other fits, which differ from this one in one term only. */
    Function<Fit<D>, Residuals<D>> varying(int term) {
        List<double[][]> without = changed(errors, 1, fit, term);
        return other -> new Residuals<>(other, days, weights, changed(without, -1, other, term));
    }

    /** The same errors, with each meter's noise estimated from them. */
    Residuals<D> withNoiseRefitted() {
        List<MeterNoise> noise = IntStream.range(0, fit.noise().size())
                .mapToObj(meter -> fit.noise()
                        .get(meter)
                        .refitted(errors.stream().map(day -> day[meter]).toList()))
                .toList();
        return new Residuals<>(fit.withNoise(noise), days, weights, errors);
    }

    /** The same errors, with each unknown's spread over the day estimated anew. */
    Residuals<D> respread(DMatrixRMaj covariance) {
        return new Residuals<>(fit.respread(covariance), days, weights, errors);
    }

    /** Twice the negative logarithm of the posterior, but for a constant. */
    double cost() {
        double cost = fit.priorCost();
        for (int day = 0; day < days.size(); day++) {
            for (int meter = 0; meter < fit.noise().size(); meter++) {
                double[] own = errors.get(day)[meter];
                for (double fresh : fit.noise().get(meter).whiten(own, own)) {
                    cost += weights[day] * MeterNoise.cost(fresh);
                }
            }
        }
        return cost;
    }

    NormalEquations linearised() {
        var equations = new NormalEquations(fit);
        for (int day = 0; day < days.size(); day++) {
            equations.add(Derivatives.of(fit, days.get(day)), errors.get(day), weights[day]);
        }
        return equations;
    }

    private List<double[][]> changed(List<double[][]> from, double sign, Fit<D> by, int term) {
        return IntStream.range(0, days.size())
                .mapToObj(day -> plus(from.get(day), sign, by.effect(term, days.get(day))))
                .toList();
    }

    /** The first, plus a multiple of the second. */
    static double[][] plus(double[][] first, double factor, double[][] second) {
        double[][] sum = new double[first.length][first[0].length];
        for (int meter = 0; meter < sum.length; meter++) {
            for (int slot = 0; slot < sum[meter].length; slot++) {
                sum[meter][slot] = first[meter][slot] + factor * second[meter][slot];
            }
        }
        return sum;
    }
}
