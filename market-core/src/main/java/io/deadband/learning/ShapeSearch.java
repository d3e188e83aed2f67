package io.deadband.learning;

import io.deadband.response.Curve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds how well a history determines one side's thresholds. The estimator always gives a curve, by leaning on its first guesses.
 * So this tries a grid of curves with no such guess, on days drawn again at random, and keeps all that fit about as well as the best.
 */
final class ShapeSearch {

    private static final int STEPS = 24;

    /** A curve that costs this much more than the best, which is one standard error away, fits as well. */
    private static final double AS_GOOD = 1;

    /** A threshold is known if its interval is at most this part of the stimuli's reach. */
    private static final double NARROW = 0.4;

    private final Side side;
    private final PriceResponse response;
    private final double reach;
    private final List<Curve> grid = new ArrayList<>();

    ShapeSearch(Side side, PriceResponse response, double reach) {
        this.side = side;
        this.response = response;
        this.reach = reach;
        for (int dead = 0; dead < STEPS; dead++) {
            for (int full = dead + 1; full <= STEPS; full++) {
                grid.add(new Curve(reach * dead / STEPS, reach * full / STEPS, 1));
            }
        }
    }

    Shape in(List<PriceEvidence> evidence, Resamples resamples) {
        List<List<Curve>> fitting = resamples
                .totals(evidence.stream().map(this::sums).toList())
                .map(this::asGoodAsTheBest)
                .toList();
        Curve fitted = response.curves(side, evidence.get(0).slots()).get(0);
        Interval deadZone = interval(fitting, Curve::deadZone, fitted.deadZone());
        Interval saturation = interval(fitting, Curve::saturation, fitted.saturation());
        return new Shape(
                rate(evidence),
                deadZone,
                saturation,
                isNarrow(deadZone),
                isNarrow(saturation) && saturation.high() < reach);
    }

    /** For each curve of the grid, the two sums that regress a day's deviations on it. The response keeps its fitted hours. */
    private double[] sums(PriceEvidence day) {
        double[] sums = new double[2 * grid.size()];
        if (day.day().stimuli(side).findAny().isEmpty()) {
            return sums;
        }
        double[] left = response.leftFor(side, day);
        double[] fresh = response.noise().whiten(left, left);
        double[] errors =
                Residuals.plus(new double[][] {left}, -1, new double[][] {response.change(side, day.day())})[0];
        double[] weights = Arrays.stream(response.noise().whiten(errors, left))
                .map(MeterNoise::weight)
                .toArray();
        List<Curve> fitted = response.curves(side, day.slots());
        double[] effect = new double[left.length];
        for (int index = 0; index < grid.size(); index++) {
            Curve curve = grid.get(index);
            Arrays.setAll(
                    effect,
                    slot -> fitted.get(slot).capKw() * curve.at(day.day().stimulus(side, slot)));
            double[] regressor = response.noise().whiten(effect, left);
            for (int slot = 0; slot < left.length; slot++) {
                sums[2 * index] += weights[slot] * regressor[slot] * fresh[slot];
                sums[2 * index + 1] += weights[slot] * regressor[slot] * regressor[slot];
            }
        }
        return sums;
    }

    private List<Curve> asGoodAsTheBest(double[] sums) {
        double[] explained = new double[grid.size()];
        Arrays.setAll(
                explained,
                index -> sums[2 * index + 1] > 0 ? sums[2 * index] * sums[2 * index] / sums[2 * index + 1] : 0);
        double best = Arrays.stream(explained).max().orElseThrow();
        return IntStream.range(0, explained.length)
                .filter(index -> explained[index] >= best - AS_GOOD)
                .mapToObj(grid::get)
                .toList();
    }

    /** It holds the fitted value, and is half a step of the grid wider at each end. */
    private Interval interval(List<List<Curve>> fitting, ToDoubleFunction<Curve> threshold, double fitted) {
        List<DoubleSummaryStatistics> spans = fitting.stream()
                .map(curves -> curves.stream().mapToDouble(threshold).summaryStatistics())
                .toList();
        double low = Quantiles.among(
                spans.stream().mapToDouble(DoubleSummaryStatistics::getMin).toArray(), Resamples.TAIL);
        double high = Quantiles.among(
                spans.stream().mapToDouble(DoubleSummaryStatistics::getMax).toArray(), 1 - Resamples.TAIL);
        double half = reach / STEPS / 2;
        double value = Math.min(reach, fitted);
        return new Interval(
                value, Math.max(0, Math.min(value, low - half)), Math.min(reach, Math.max(value, high + half)));
    }

    private boolean isNarrow(Interval interval) {
        return interval.high() - interval.low() <= NARROW * reach;
    }

    private double rate(List<PriceEvidence> evidence) {
        return evidence.stream()
                .flatMapToDouble(day -> {
                    List<Curve> fitted = response.curves(side, day.slots());
                    return day.compared()
                            .filter(slot -> day.day().stimulus(side, slot) > 0)
                            .mapToDouble(slot -> SideTerm.rate(fitted.get(slot), reach));
                })
                .average()
                .orElse(0);
    }
}
