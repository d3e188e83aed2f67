package io.deadband.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** A seeded bootstrap over whole days. The errors of one day go together, so its slots are not drawn apart. */
public final class Resamples {

    /** With fewer days than this a resample is too like the sample to show how far it could be off. */
    public static final int LEAST_DAYS = 5;

    static final double TAIL = 0.025;

    private static final int COUNT = 1000;
    private static final long SEED = 1;

    private final int days;
    private final List<double[]> draws = new ArrayList<>();

    public Resamples(int days) {
        this.days = days;
        RandomGenerator random = new Well19937c(SEED);
        for (int resample = 0; resample < COUNT; resample++) {
            double[] times = new double[days];
            for (int draw = 0; draw < days; draw++) {
                times[random.nextInt(days)]++;
            }
            draws.add(times);
        }
    }

    /**
     * A statistic with its interval, or none if too few days bear on it.
     *
     * @param byDay some sums for each day, which are all zero on a day that has no bearing
     * @param statistic of the totals of those sums over the days
     */
    public Optional<Interval> of(List<double[]> byDay, ToDoubleFunction<double[]> statistic) {
        if (byDay.stream()
                        .filter(sums -> Arrays.stream(sums).anyMatch(sum -> sum != 0))
                        .count()
                < LEAST_DAYS) {
            return Optional.empty();
        }
        double[] once = new double[days];
        Arrays.fill(once, 1);
        double value = statistic.applyAsDouble(totals(byDay, once));
        double[] values =
                totals(byDay).mapToDouble(statistic).filter(Double::isFinite).toArray();
        return Double.isFinite(value) && values.length > 0
                ? Optional.of(new Interval(value, Quantiles.of(values, TAIL), Quantiles.of(values, 1 - TAIL)))
                : Optional.empty();
    }

    /** The totals of each day's sums, in each resample. */
    Stream<double[]> totals(List<double[]> byDay) {
        return draws.stream().map(times -> totals(byDay, times));
    }

    private static double[] totals(List<double[]> byDay, double[] times) {
        double[] totals = new double[byDay.get(0).length];
        for (int day = 0; day < times.length; day++) {
            double[] sums = byDay.get(day);
            for (int i = 0; times[day] > 0 && i < totals.length; i++) {
                totals[i] += times[day] * sums[i];
            }
        }
        return totals;
    }
}
