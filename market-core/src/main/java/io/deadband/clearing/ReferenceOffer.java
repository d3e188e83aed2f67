package io.deadband.clearing;

import io.deadband.market.Tariff;
import io.deadband.pricing.Pricer;
import io.deadband.pricing.Quote;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.solver.Basis;
import io.deadband.solver.SolverException;
import java.util.Optional;

/** The last resort of a day on which no round could be settled: the reference tariff, or the nearest that the limits permit. */
final class ReferenceOffer {

    /** No search stands behind it, so nothing is proven of it. */
    private static final double NO_PROOF = 100;

    private ReferenceOffer() {}

    /** None only if the site's {@code bill_cap} promises lower bills than any prices give. */
    static Optional<Quote> quote(Site site, Forecast forecast) {
        Double cap = site.billCap();
        return nearest(site, forecast)
                .or(() -> Optional.of(site.referenceTariff(forecast.slots()))
                        .filter(reference -> cap == null || cap >= 1))
                .map(tariff -> new Quote(tariff, NO_PROOF, 0, Basis.NONE));
    }

    static Optional<String> notice(Quote settled) {
        return Optional.of(
                        "the search found no prices that could be settled on, so the day is cleared at the reference tariff, or as near to it as the limits permit")
                .filter(words ->
                        settled.gapPercent() == NO_PROOF && settled.basis().equals(Basis.NONE));
    }

    private static Optional<Tariff> nearest(Site site, Forecast forecast) {
        try {
            return Pricer.nearestToReference(site, forecast);
        } catch (SolverException e) {
            return Optional.empty();
        }
    }
}
