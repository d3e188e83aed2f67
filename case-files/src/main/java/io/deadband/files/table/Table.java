package io.deadband.files.table;

import io.deadband.files.Limits;
import io.deadband.files.Problems;
import io.deadband.files.Upload;
import io.deadband.files.table.Source.Unreadable;
import io.deadband.files.text.Decoded;
import io.deadband.files.text.Words;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The headings and rows of a CSV file or a workbook, without the titles, empty rows and totals around them. */
public final class Table {
    private static final byte[] ZIP = {'P', 'K', 3, 4};
    private static final byte[] OLD_OFFICE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};
    private static final Pattern TOTAL =
            Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt|average|mean|合计|总计):?");

    private final Source source;
    private final Problems problems;
    private final int headerRow;
    private final List<Heading> headings;
    private final List<Row> rows = new ArrayList<>();

    private Table(Header header, Problems problems, Consumer<String> notices) {
        this.source = header.source();
        this.problems = problems;
        this.headerRow = header.row().number();
        List<Row> body = body(header.row());
        boolean hasUnits = !body.isEmpty() && isUnits(body.get(0));
        this.headings = IntStream.range(0, header.row().cells().size())
                .mapToObj(column ->
                        heading(column, header.row(), hasUnits ? body.get(0).cell(column) : ""))
                .filter(heading -> !heading.text().isEmpty())
                .toList();
        for (Row row : body.subList(hasUnits ? 1 : 0, body.size())) {
            if (isTotal(row)) {
                notices.accept(place(row) + " is a total, and is left out");
            } else if (fits(row, header.row())) {
                rows.add(row);
            }
        }
        if (rows.isEmpty()) {
            throw problems.fatal("", "has no rows to read below its header");
        }
    }

    /**
     * Reads the table whose header has the most known headings.
     *
     * @param example a header to show if there is none
     */
    public static Table read(
            Upload file, Predicate<Heading> isKnown, String example, Problems problems, Consumer<String> notices) {
        try {
            Header header = Header.find(sources(file.content(), problems), isKnown.or(TimeColumn::isHeading))
                    .orElseThrow(() -> problems.fatal(
                            "", "has no header in its first " + Limits.HEADER_ROW + " rows. Begin it with " + example));
            return new Table(header, problems, notices);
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

    public String headerPlace() {
        return source.place(headerRow);
    }

    public void refuse(Row row, Heading heading, String cause) {
        problems.add(place(row) + ", column " + Words.shown(heading.text()), cause);
    }

    public void refuse(Heading heading, String cause) {
        problems.add(headerPlace() + ", column " + Words.shown(heading.text()), cause);
    }

    Source source() {
        return source;
    }

    private static List<Source> sources(byte[] content, Problems problems) {
        if (Decoded.startsWith(content, OLD_OFFICE)) {
            throw problems.fatal("", "is an .xls workbook or has a password. Save it as plain .xlsx or CSV");
        }
        return Decoded.startsWith(content, ZIP)
                ? Worksheet.candidates(content)
                : Delimited.candidates(Decoded.of(content, problems).text());
    }

    /** Files that were joined end to end repeat their header. */
    private List<Row> body(Row header) {
        List<Row> body = new ArrayList<>();
        int cells = 0;
        int count = 0;
        for (Iterator<Row> all = source.rows().iterator(); all.hasNext(); ) {
            Row row = all.next();
            cells += row.cells().size();
            if (cells > Limits.CELLS || ++count > Limits.ROWS) {
                throw problems.fatal(
                        "",
                        count > Limits.ROWS
                                ? Limits.passed(Limits.ROWS, "rows")
                                : Limits.passed(Limits.CELLS, "cells"));
            }
            if (row.number() > headerRow && !row.isEmpty() && !row.cells().equals(header.cells())) {
                body.add(row);
            }
        }
        return body;
    }

    private static boolean isUnits(Row row) {
        return row.cells().stream().flatMapToInt(String::chars).noneMatch(Character::isDigit);
    }

    /** Two units that differ are both kept, so that the column is refused and neither is guessed. */
    private static Heading heading(int column, Row header, String below) {
        Heading own = Heading.of(column, header.cell(column));
        String unit = Heading.of(column, below).note().isEmpty()
                ? below
                : Heading.of(column, below).note();
        if (own.text().isEmpty() || Heading.squashed(own.note()).contains(Heading.squashed(unit))) {
            return own;
        }
        return Heading.of(column, own.title() + " [" + (own.note().isEmpty() ? "" : own.note() + " and ") + unit + "]");
    }

    private static boolean isTotal(Row row) {
        return TOTAL.matcher(row.cell(0)).matches();
    }

    /** A separator too many moves every later value into the wrong column. */
    private boolean fits(Row row, Row header) {
        int size = row.cells().size();
        int named = headings.get(headings.size() - 1).column() + 1;
        if (source instanceof Delimited text
                && size > header.cells().size()
                && !row.cells().subList(named, size).stream().allMatch(String::isEmpty)) {
            problems.add(
                    place(row),
                    "has " + size + " cells, but the header has "
                            + header.cells().size()
                            + (text.separator() == ',' ? ". Put quotes around any value that has a comma" : ""));
            return false;
        }
        return true;
    }
}
