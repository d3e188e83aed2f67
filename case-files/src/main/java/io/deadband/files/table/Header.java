package io.deadband.files.table;

import io.deadband.files.Limits;
import io.deadband.files.table.Source.Unreadable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The row that names a table's columns. Finding it also settles the separator, or the sheet.
 *
 * @param known how many of its headings mean something to the reader
 */
record Header(Source source, Row row, long known) {
    private static final int CELLS_TRIED = 500;

    static Optional<Header> find(List<Source> sources, Predicate<Heading> isKnown) {
        List<Header> found = new ArrayList<>();
        List<Unreadable> failures = new ArrayList<>();
        for (Source source : sources) {
            List<Header> rows = new ArrayList<>();
            try {
                source.rows()
                        .limit(Limits.HEADER_ROW)
                        .filter(row -> row.cells().size() > 1)
                        .forEach(row -> rows.add(new Header(source, row, known(row, isKnown))));
            } catch (Unreadable e) {
                failures.add(e);
            }
            best(rows).ifPresent(found::add);
        }
        Optional<Header> best = best(found);
        if (best.isEmpty() && !failures.isEmpty()) {
            throw failures.get(0);
        }
        best.ifPresent(header -> header.checkAlone(found));
        return best;
    }

    private static long known(Row row, Predicate<Heading> isKnown) {
        return row.cells().stream()
                .limit(CELLS_TRIED)
                .filter(cell -> cell.chars().anyMatch(Character::isLetter))
                .filter(cell -> isKnown.test(Heading.of(0, cell)))
                .count();
    }

    /** The first of the best. */
    private static Optional<Header> best(List<Header> headers) {
        return headers.stream().filter(header -> header.known > 0).max(Comparator.comparingLong(Header::known));
    }

    private void checkAlone(List<Header> found) {
        for (Header other : found) {
            if (source instanceof Worksheet && other.known == known && !other.source.equals(source)) {
                throw new Unreadable(
                        other.source.place(other.row.number()),
                        "is a second table like that at " + source.place(row.number()) + ". Hide or remove one sheet");
            }
        }
    }
}
