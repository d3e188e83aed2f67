package io.deadband.files.table;

import io.deadband.files.Limits;
import io.deadband.files.Problems;
import io.deadband.files.Upload;
import io.deadband.files.table.Source.Unreadable;
import io.deadband.files.text.Decoded;
import io.deadband.files.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The headings and rows of a CSV file or a workbook, apart from the titles, empty rows and totals around them. */
public final class Table {
    private static final byte[] ZIP = {'P', 'K', 3, 4};
    private static final byte[] OLD_OFFICE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};

    private final Source source;
    private final Problems problems;
    private final Row header;
    private final List<Heading> columns = new ArrayList<>();
    private final List<Heading> headings;
    private final List<Heading> measured;
    private final List<Row> rows;
    private final Notes notes;

    private Table(Header found, Layout layout, Predicate<Heading> isKnown, Problems problems) {
        this.source = found.source();
        this.problems = problems;
        this.header = found.row();
        for (int column = 0; column < header.cells().size(); column++) {
            Heading heading = Heading.of(column, header.cell(column));
            for (Row row : layout.below()) {
                heading = heading.over(row.cell(column));
            }
            columns.add(heading);
        }
        this.headings =
                columns.stream().filter(heading -> !heading.text().isEmpty()).toList();
        this.measured = headings.stream()
                .filter(isKnown.or(heading -> Quantity.match(heading).isPresent()))
                .toList();
        this.rows = layout.data();
        this.notes = new Notes(this, layout);
    }

    /**
     * Reads the table whose header has the most known headings.
     *
     * @param example a header to show if there is none
     */
    public static Table read(
            Upload file, Predicate<Heading> isKnown, String example, Problems problems, Consumer<String> notices) {
        try {
            Header header = header(sources(file.content(), problems), isKnown)
                    .orElseThrow(() -> problems.fatal(
                            "", "has no header in its first " + Limits.HEADER_ROW + " rows. Begin it with " + example));
            Layout layout = Layout.of(header);
            if (layout.data().isEmpty()) {
                throw problems.fatal("", "has no rows to read below its header");
            }
            var table = new Table(header, layout, isKnown, problems);
            layout.totals().forEach(row -> notices.accept(table.place(row) + " is a total, and is left out"));
            table.notes.tell(notices);
            table.refuseNotesAmongRows();
            return table;
        } catch (Unreadable e) {
            throw problems.fatal(e.place, e.reason);
        }
    }

    public List<Heading> headings() {
        return headings;
    }

    public List<Row> rows() {
        return rows;
    }

    public Problems problems() {
        return problems;
    }

    public String place(Row row) {
        return source.place(row.number());
    }

    public String place(Row row, Heading heading) {
        return place(row) + ", column " + name(heading);
    }

    public String headerPlace() {
        return place(header);
    }

    public void refuse(Row row, Heading heading, String cause) {
        problems.addInRow(place(row), name(heading), cause);
    }

    public void refuse(Heading heading, String cause) {
        problems.add(place(header, heading), cause);
    }

    /** Refuses the table for what its header lacks, and quotes what it has. */
    public void refuseMissing(String cause) {
        problems.add(
                headerPlace(),
                cause + ". The headings are "
                        + Words.listedInQuotes(
                                headings.stream().map(Heading::text).toList()));
    }

    /** Every column that holds a number other than zero, with a heading or without. */
    public List<Heading> withNumbers() {
        return columns.stream()
                .filter(heading -> sample(rows)
                        .map(row -> row.cell(heading.column()))
                        .anyMatch(cell -> Row.isNumeric(cell) && !cell.matches("[-0.,]+")))
                .toList();
    }

    Source source() {
        return source;
    }

    Notes notes() {
        return notes;
    }

    /** The rows to look through for each column: all, unless the header is far wider than they are. */
    Stream<Row> sample(List<Row> some) {
        return some.stream().limit(Limits.CELLS / columns.size());
    }

    /** The columns that hold a load or a price. */
    List<Heading> measured() {
        return measured;
    }

    Optional<Heading> at(int column) {
        return column < columns.size() ? Optional.of(columns.get(column)) : Optional.empty();
    }

    /** A separator too many moves every later value into the wrong column. */
    boolean isShifted(Row row) {
        int size = row.cells().size();
        int named = headings.get(headings.size() - 1).column() + 1;
        return source instanceof Delimited
                && size > header.cells().size()
                && !row.cells().subList(named, size).stream().allMatch(String::isEmpty);
    }

    /** Called when a row's numbers are read, so that one on a day that was not asked for does no harm. */
    boolean refuseIfShifted(Row row) {
        if (isShifted(row)) {
            problems.addInRow(place(row), "", whyShifted(row));
        }
        return isShifted(row);
    }

    String whyShifted(Row row) {
        return "has " + row.cells().size() + " cells, but the header has "
                + header.cells().size()
                + (source instanceof Delimited text && text.separator() == ','
                        ? ". Put quotes around any value that has a comma"
                        : "");
    }

    /** What a message calls a column. */
    static String name(Heading heading) {
        return heading.text().isEmpty() ? Integer.toString(heading.column() + 1) : Words.shown(heading.text());
    }

    /** Other headings or units part of the way down would change the meaning of every later row. */
    private void refuseNotesAmongRows() {
        rows.stream()
                .filter(row -> !row.hasData())
                .limit(Limits.HEADER_ROW)
                .filter(row -> Notes.hasFacts(row)
                        || row.filled().stream().anyMatch(cell -> TimeField.isHeading(Heading.of(0, cell))))
                .forEach(row -> problems.addInRow(
                        place(row),
                        "",
                        Words.quoted(String.join(", ", row.filled()))
                                + " changes the headings or units among the rows. Give the whole table one header"));
    }

    static List<Source> sources(byte[] content, Problems problems) {
        if (Decoded.startsWith(content, OLD_OFFICE)) {
            throw problems.fatal("", "is an .xls workbook or has a password. Save it as plain .xlsx or CSV");
        }
        return Decoded.startsWith(content, ZIP)
                ? Worksheet.candidates(content)
                : Delimited.candidates(Decoded.of(content, problems).text());
    }

    private static Optional<Header> header(List<Source> sources, Predicate<Heading> isKnown) {
        Optional<Header> found = Header.find(sources, isKnown);
        return found.filter(header -> header.words() > 1)
                .or(() -> sources.stream()
                        .flatMap(source -> Header.find(Delimited.unwrapped(source), isKnown).stream())
                        .filter(header -> header.words() > 1)
                        .findFirst())
                .or(() -> found);
    }
}
