package io.deadband.files.table;

import io.deadband.files.table.Numbers.Notation;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds totals by their numbers, where no known word names them. Such a row has no time, and holds the sum of at least
 * one column. Its other numbers are sums too, or lie within their column's range, as a mean price does.
 */
final class UnlabelledTotals {
    /** A total is worked out before its rows are rounded, so it may miss their sum by this part. */
    private static final double ROUNDING = 0.001;

    /** The hours of a row, since the total under a column of kW may be in kWh. */
    private static final double[] ROW_HOURS = {1, 0.5, 0.25};

    /** The numbers of some rows, by column. */
    private static final class Sums {
        private final Notation notation;
        private final Map<Integer, DoubleSummaryStatistics> byColumn = new HashMap<>();

        Sums(Notation notation) {
            this.notation = notation;
        }

        void add(Row row) {
            numbers(row)
                    .forEach((column, number) -> byColumn.computeIfAbsent(column, key -> new DoubleSummaryStatistics())
                            .accept(number));
        }

        boolean isTotal(Row row) {
            boolean hasSum = false;
            for (Map.Entry<Integer, Double> cell : numbers(row).entrySet()) {
                DoubleSummaryStatistics column = byColumn.getOrDefault(cell.getKey(), new DoubleSummaryStatistics());
                double number = cell.getValue();
                if (number != 0 && (number < column.getMin() || number > column.getMax())) {
                    if (!isSum(number, column.getSum())) {
                        return false;
                    }
                    hasSum = true;
                }
            }
            return hasSum;
        }

        private static boolean isSum(double number, double sum) {
            double lastDigit = number == Math.rint(number) ? 0.5 : 0;
            return DoubleStream.of(ROW_HOURS)
                    .anyMatch(hours -> Math.abs(number - hours * sum) <= lastDigit + ROUNDING * Math.abs(number));
        }

        private Map<Integer, Double> numbers(Row row) {
            Map<Integer, Double> numbers = new HashMap<>();
            for (int column = 0; column < row.cells().size(); column++) {
                int key = column;
                Numbers.peek(row, column, notation).ifPresent(number -> numbers.put(key, number));
            }
            return numbers;
        }
    }

    private UnlabelledTotals() {}

    /** The rows that add up the whole table, all rows above them, or the rows since the last total. */
    static List<Row> among(List<Row> rows, Row header) {
        int[] timeColumns = IntStream.range(0, header.cells().size())
                .filter(column -> TimeField.isHeading(Heading.of(column, header.cell(column))))
                .toArray();
        List<Row> untimed = rows.stream()
                .filter(row -> !hasTime(row, timeColumns) && row.hasData())
                .toList();
        if (untimed.isEmpty()) {
            return List.of();
        }
        Set<Row> candidates = new HashSet<>(untimed);
        Set<Row> totals = new HashSet<>();
        for (Notation notation : Notation.values()) {
            var whole = new Sums(notation);
            var section = new Sums(notation);
            for (Row row : rows) {
                if (!candidates.contains(row)) {
                    whole.add(row);
                    section.add(row);
                } else if (section.isTotal(row) || whole.isTotal(row)) {
                    totals.add(row);
                    section = new Sums(notation);
                }
            }
            untimed.stream().filter(whole::isTotal).forEach(totals::add);
        }
        return untimed.stream().filter(totals::contains).toList();
    }

    /** A time may be a bare number, such as an hour or a spreadsheet's serial date. */
    private static boolean hasTime(Row row, int[] timeColumns) {
        return IntStream.of(timeColumns)
                        .mapToObj(row::cell)
                        .anyMatch(cell -> cell.chars().anyMatch(Character::isDigit))
                || row.cells().stream()
                        .anyMatch(cell -> !cell.chars().allMatch(Character::isDigit)
                                && Stamp.parse(cell).isPresent());
    }
}
