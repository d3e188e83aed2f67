package io.deadband.operation;

import io.deadband.market.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * How one channel's past errors foretell its next ones: a ridge regression for each lead. With no past it lets the
 * present error fade, and each day of measurements moves it further toward what this site's errors really do.
 */
final class ChannelRule {
    private static final double FADE_AN_HOUR = 0.95;

    /** The fading rule weighs as much as this many hours of the site's own errors. */
    private static final double PRIOR_HOURS = 48;

    private static final int RESERVE_HOURS = 12;
    private static final double RESERVE_QUANTILE = 0.97;

    final ErrorTrace past;

    private final int slotsAnHour;

    /** The measured hours, and the mean error of the day up to each. */
    private final int[] origins;

    private final double[] recentMeans;

    /** By lead, from 1. */
    private final List<double[]> weights = new ArrayList<>();

    ChannelRule(ErrorTrace past) {
        this.past = past;
        this.slotsAnHour = past.slotsADay / 24;
        boolean everWrong = IntStream.range(0, past.today).anyMatch(place -> Math.abs(past.at(place)) > 0);
        this.origins = IntStream.iterate(0, place -> everWrong && place < past.today, place -> place + slotsAnHour)
                .filter(place -> !Double.isNaN(past.at(place)))
                .toArray();
        this.recentMeans = Arrays.stream(origins).mapToDouble(past::recentMean).toArray();
        for (int lead = 1; lead <= ErrorTrace.DAYS_AHEAD * past.slotsADay; lead++) {
            weights.add(fit(lead));
        }
    }

    private double[] fit(int lead) {
        int size = ErrorTrace.FEATURES;
        var gram = new DMatrixRMaj(size, size);
        var moments = new DMatrixRMaj(size, 1);
        double[] features = new double[size];
        int samples = 0;
        for (int i = 0; i < origins.length; i++) {
            double later = past.at(origins[i] + lead);
            if (!Double.isNaN(later)) {
                past.features(origins[i], recentMeans[i], lead, features);
                samples++;
                for (int row = 0; row < size; row++) {
                    moments.data[row] += features[row] * later;
                    for (int column = 0; column < size; column++) {
                        gram.data[row * size + column] += features[row] * features[column];
                    }
                }
            }
        }
        double errorRidge = gram.get(0, 0) > 0 ? PRIOR_HOURS * gram.get(0, 0) / samples : 1;
        for (int row = 0; row < size; row++) {
            gram.add(row, row, Math.max(errorRidge, PRIOR_HOURS * gram.get(row, row) / Math.max(1, samples)));
        }
        moments.add(0, 0, errorRidge * Math.pow(FADE_AN_HOUR, (double) lead / slotsAnHour));
        var solved = new DMatrixRMaj(size, 1);
        CommonOps_DDRM.solve(gram, moments, solved);
        return solved.data;
    }

    /** The errors to expect from one place of a trace on, given those up to it. */
    IntToDoubleFunction from(ErrorTrace trace, int place) {
        int now = trace.latest(place);
        double recentMean = trace.recentMean(now);
        return ahead -> now < 0 ? 0 : expected(trace, now, recentMean, place + ahead - now);
    }

    private double expected(ErrorTrace trace, int now, double recentMean, int lead) {
        if (lead == 0 || lead > weights.size()) {
            return lead == 0 ? trace.at(now) : 0;
        }
        double[] features = new double[ErrorTrace.FEATURES];
        trace.features(now, recentMean, lead, features);
        double[] weight = weights.get(lead - 1);
        double kw = 0;
        for (int i = 0; i < features.length; i++) {
            kw += weight[i] * features[i];
        }
        return kw;
    }

    /**
     * By lead, from 0: the energy that would have covered most of the past's surprises up to that lead.
     *
     * @param sign 1 for a load, and -1 for generation
     */
    Series reserveKwh(int sign) {
        double[] reserveKwh = new double[RESERVE_HOURS * slotsAnHour + 1];
        double[] surpriseKwh = new double[origins.length];
        for (int lead = 1; lead < reserveKwh.length && origins.length > 0; lead++) {
            for (int i = 0; i < origins.length; i++) {
                double later = past.at(origins[i] + lead);
                if (!Double.isNaN(later)) {
                    surpriseKwh[i] += sign * (later - expected(past, origins[i], recentMeans[i], lead)) / slotsAnHour;
                }
            }
            double[] sorted = Arrays.stream(surpriseKwh).sorted().toArray();
            reserveKwh[lead] = Math.max(reserveKwh[lead - 1], sorted[(int) (RESERVE_QUANTILE * (sorted.length - 1))]);
        }
        return Series.of(reserveKwh);
    }
}
