package io.deadband.response;

import io.deadband.market.Hourly;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;

/**
 * A load that has been seen to be curtailed whole or not at all, and between which two gains its price lies.
 *
 * @param size by local hour
 * @param inKw whether the size is in kW, and not a part of the cap
 * @param refusedAt the highest mean gain at which it has stayed, or zero
 * @param takenAt the lowest at which it has gone
 */
public record KnownBlock(Hourly size, boolean inKw, double refusedAt, double takenAt) {

    /** A price that is known to this part of itself is worth no further round. */
    private static final double CLOSE_ENOUGH = 0.003;

    /** When an answer shows that the price has changed, it is sought within this factor of that answer's gain. */
    private static final double WIDENING = 1.25;

    /** An offer that is meant to be at a gain may pass it by this part. */
    private static final double ROUNDING = 1e-5;

    /** One that no answer has spoken of yet. */
    public static KnownBlock unpriced(Hourly size, boolean inKw) {
        return new KnownBlock(size, inKw, 0, Double.MAX_VALUE);
    }

    public Series kw(Series capKw, Slots slots) {
        Series own = size.over(slots);
        return Series.tabulate(
                own.size(), slot -> inKw ? Math.min(own.get(slot), capKw.get(slot)) : own.get(slot) * capKw.get(slot));
    }

    /** What a kWh of a block gains, on average over its hours. */
    public static double meanGain(Series gain, Series kw) {
        return kw.sum() > 0 ? gain.dot(kw) / kw.sum() : 0;
    }

    public boolean goesFor(Offer offer, Programme programme) {
        return goesAt(meanGain(offer.gain(programme), kw(offer.capKw(programme), offer.slots())));
    }

    public boolean goesAt(double gain) {
        return gain >= takenAt - 1e-9 * Math.abs(takenAt);
    }

    /** Whether its price is worth closing in on. */
    public boolean hasOpenPrice() {
        return takenAt - refusedAt > CLOSE_ENOUGH * takenAt;
    }

    /** The highest gain at which it is counted on to stay. While its price is open that is a guess, which also tries it. */
    public double staysUpTo() {
        return hasOpenPrice() ? (refusedAt + takenAt) / 2 : refusedAt;
    }

    /** As if it were known to go at a gain, and not just below. */
    public KnownBlock supposedAt(double gain) {
        return new KnownBlock(size, inKw, gain * (1 - CLOSE_ENOUGH / 3), gain);
    }

    /** Whether an answer goes against what was known. */
    public boolean isSurprisedBy(double gain, boolean went) {
        return went ? gain <= refusedAt + ROUNDING * Math.abs(refusedAt) : goesAt(gain);
    }

    /** What is known after one more answer. */
    public KnownBlock after(double gain, boolean went) {
        boolean changed = isSurprisedBy(gain, went);
        return went
                ? new KnownBlock(
                        size, inKw, changed ? Math.min(gain, gain / WIDENING) : refusedAt, Math.min(takenAt, gain))
                : new KnownBlock(
                        size, inKw, Math.max(refusedAt, gain), changed ? Math.max(gain, gain * WIDENING) : takenAt);
    }
}
