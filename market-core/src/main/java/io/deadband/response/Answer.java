package io.deadband.response;

import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import java.time.LocalDate;

/** An offer with the response that it drew. */
public record Answer(Offer offer, Response response) {

    public LocalDate day() {
        return offer.slots().date();
    }

    /** The baseline after the response. */
    public ByCarrier<Series> loadKw() {
        return response.applyTo(offer.baselineKw(), offer.substitution());
    }

    public Series kw(Programme programme) {
        return response.kw(programme, offer.slots());
    }
}
