package io.deadband.files.table;

import io.deadband.files.table.Times.Flaw;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** The rows whose time cannot be read. Each lies between its neighbours, which tells the days that it may spoil. */
final class UnreadRows {
    private record Unread(Row row, String cause) {}

    private final Table table;
    private final Heading column;
    private final Map<Integer, Unread> byRow = new TreeMap<>();

    UnreadRows(Table table, Heading column) {
        this.table = table;
        this.column = column;
    }

    void add(Row row, String cause) {
        byRow.put(row.number(), new Unread(row, cause));
    }

    /** @param placed the other rows, in the table's order */
    List<Flaw> among(List<Moment> placed) {
        NavigableMap<Integer, Moment> others = new TreeMap<>();
        placed.forEach(moment -> others.put(moment.row().number(), moment));
        boolean backward = !placed.isEmpty()
                && placed.get(0).start().isAfter(placed.get(placed.size() - 1).start());
        return byRow.values().stream()
                .map(unread -> {
                    int number = unread.row().number();
                    Optional<Moment> above =
                            Optional.ofNullable(others.lowerEntry(number)).map(Map.Entry::getValue);
                    Optional<Moment> below =
                            Optional.ofNullable(others.higherEntry(number)).map(Map.Entry::getValue);
                    Instant from = (backward ? below : above).map(Moment::end).orElse(Instant.MIN);
                    Instant until =
                            (backward ? above : below).map(Moment::start).orElse(Instant.MAX);
                    return from.isAfter(until) ? flaw(unread, Instant.MIN, Instant.MAX) : flaw(unread, from, until);
                })
                .toList();
    }

    private Flaw flaw(Unread unread, Instant from, Instant until) {
        Row row = unread.row();
        return table.isShifted(row)
                ? new Flaw(table.place(row), "", table.whyShifted(row), from, until)
                : new Flaw(table.place(row), Table.name(column), unread.cause(), from, until);
    }
}
