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
    public record Flaw(String row, String column, String cause, Instant from, Instant until) {}

    /** Refuses the flaws that touch a span. Those of other days do no harm. */
    public void refuseFlaws(Instant from, Instant until, Problems problems) {
        flaws.stream()
                .filter(flaw -> flaw.from().isBefore(until) && flaw.until().isAfter(from))
                .forEach(flaw -> problems.addInRow(flaw.row(), flaw.column(), flaw.cause()));
    }
}
