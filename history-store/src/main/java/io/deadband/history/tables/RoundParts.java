package io.deadband.history.tables;

import io.deadband.events.Entry;
import io.deadband.pricing.Quote;
import java.util.List;

/** The parts of one round that the stream has gathered. A replay may bring only some of a round that is long written. */
public record RoundParts(List<Entry.Part> parts) {

    List<Entry.Believed> believed() {
        return only(Entry.Believed.class);
    }

    List<Entry.Bound> bound() {
        return only(Entry.Bound.class);
    }

    void requireThresholdsOf(int aggregators) {
        require("thresholds", believed().size(), aggregators);
    }

    /** The round's quote, provided that nothing of the round is missing. */
    Quote requireWhole(int aggregators) {
        List<Entry.Priced> priced = only(Entry.Priced.class);
        require("prices", priced.size(), 1);
        require("responses", bound().size(), aggregators);
        requireThresholdsOf(aggregators);
        return priced.get(0).quote();
    }

    private static void require(String what, int found, int wanted) {
        if (found != wanted) {
            throw new IllegalStateException("a round has " + found + " sets of " + what + ", not " + wanted);
        }
    }

    private <T extends Entry.Part> List<T> only(Class<T> kind) {
        return parts.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
