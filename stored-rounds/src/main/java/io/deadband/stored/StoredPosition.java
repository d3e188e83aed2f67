package io.deadband.stored;

import io.deadband.clearing.Bill;
import io.deadband.response.Answer;

/**
 * One aggregator's part in a round.
 *
 * @param answer its offer and what binds it, which is zero if it did not answer
 */
public record StoredPosition(StoredRound.Id round, Answer answer, boolean answered, Bill bill) {
    public String aggregator() {
        return answer.offer().aggregator();
    }
}
