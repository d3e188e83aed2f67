package io.deadband.operator.journal;

import io.deadband.events.OfferEvent;
import io.deadband.operator.intake.Deadlines;
import io.deadband.response.Offer;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** How a round's offers reach the aggregators. */
interface Offers {
    /** Whether all of an aggregator's topics exist, so that it can hear an offer, answer it and get its award. */
    boolean canReach(String aggregator);

    /** Whether the site's file, as it stands, lacks an aggregator. Nobody would read its answer. */
    default boolean isAbsent(String site, String aggregator) {
        return false;
    }

    /** Whether it is also known to have left, and not to be about to join. */
    default boolean hasLeft(String site, String aggregator) {
        return false;
    }

    /** Makes each event at the last moment. Returns once all are with the broker, or are refused by it for good. */
    void send(List<Offer> offers, Function<Offer, OfferEvent> event) throws InterruptedException;

    /** See {@link Deadlines#couldBeHeard}. */
    boolean couldBeHeard(Collection<String> aggregators, Instant offered) throws InterruptedException;
}
