package io.deadband.learning;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Offer;
import io.deadband.response.Response;

/** A day of the market as evidence, with a meter for each carrier. */
final class OfferEvidence implements Evidence {

    /** A baseline below this part of the day's highest says little of how large an error to expect, so the slot is left out. */
    private static final double LEAST_LOAD = 0.02;

    private final Offer offer;
    private final double[] leastKw;
    private final double[][] deviations;

    OfferEvidence(MeteredDay day) {
        offer = day.offer();
        leastKw = Carrier.ALL.stream()
                .mapToDouble(
                        carrier -> LEAST_LOAD * offer.baselineKw().get(carrier).max())
                .toArray();
        deviations = relative(day.meteredKw(), Double.NaN);
    }

    Offer offer() {
        return offer;
    }

    @Override
    public Slots slots() {
        return offer.slots();
    }

    @Override
    public double[][] deviations() {
        return deviations;
    }

    /** The deviations that a response would cause. */
    double[][] effectOf(Response response) {
        return relative(response.applyTo(offer.baselineKw(), offer.substitution()), 0);
    }

    private double[][] relative(ByCarrier<Series> loadKw, double leftOut) {
        double[][] relative = new double[Carrier.ALL.size()][slots().count()];
        for (int meter = 0; meter < relative.length; meter++) {
            Series baselineKw = offer.baselineKw().get(Carrier.ALL.get(meter));
            Series kw = loadKw.get(Carrier.ALL.get(meter));
            for (int slot = 0; slot < kw.size(); slot++) {
                relative[meter][slot] =
                        baselineKw.get(slot) > leastKw[meter] ? kw.get(slot) / baselineKw.get(slot) - 1 : leftOut;
            }
        }
        return relative;
    }
}
