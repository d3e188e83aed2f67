package io.deadband.files.table;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One row of a table.
 *
 * @param number its line in a text file, or its row in a sheet
 * @param numeric the cells that a spreadsheet holds as numbers, whose text is thus free of any locale
 */
public record Row(int number, List<String> cells, BitSet numeric) {
    private static final Pattern NUMERIC = Pattern.compile("[-+−]?[.,]?\\p{Nd}[-+\\p{Nd}\\h.,:/'’eETZ]*+");

    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    boolean isEmpty() {
        return cells.stream().allMatch(String::isEmpty);
    }

    List<String> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /** Whether any cell holds a number or a time, as no row of headings, units or remarks does. */
    boolean hasData() {
        return cells.stream().anyMatch(Row::isNumeric)
                || cells.stream().anyMatch(cell -> Stamp.parse(cell).isPresent());
    }

    /** Whether a cell is a number, a date or a time of day that is written without words. */
    static boolean isNumeric(String cell) {
        return NUMERIC.matcher(cell).matches();
    }
}
