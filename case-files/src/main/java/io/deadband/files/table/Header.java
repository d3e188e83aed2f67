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
 * @param quantities how many of its headings the reader is looking for
 * @param times how many of them name a time, counting a date and a time of day at most
 * @param words how many of its cells hold words
 * @param dated whether one of its cells is a date, as in "Start, 2026-04-14"
 */
record Header(Source source, Row row, long quantities, long times, int words, boolean dated) {
    private static final int CELLS_TRIED = 500;

    private static final Comparator<Header> LIKELIEST_LAST = Comparator.comparing(
                    (Header header) -> header.quantities > 0 && header.times > 0)
            .thenComparing(header -> header.known() > 0 && !header.dated)
            .thenComparingLong(Header::known)
            .thenComparingInt(Header::words);

    /** The row with the most known headings, or else the widest row of words, so that a refusal can quote it. */
    static Optional<Header> find(List<Source> sources, Predicate<Heading> isKnown) {
        List<Header> found = new ArrayList<>();
        List<Unreadable> failures = new ArrayList<>();
        for (Source source : sources) {
            List<Header> rows = new ArrayList<>();
            try {
                source.rows()
                        .limit(Limits.HEADER_ROW)
                        .filter(row -> row.cells().size() > 1)
                        .forEach(row -> rows.add(of(source, row, isKnown)));
            } catch (Unreadable e) {
                failures.add(e);
            }
            best(rows).ifPresent(found::add);
        }
        Optional<Header> best = best(found);
        if (best.filter(header -> header.known() > 0).isEmpty() && !failures.isEmpty()) {
            throw failures.get(0);
        }
        best.ifPresent(header -> header.checkAlone(found));
        return best;
    }

    long known() {
        return quantities + times;
    }

    private static Header of(Source source, Row row, Predicate<Heading> isKnown) {
        List<String> cells = row.cells().stream().limit(CELLS_TRIED).toList();
        List<Heading> headings = cells.stream()
                .filter(cell -> cell.chars().anyMatch(Character::isLetter))
                .map(cell -> Heading.of(0, cell))
                .toList();
        long quantities = headings.stream().filter(isKnown).count();
        long times = headings.stream().filter(TimeField::isHeading).limit(2).count();
        boolean dated = quantities + times > 0
                && cells.stream().anyMatch(cell -> Stamp.parse(cell).isPresent());
        return new Header(source, row, quantities, times, headings.size(), dated);
    }

    /** The first of the best. */
    private static Optional<Header> best(List<Header> headers) {
        return headers.stream()
                .filter(header -> header.known() > 0 || (header.words > 0 && !header.row.hasData()))
                .max(LIKELIEST_LAST);
    }

    private void checkAlone(List<Header> found) {
        for (Header other : found) {
            if (source instanceof Worksheet
                    && known() > 0
                    && other.known() == known()
                    && other.quantities > 0 == quantities > 0
                    && !other.source.equals(source)) {
                throw new Unreadable(
                        other.source.place(other.row.number()),
                        "is a second table like that at " + source.place(row.number()) + ". Hide or remove one sheet");
            }
        }
    }
}
