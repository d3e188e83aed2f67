package io.deadband.files.table;

import java.util.BitSet;
import java.util.List;

/**
 * One row of a table.
 *
 * @param number its line in a text file, or its row in a sheet
 * @param numeric the cells that a spreadsheet holds as numbers, whose text is thus free of any locale
 */
public record Row(int number, List<String> cells, BitSet numeric) {

    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    boolean isEmpty() {
        return cells.stream().allMatch(String::isEmpty);
    }
}
