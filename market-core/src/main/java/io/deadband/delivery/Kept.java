package io.deadband.delivery;

import io.deadband.delivery.internal.MeteredResponse;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import java.util.Optional;

/**
 * How much of one day's promise the meters show, over all programmes.
 *
 * @param ratio 1 for all of it and 0 for none
 * @param variance of that ratio, which is large where the baseline missed by more than the promise was
 */
public record Kept(double ratio, double variance) {
    static Optional<Kept> of(ByCarrier<Series> baselineKw, ByCarrier<Series> awardedKw, ByCarrier<Series> meteredKw) {
        return MeteredResponse.of(baselineKw, awardedKw, meteredKw)
                .map(shown -> new Kept(shown.ratio(), shown.cautiousVariance()));
    }
}
