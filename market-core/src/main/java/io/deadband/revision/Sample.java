package io.deadband.revision;

import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Answer;
import io.deadband.response.Curve;
import io.deadband.response.KnownBlock;
import java.time.LocalDate;
import java.util.List;

/**
 * One programme's part of one answer.
 *
 * @param gain for a shift, the price, since the pivot is not told
 */
record Sample(Slots slots, Series gain, Series capKw, Series responseKw, Restrictions restrictions) {

    static Sample of(Answer answer, Programme programme) {
        return new Sample(
                answer.offer().slots(),
                answer.offer().gain(programme),
                answer.offer().capKw(programme),
                answer.kw(programme),
                answer.offer().restrictions(programme));
    }

    /** The response of some curves to the same offer. */
    Series responseOf(Programme programme, List<Curve> curves) {
        return Curve.respondToGain(programme, curves, gain, restrictions, slots.hours());
    }

    Series kw(KnownBlock block) {
        return block.kw(capKw, slots);
    }

    /** Whether the response took all the energy that it might, but for rounding and noise. */
    boolean reachesItsLimit() {
        Double maxKwh = restrictions.maxKwh();
        return maxKwh != null && Restrictions.positiveKwh(responseKw, slots.hours()) >= 0.95 * maxKwh;
    }

    /** A slot's response as a part of its cap, which must be above zero. */
    double rate(int slot) {
        return responseKw.get(slot) / capKw.get(slot);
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
