package io.deadband.learning;

import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Values for the unknowns of some terms, with the noise of each meter. Nothing changes it once it is made.
 */
final class Fit<D extends Evidence> {

    private final List<Term<D>> terms;
    private final List<List<Knots>> knots;
    private final double[] numbers;
    private final List<MeterNoise> noise;

    private Fit(List<Term<D>> terms, List<List<Knots>> knots, double[] numbers, List<MeterNoise> noise) {
        this.terms = terms;
        this.knots = knots;
        this.numbers = numbers;
        this.noise = noise;
    }

    /** Every unknown at its guess. */
    static <D extends Evidence> Fit<D> guessed(List<? extends Term<D>> terms, int meters) {
        List<List<Knots>> knots = new ArrayList<>();
        var numbers = DoubleStream.builder();
        int next = 0;
        for (Term<D> term : terms) {
            List<Knots> own = new ArrayList<>();
            for (Unknown unknown : term.unknowns()) {
                own.add(new Knots(unknown, next, unknown.spread()));
                next += unknown.knots();
                Collections.nCopies(unknown.knots(), unknown.guess()).forEach(numbers::add);
            }
            knots.add(own);
        }
        return new Fit<>(
                List.copyOf(terms),
                knots,
                numbers.build().toArray(),
                Collections.nCopies(meters, MeterNoise.FIRST_GUESS));
    }

    List<Term<D>> terms() {
        return terms;
    }

    /** Those of one term, in the order of its unknowns. */
    List<Knots> knots(int term) {
        return knots.get(term);
    }

    List<Knots> allKnots() {
        return knots.stream().flatMap(List::stream).toList();
    }

    /** The values at all knots of all terms. */
    double[] numbers() {
        return numbers.clone();
    }

    List<MeterNoise> noise() {
        return noise;
    }

    /** The values of a term's unknowns, by slot. */
    List<Series> values(int term, Slots slots) {
        return knots.get(term).stream().map(own -> own.over(slots, numbers)).toList();
    }

    double[][] effect(int term, D day) {
        return terms.get(term).effect(day, values(term, day.slots()));
    }

    double priorCost() {
        return allKnots().stream().mapToDouble(own -> own.cost(numbers)).sum();
    }

    Fit<D> withNumbers(double[] other) {
        return new Fit<>(terms, knots, other.clone(), noise);
    }

    Fit<D> withNoise(List<MeterNoise> other) {
        return new Fit<>(terms, knots, numbers, other);
    }

    Fit<D> respread(DMatrixRMaj covariance) {
        return new Fit<>(
                terms,
                knots.stream()
                        .map(term -> term.stream()
                                .map(own -> own.respread(numbers, covariance))
                                .toList())
                        .toList(),
                numbers,
                noise);
    }
}
