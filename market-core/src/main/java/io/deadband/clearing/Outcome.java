package io.deadband.clearing;

import java.util.List;

/** How a clearing ended. */
public sealed interface Outcome {

    /** The day is cleared at the prices of {@code round}. */
    record Cleared(Opening opening, List<Round> rounds, Round round, Settlement settlement, List<String> notices)
            implements Outcome {

        public Cleared(Opening opening, List<Round> rounds, Round round, Settlement settlement) {
            this(opening, rounds, round, settlement, List.of());
        }
    }

    /** No round could be settled. */
    record Failed(String reason) implements Outcome {}
}
