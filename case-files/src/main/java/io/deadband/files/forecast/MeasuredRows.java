package io.deadband.files.forecast;

import io.deadband.delivery.MeterRun;
import io.deadband.files.table.Doubts;
import io.deadband.files.table.Heading;
import io.deadband.files.table.Measure;
import io.deadband.files.table.Moment;
import io.deadband.files.table.Numbers;
import io.deadband.files.table.Row;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.files.table.Times;
import io.deadband.market.Series;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The rows of a table of measurements, which may be of any length, in any order, repeated or missing. */
final class MeasuredRows {

    /** How loggers and spreadsheets write that there is no value. */
    private static final Pattern NO_VALUE = Pattern.compile("(?i)|-+|#?n/?a|nan|null|none|missing");

    private final Times times;
    private final Numbers numbers;
    private final Doubts doubts;
    private final LoadCheck check;
    private final int rowsWithAShape;

    /** By time, and in the table's order where that is the same. */
    private final NavigableMap<Instant, List<Moment>> rows = new TreeMap<>();

    /** The rows whose length the table shows, by their own end or by a neighbour. */
    private final Predicate<Moment> hasLength;

    /** @param rowsWithAShape the shape of a load is checked only in a run of at least so many rows */
    MeasuredRows(Table table, TimeColumn time, Times times, Numbers numbers, LoadCheck check, int rowsWithAShape) {
        this.times = times;
        this.numbers = numbers;
        this.doubts = check.doubts();
        this.check = check;
        this.rowsWithAShape = rowsWithAShape;
        times.refuseFlaws(Instant.MIN, Instant.MAX, table.problems());
        times.moments()
                .forEach(moment -> rows.computeIfAbsent(moment.start(), start -> new ArrayList<>())
                        .add(moment));
        this.hasLength = moment -> time.minutes(moment.row()).isPresent()
                || rows.containsKey(moment.end())
                || rows.containsKey(moment.start().minusSeconds(60L * moment.minutes()));
    }

    /** The rows that have a value in a column, in order of time. */
    List<Moment> given(Heading column) {
        return rows.values().stream()
                .flatMap(sameTime -> withValue(sameTime, column).stream())
                .toList();
    }

    /** The unbroken runs of a column of power or energy. */
    List<MeterRun> runs(Measure column) {
        List<List<Moment>> unbroken = new ArrayList<>();
        Moment before = null;
        for (Moment moment : given(column.heading())) {
            if (before == null || !before.end().equals(moment.start()) || before.minutes() != moment.minutes()) {
                unbroken.add(new ArrayList<>());
            }
            unbroken.get(unbroken.size() - 1).add(moment);
            before = moment;
        }
        return unbroken.stream().map(run -> run(column, run)).toList();
    }

    private Optional<Moment> withValue(List<Moment> sameTime, Heading column) {
        List<Moment> given = sameTime.stream()
                .filter(moment -> hasValue(moment.row(), column))
                .toList();
        if (given.stream()
                        .map(moment -> moment.row().cell(column.column()))
                        .distinct()
                        .count()
                > 1) {
            doubts.tell(
                    given.get(given.size() - 1).row(),
                    column,
                    "replaces the value of an earlier row with the same time");
        }
        return given.stream().reduce((earlier, later) -> later);
    }

    private boolean hasValue(Row row, Heading column) {
        String cell = row.cell(column.column());
        boolean isCode = cell.startsWith("-") && Doubts.isLikeCode(row, column);
        if (isCode) {
            doubts.tell(row, column, "is taken as no reading");
        }
        return !isCode && !NO_VALUE.matcher(cell).matches();
    }

    private MeterRun run(Measure column, List<Moment> run) {
        Moment first = run.get(0);
        List<Row> cells = run.stream().map(Moment::row).toList();
        double[] values =
                cells.stream().mapToDouble(row -> numbers.read(row, column)).toArray();
        if (column.basis() == Measure.Basis.REGISTER) {
            return new MeterRun(
                    times.ends() ? first.end() : first.start(),
                    first.minutes(),
                    MeterRun.Kind.REGISTER_KWH,
                    Series.of(check.limit(column, cells, values)));
        }
        if (times.ends() && !hasLength.test(first)) {
            doubts.refuse(
                    first.row(),
                    column.heading(),
                    "has no neighbour to tell how long it lasted. Give the row before it too");
        }
        double[] checked =
                cells.size() < rowsWithAShape ? check.limit(column, cells, values) : check.load(column, cells, values);
        return new MeterRun(
                first.start(),
                hasLength.test(first) ? first.minutes() : 0,
                column.basis() == Measure.Basis.ENERGY ? MeterRun.Kind.KWH : MeterRun.Kind.KW,
                Series.of(checked));
    }
}
