package io.deadband.response;

import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;

/** What a threshold is a threshold of. */
public enum Stimuli {
    /** The money that a kWh of response gains the customer. Shifts are judged against the day's own pivot. */
    GAIN,
    /** Eq. 4 and 6 to 9: the price over the historical one, the plain difference of prices, and the incentive alone. */
    PAPER;

    /** The stimulus of each slot. For a shift under {@link #GAIN} the pivot is yet to be taken from it. */
    public Series of(Programme programme, Offer offer, double historicalPrice) {
        if (this == GAIN) {
            return offer.gain(programme);
        }
        ByCarrier<Series> prices = offer.tariff().prices();
        return switch (programme.kind()) {
            case SHIFT -> prices.electricity().map(price -> price - historicalPrice);
            case SUBSTITUTE -> prices.get(programme.carrier()).minus(prices.electricity());
            case CURTAIL -> offer.tariff().incentives().get(programme.carrier());
        };
    }
}
