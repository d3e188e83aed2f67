package io.deadband.files.table;

import io.deadband.files.Problems;
import java.time.Instant;
import java.util.List;

/**
 * When the rows of a table start, and why some of them could not be placed.
 *
 * @param ends whether the table's own times mark the ends of its rows
 */
public record Times(List<Moment> moments, List<Flaw> flaws, boolean ends) {

    /** A row whose time cannot be read, with the span in which it must lie. */
    public record Flaw(String row, String column, String cause, Instant from, Instant until) {

        /** Whether its time is a true one, which the clocks show twice. */
        public boolean isAmbiguous() {
            return cause.contains(TWICE);
        }

        public boolean touches(Instant start, Instant end) {
            return from.isBefore(end) && until.isAfter(start);
        }
    }

    static final String TWICE = "comes twice in ";

    /** Refuses the flaws that touch a span. Those of other days do no harm. */
    public void refuseFlaws(Instant from, Instant until, Problems problems) {
        flaws.stream()
                .filter(flaw -> flaw.touches(from, until))
                .forEach(flaw -> problems.addInRow(flaw.row(), flaw.column(), flaw.cause()));
    }
}
