package io.deadband.response;

import java.time.LocalDate;
import io.deadband.market.Programme;
import io.deadband.market.Series;
/** An offer with the response that it drew. */
public record Answer(Offer offer, Response response) {

    public LocalDate day() {
        return offer.slots().date();
    }

    public Series kw(Programme programme) {
        return response.kw(programme, offer.slots());
    }
}
