package io.deadband.clearing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a clearing ended. */
public sealed interface Outcome {

    /** The day is cleared at the prices of {@code round}. It has no savings if the plant needs a response to serve it at all. */
    record Cleared(
            Opening opening,
            List<Round> rounds,
            Round round,
            Settlement settlement,
            List<String> notices,
            @Nullable Savings savings)
            implements Outcome {

        public Cleared(Opening opening, List<Round> rounds, Round round, Settlement settlement) {
            this(opening, rounds, round, settlement, List.of(), null);
        }
    }

    /** No round could be settled. */
    record Failed(String reason) implements Outcome {}
}
