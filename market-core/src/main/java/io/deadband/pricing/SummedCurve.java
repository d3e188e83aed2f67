package io.deadband.pricing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The response of all aggregators together in one slot, cut to a few straight pieces. It costs time in proportion to
 * their number, and gives the solver the same small model for one as for a thousand. For one curve it is exact.
 */
final class SummedCurve {
    private static final int CELLS = 64;
    private static final double CLOSE_ENOUGH = 0.002;

    /** Where the pieces meet. Below the first the response is zero, and beyond the last it is flat. */
    private final double[] stimuli;

    private final double[] responsesKw;

    private SummedCurve(double[] stimuli, double[] responsesKw) {
        this.stimuli = stimuli;
        this.responsesKw = responsesKw;
    }

    /** The sum for stimuli of a size up to {@code reach}. */
    static SummedCurve of(List<Flexibility.Source> sources, int slot, double reach, int maxPieces) {
        double from = reach;
        double to = 0;
        for (Flexibility.Source source : sources) {
            if (source.capKw().get(slot) > 0) {
                from = Math.min(from, source.thresholds().deadZone().get(slot));
                to = Math.max(
                        to, Math.min(reach, source.thresholds().saturation().get(slot)));
            }
        }
        if (to <= from) {
            return new SummedCurve(new double[0], new double[0]);
        }
        double start = from;
        double step = (to - from) / CELLS;
        double[] sampled = sample(sources, slot, start, step);
        int[] corners = corners(sampled, maxPieces);
        return new SummedCurve(
                Arrays.stream(corners).mapToDouble(node -> start + node * step).toArray(),
                Arrays.stream(corners).mapToDouble(node -> sampled[node]).toArray());
    }

    /** The exact sum at evenly spaced stimuli. Each curve is two hinges, which are added where they begin. */
    private static double[] sample(List<Flexibility.Source> sources, int slot, double start, double step) {
        double[] slopes = new double[CELLS + 2];
        double[] offsets = new double[CELLS + 2];
        for (Flexibility.Source source : sources) {
            double capKw = source.capKw().get(slot);
            if (capKw > 0) {
                double rises = (source.thresholds().deadZone().get(slot) - start) / step;
                double levels = (source.thresholds().saturation().get(slot) - start) / step;
                double slope = capKw / (levels - rises);
                int first = (int) Math.min(CELLS + 1, Math.ceil(rises));
                int last = (int) Math.min(CELLS + 1, Math.ceil(levels));
                slopes[first] += slope;
                offsets[first] -= slope * rises;
                slopes[last] -= slope;
                offsets[last] += slope * levels;
            }
        }
        Arrays.parallelPrefix(slopes, Double::sum);
        Arrays.parallelPrefix(offsets, Double::sum);
        double[] sampled = new double[CELLS + 1];
        Arrays.setAll(sampled, node -> slopes[node] * node + offsets[node]);
        return sampled;
    }

    /** Starts with one piece, and bends it at the worst miss until it is close enough or has its number of pieces. */
    private static int[] corners(double[] sampled, int maxPieces) {
        var corners = new BitSet();
        corners.set(0);
        corners.set(CELLS);
        while (corners.cardinality() <= maxPieces) {
            int worst = 0;
            double worstMiss = CLOSE_ENOUGH * sampled[CELLS];
            for (int node = 1; node < CELLS; node++) {
                int left = corners.previousSetBit(node);
                int right = corners.nextSetBit(node + 1);
                double miss = Math.abs(sampled[node]
                        - sampled[left]
                        - (sampled[right] - sampled[left]) * (node - left) / (right - left));
                if (miss > worstMiss) {
                    worst = node;
                    worstMiss = miss;
                }
            }
            if (worst == 0) {
                break;
            }
            corners.set(worst);
        }
        return corners.stream().toArray();
    }

    /** The sizes of stimulus at which the curve bends. */
    DoubleStream bends() {
        return Arrays.stream(stimuli);
    }

    /** The largest stimulus that draws no more than so many kW. */
    double largestStimulusFor(double kw) {
        for (int next = 1; next < stimuli.length; next++) {
            if (responsesKw[next] > kw) {
                return stimuli[next - 1]
                        + (stimuli[next] - stimuli[next - 1])
                                * Math.max(0, kw - responsesKw[next - 1])
                                / (responsesKw[next] - responsesKw[next - 1]);
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** What the response to a stimulus costs the customers for an hour: the area to the curve's left. */
    double discomfort(double stimulus) {
        double size = Math.abs(stimulus);
        double area = 0;
        for (int next = 1; next < stimuli.length && stimuli[next - 1] < size; next++) {
            double end = Math.min(size, stimuli[next]);
            area += (at(end) - responsesKw[next - 1]) * (stimuli[next - 1] + end) / 2;
        }
        return area;
    }

    /** The response to a stimulus, with the stimulus's sign. */
    double at(double stimulus) {
        double size = Math.abs(stimulus);
        int next = 0;
        while (next < stimuli.length && stimuli[next] < size) {
            next++;
        }
        if (next == 0) {
            return 0;
        }
        if (next == stimuli.length) {
            return Math.copySign(responsesKw[next - 1], stimulus);
        }
        double along = (size - stimuli[next - 1]) / (stimuli[next] - stimuli[next - 1]);
        return Math.copySign(responsesKw[next - 1] + along * (responsesKw[next] - responsesKw[next - 1]), stimulus);
    }
}
