package io.deadband.delivery;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;

/**
 * What a meter's readings are held against.
 *
 * @param kw the load that is expected in each slot, or zeros if none is known
 * @param leastPeakKw a size that no reading is doubted for, however little is expected
 * @param electric whether the load is one that is never off for long, and that may export
 */
public record Usual(Series kw, double leastPeakKw, boolean electric) {

    /** A carrier's peak is taken as at least this part of the aggregator's largest. */
    private static final double LEAST_PART = 0.05;

    /** For a load that has no baseline, and is at most of some size if that is known. */
    public static Usual unknown(Slots slots, double peakKw) {
        return new Usual(Series.zeros(slots.count()), peakKw, true);
    }

    static Usual of(ByCarrier<Series> kw, Carrier carrier) {
        double largest = Carrier.ALL.stream()
                .mapToDouble(each -> kw.get(each).max())
                .max()
                .orElseThrow();
        return new Usual(
                kw.get(carrier).map(load -> Math.max(0, load)), LEAST_PART * largest, carrier == Carrier.ELECTRICITY);
    }

    double peakKw() {
        return Math.max(kw.max(), leastPeakKw);
    }
}
