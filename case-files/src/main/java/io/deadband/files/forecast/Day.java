package io.deadband.files.forecast;

import io.deadband.files.DayRange;
import io.deadband.files.table.Moment;
import io.deadband.files.table.Row;
import io.deadband.files.table.Table;
import io.deadband.files.table.Times;
import io.deadband.market.Slots;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;

/**
 * A whole local day of a table.
 *
 * @param rows in order, and the same number for each slot
 * @param edges the rows that hold a register's readings before, between and after those. Empty if one is missing
 */
public record Day(Slots slots, List<Row> rows, List<Row> edges) {

    /** @deprecated It drops a register's edges. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should think of what it lacks.
    public Day(Slots slots, List<Row> rows) {
        this(slots, rows, List.of());
    }

    /** The chosen days in order. One that is not whole is refused and left out. */
    public static List<Day> select(
            Table table, List<Moment> moments, ZoneId zone, DayRange range, Consumer<String> notices) {
        return new Calendar(table, new Times(moments, List.of(), false), zone).select(range, notices);
    }

    int rowsPerSlot() {
        return rows.size() / slots.count();
    }

    int rowMinutes() {
        return slots.minutes() / rowsPerSlot();
    }

    Row firstRowOf(int slot) {
        return rows.get(slot * rowsPerSlot());
    }
}
