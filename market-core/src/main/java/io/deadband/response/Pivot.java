package io.deadband.response;

import io.deadband.market.Series;

/** Finds the price above which load is shifted out and below which it is shifted in. */
public final class Pivot {
    private static final int HALVINGS = 52;

    /** A shift that never falls as its stimulus rises. */
    @FunctionalInterface
    public interface Shift {
        double kw(int slot, double stimulus);
    }

    private Pivot() {}

    /** The pivot at which the day's shifts sum to zero (eq. 3). */
    public static double of(Series prices, Shift shift) {
        double low = prices.min();
        double high = prices.max();
        for (int i = 0; i < HALVINGS; i++) {
            double pivot = (low + high) / 2;
            double sum = 0;
            for (int slot = 0; slot < prices.size(); slot++) {
                sum += shift.kw(slot, prices.get(slot) - pivot);
            }
            if (sum == 0) {
                return pivot;
            }
            if (sum > 0) {
                low = pivot;
            } else {
                high = pivot;
            }
        }
        return (low + high) / 2;
    }
}
