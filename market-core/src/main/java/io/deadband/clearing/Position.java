package io.deadband.clearing;

import io.deadband.response.Belief;
import io.deadband.response.Offer;
import io.deadband.response.Response;

/**
 * One aggregator's part in one round.
 *
 * @param expected what the operator predicted before the answer
 * @param response what binds the aggregator: zero if it did not answer. For a passive one it is what is expected
 * @param revised what the operator believes after the round
 */
public record Position(Offer offer, Response expected, boolean answered, Response response, Belief revised, Bill bill) {

    /** Whether it was asked, and gave no valid answer. */
    public boolean isSilent() {
        return !answered && !offer.passive();
    }

    public String aggregator() {
        return offer.aggregator();
    }
}
