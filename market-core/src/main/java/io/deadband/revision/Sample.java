package io.deadband.revision;

import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Answer;
import java.time.LocalDate;

/**
 * One programme's part of one answer.
 *
 * @param gain for a shift, the price, since the pivot is not told
 */
record Sample(Slots slots, Series gain, Series capKw, Series responseKw) {

    static Sample of(Answer answer, Programme programme) {
        return new Sample(
                answer.offer().slots(),
                answer.offer().gain(programme),
                answer.offer().capKw(programme),
                answer.kw(programme));
    }

    LocalDate day() {
        return slots.date();
    }

    /** Whether a slot's response is neither zero nor full, and so shows a point of the linear zone. */
    boolean isOnSlope(int slot) {
        double size = Math.abs(responseKw.get(slot));
        return size > 1e-9 * capKw.get(slot) && size < (1 - 1e-9) * capKw.get(slot);
    }
}
