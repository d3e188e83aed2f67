package io.deadband.learning;

import java.util.Arrays;

/**
 * The lowest and highest value that a quantity has had at each time of day, on working days and at weekends. A regression may carry a
 * sudden change of level far past anything that was seen, so its prediction is held within this range.
 */
final class SeenRange {

    /** How far a logarithm may pass those of like days at its time. Weekends are few, so their range lags behind the season. */
    private static final double BEYOND_LIKE_DAYS = 0.1;

    /** How far it may pass those of all days and times, so that a load that grows can be followed. */
    private static final double BEYOND_ALL = 0.01;

    /** The extremes of some days, by slot of the local clock. */
    private static final class Extremes {
        final double[] lowest;
        final double[] highest;

        Extremes(int slots) {
            lowest = new double[slots];
            highest = new double[slots];
            Arrays.fill(lowest, Double.POSITIVE_INFINITY);
            Arrays.fill(highest, Double.NEGATIVE_INFINITY);
        }

        void add(int slot, double value) {
            lowest[slot] = Math.min(lowest[slot], value);
            highest[slot] = Math.max(highest[slot], value);
        }

        boolean has(int slot) {
            return lowest[slot] <= highest[slot];
        }
    }

    private final Extremes working;
    private final Extremes weekend;
    private final Extremes anyDay;
    private double lowestOfAll = Double.POSITIVE_INFINITY;
    private double highestOfAll = Double.NEGATIVE_INFINITY;

    SeenRange(int slots) {
        working = new Extremes(slots);
        weekend = new Extremes(slots);
        anyDay = new Extremes(slots);
    }

    /** Takes a day's values by slot of the local clock, with NaN for one that is missing. */
    void learn(PricedDay day, double[] values) {
        for (int slot = 0; slot < values.length; slot++) {
            if (!Double.isNaN(values[slot])) {
                like(day).add(slot, values[slot]);
                anyDay.add(slot, values[slot]);
                lowestOfAll = Math.min(lowestOfAll, values[slot]);
                highestOfAll = Math.max(highestOfAll, values[slot]);
            }
        }
    }

    /** A day's values, each within those of all days at its time. */
    double[] clamp(double[] values) {
        double[] within = new double[values.length];
        Arrays.setAll(
                within,
                slot -> anyDay.has(slot)
                        ? Math.max(anyDay.lowest[slot], Math.min(anyDay.highest[slot], values[slot]))
                        : values[slot]);
        return within;
    }

    /**
     * The nearest value to a predicted logarithm that is within the range. A slot that was never seen has no range.
     *
     * @param explained by how much the range widens: upward if this is positive, and downward if it is negative
     */
    double nearest(PricedDay day, int slot, double predicted, double explained) {
        if (!anyDay.has(slot)) {
            return predicted;
        }
        Extremes like = like(day).has(slot) ? like(day) : anyDay;
        double lowest = Math.max(lowestOfAll - BEYOND_ALL, like.lowest[slot] - BEYOND_LIKE_DAYS);
        double highest = Math.min(highestOfAll + BEYOND_ALL, like.highest[slot] + BEYOND_LIKE_DAYS);
        return Math.max(lowest + Math.min(0, explained), Math.min(highest + Math.max(0, explained), predicted));
    }

    private Extremes like(PricedDay day) {
        return day.isWeekend() ? weekend : working;
    }
}
