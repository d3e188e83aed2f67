package io.deadband.files.table;

import io.deadband.files.Limits;
import io.deadband.files.table.Source.Unreadable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The rows of a file, sorted by their part in its table.
 *
 * @param titles rows of running text, above the table or below it
 * @param above rows above the header with a cell for each column, such as its unit
 * @param below the same, between the header and the data
 */
record Layout(List<Row> titles, List<Row> above, List<Row> below, List<Row> data, List<Row> totals) {
    private static final int MOST_BY_COLUMN = 8;
    private static final Pattern TOTAL = Pattern.compile(
            "(?i)(grand )?(totals?|sum|summe|gesamt|average|mean|min(imum)?|max(imum)?|合计|总计)( \\(?[km]wh?\\)?)?:?");

    static Layout of(Header header) {
        var layout = new Layout(
                new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        List<Row> body = new ArrayList<>();
        // Files that were joined end to end repeat their titles, header and units.
        Set<List<String>> seen = new HashSet<>(Set.of(header.row().cells()));
        for (Row row : filledRows(header.source())) {
            if (row.number() < header.row().number()) {
                layout.note(row, isByColumn(row, header.row()), layout.above);
                seen.add(row.cells());
            } else if (TOTAL.matcher(row.cell(0)).matches() && row.hasData()) {
                layout.totals.add(row);
            } else if (body.isEmpty() && seen.size() < Limits.HEADER_ROW && !row.hasData() && seen.add(row.cells())) {
                layout.note(row, row.filled().size() > 1 || !row.cell(0).contains(" "), layout.below);
            } else if (!seen.contains(row.cells())) {
                body.add(row);
            }
        }
        List<Row> unlabelled = UnlabelledTotals.among(body, header.row());
        if (!unlabelled.isEmpty()) {
            layout.totals.addAll(unlabelled);
            body.removeAll(new HashSet<>(unlabelled));
        }
        int end = body.size();
        while (end > 0
                && body.size() - end < Limits.HEADER_ROW
                && !body.get(end - 1).hasData()) {
            end--;
        }
        layout.data.addAll(body.subList(0, end));
        layout.titles.addAll(body.subList(end, body.size()));
        return layout;
    }

    private void note(Row row, boolean isByColumn, List<Row> byColumn) {
        (isByColumn && byColumn.size() < MOST_BY_COLUMN ? byColumn : titles).add(row);
    }

    /** A title with commas in it has several cells too, but seldom nearly one for each column. */
    private static boolean isByColumn(Row row, Row header) {
        int filled = row.filled().size();
        boolean brief = row.cells().stream().allMatch(cell -> cell.split(" ", -1).length <= 2);
        return brief
                && (row.cell(0).isEmpty()
                        || (filled > 2 && 2 * filled > header.filled().size()));
    }

    private static List<Row> filledRows(Source source) {
        List<Row> rows = new ArrayList<>();
        int cells = 0;
        int count = 0;
        for (Iterator<Row> all = source.rows().iterator(); all.hasNext(); ) {
            Row row = all.next();
            cells += row.cells().size();
            if (cells > Limits.CELLS || ++count > Limits.ROWS) {
                throw new Unreadable(
                        "",
                        count > Limits.ROWS
                                ? Limits.passed(Limits.ROWS, "rows")
                                : Limits.passed(Limits.CELLS, "cells"));
            }
            if (!row.isEmpty()) {
                rows.add(row);
            }
        }
        return rows;
    }
}
