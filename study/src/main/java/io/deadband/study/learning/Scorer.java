package io.deadband.study.learning;

import io.deadband.learning.Interval;
import io.deadband.learning.Prediction;
import io.deadband.learning.Resamples;
import io.deadband.learning.Side;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Works out figures of merit over some days, each with an interval from the same resamples of those days. */
final class Scorer {

    /** Which slots a figure is about. */
    @FunctionalInterface
    interface Choice {
        boolean has(Prediction day, int slot);
    }

    /** What one slot adds to the sums of a figure. */
    @FunctionalInterface
    private interface Summands {
        double[] of(Prediction day, int slot);
    }

    /** An error measure of the sum of squared errors, the sum of loads and their number. */
    @FunctionalInterface
    private interface Measure {
        double of(double squares, double loadKw, double count);
    }

    private final List<Prediction> days;
    private final Resamples resamples;

    Scorer(List<Prediction> days) {
        this.days = days;
        this.resamples = new Resamples(days.size());
    }

    long count(Choice slots) {
        return days.stream()
                .mapToLong(
                        day -> day.scored().filter(slot -> slots.has(day, slot)).count())
                .sum();
    }

    Scores.Row rmseKw(String name, LoadModel model, Choice slots) {
        return row(name, model, slots, (squares, loadKw, count) -> Math.sqrt(squares / count));
    }

    Scores.Row cvPercent(String name, LoadModel model, Choice slots) {
        return row(name, model, slots, (squares, loadKw, count) -> 100 * Math.sqrt(squares * count) / loadKw);
    }

    @Nullable
    Interval coveragePercent(Choice slots) {
        List<double[]> sums = sums(slots, 2, (day, slot) -> {
            double kw = day.loadKw().get(slot);
            return new double[] {
                day.lowKw().get(slot) <= kw && kw <= day.highKw().get(slot) ? 1 : 0, 1
            };
        });
        return resamples.of(sums, total -> 100 * total[0] / total[1]).orElse(null);
    }

    /** How far a load lay above the baseline at the prices on one side. */
    @Nullable
    Interval changePercent(LoadModel model, Side side) {
        List<double[]> sums = sums((day, slot) -> day.day().stimulus(side, slot) > 0, 2, (day, slot) ->
                new double[] {model.kw(day, slot), day.baselineKw().get(slot)});
        return resamples.of(sums, total -> 100 * (total[0] / total[1] - 1)).orElse(null);
    }

    private Scores.Row row(String name, LoadModel model, Choice slots, Measure measure) {
        List<double[]> sums = sums(slots, 4, (day, slot) -> {
            double kw = day.loadKw().get(slot);
            return new double[] {
                Math.pow(model.kw(day, slot) - kw, 2), Math.pow(day.expectedKw().get(slot) - kw, 2), kw, 1
            };
        });
        ToDoubleFunction<double[]> error = total -> measure.of(total[0], total[2], total[3]);
        return new Scores.Row(
                name,
                resamples.of(sums, error).orElse(null),
                resamples
                        .of(sums, total -> error.applyAsDouble(total) - measure.of(total[1], total[2], total[3]))
                        .orElse(null));
    }

    /** By day. A slot whose first summand is missing is left out. */
    private List<double[]> sums(Choice slots, int count, Summands summands) {
        return days.stream()
                .map(day -> {
                    double[] sums = new double[count];
                    day.scored()
                            .filter(slot -> slots.has(day, slot))
                            .mapToObj(slot -> summands.of(day, slot))
                            .filter(own -> Double.isFinite(own[0]))
                            .forEach(own -> Arrays.setAll(sums, i -> sums[i] + own[i]));
                    return sums;
                })
                .toList();
    }
}
