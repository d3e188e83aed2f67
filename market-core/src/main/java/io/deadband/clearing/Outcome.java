package io.deadband.clearing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a clearing ended. */
public sealed interface Outcome {

    /** The day is cleared at the prices of {@code round}. It has no savings under the paper's stimuli, or if the plant needs the market to serve it at all. */
    record Cleared(
            Opening opening,
            List<Round> rounds,
            Round round,
            Settlement settlement,
            List<String> notices,
            @Nullable Savings savings)
            implements Outcome {

        /** @deprecated Use the constructor that takes every part. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should choose the new parts.
        public Cleared(Opening opening, List<Round> rounds, Round round, Settlement settlement) {
            this(opening, rounds, round, settlement, List.of(), null);
        }
    }

    /** No round could be settled. */
    record Failed(String reason) implements Outcome {}
}
