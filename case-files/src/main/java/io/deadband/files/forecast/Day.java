package io.deadband.files.forecast;

import io.deadband.files.DayRange;
import io.deadband.files.table.Moment;
import io.deadband.files.table.Row;
import io.deadband.files.table.Table;
import io.deadband.files.text.Words;
import io.deadband.market.Slots;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A whole local day of a forecast, with one row for each slot. */
public record Day(Slots slots, List<Row> rows) {

    /** The chosen days in order. One that is not whole is refused and left out. */
    public static List<Day> select(
            Table table, List<Moment> moments, ZoneId zone, DayRange range, Consumer<String> notices) {
        NavigableMap<LocalDate, List<Moment>> byDate = moments.stream()
                .collect(Collectors.groupingBy(
                        moment -> LocalDate.ofInstant(moment.start(), zone), TreeMap::new, Collectors.toList()));
        LocalDate from = range.from();
        if (from != null && !byDate.containsKey(from)) {
            throw table.problems().fatal("", "has no day " + from + ". It has " + spans(byDate.navigableKeySet()));
        }
        Map<LocalDate, List<Moment>> rest = from == null ? byDate : byDate.tailMap(from);
        int wanted = Objects.requireNonNullElse(range.days(), rest.size());
        if (wanted > rest.size()) {
            notices.accept("has only " + rest.size() + " of the " + wanted + " days asked for");
        }
        return rest.entrySet().stream()
                .limit(wanted)
                .flatMap(day -> of(table, day.getKey(), zone, day.getValue()).stream())
                .toList();
    }

    /** One day, or none if the table has no row of it. One that is not whole is refused and left out. */
    public static Optional<Day> on(LocalDate date, Table table, List<Moment> moments, ZoneId zone) {
        List<Moment> own = moments.stream()
                .filter(moment -> LocalDate.ofInstant(moment.start(), zone).equals(date))
                .toList();
        return own.isEmpty() ? Optional.empty() : of(table, date, zone, own);
    }

    private static Optional<Day> of(Table table, LocalDate date, ZoneId zone, List<Moment> moments) {
        int minutes = Moment.stepMinutes(moments);
        if (!Moment.SLOT_MINUTES.contains(minutes)) {
            table.problems()
                    .add(
                            table.place(moments.get(0).row()),
                            "the rows of " + date + " are " + minutes
                                    + " minutes apart. Slots last 15, 30 or 60 minutes");
            return Optional.empty();
        }
        Slots slots = Slots.of(date, zone, minutes);
        NavigableMap<Integer, Row> bySlot = new TreeMap<>();
        for (Moment moment : moments) {
            long seconds = Duration.between(slots.starts().get(0).toInstant(), moment.start())
                    .toSeconds();
            boolean startsSlot = seconds % (60L * minutes) == 0;
            Row first = startsSlot ? bySlot.putIfAbsent((int) (seconds / 60 / minutes), moment.row()) : null;
            if (!startsSlot || first != null) {
                table.problems()
                        .add(
                                table.place(moment.row()),
                                moment.start().atZone(zone).toOffsetDateTime()
                                        + (first != null
                                                ? " is also on " + table.place(first) + ". Keep one"
                                                : " does not start one of that day's " + minutes + "-minute slots"));
            }
        }
        if (bySlot.size() == slots.count()) {
            return Optional.of(new Day(slots, List.copyOf(bySlot.values())));
        }
        refuseGaps(table, slots, bySlot);
        return Optional.empty();
    }

    private static void refuseGaps(Table table, Slots slots, NavigableMap<Integer, Row> bySlot) {
        for (int first = 0; first < slots.count(); first++) {
            if (bySlot.containsKey(first) || (first > 0 && !bySlot.containsKey(first - 1))) {
                continue;
            }
            Map.Entry<Integer, Row> next = bySlot.higherEntry(first);
            Map.Entry<Integer, Row> previous = bySlot.lowerEntry(first);
            int last = (next == null ? slots.count() : next.getKey()) - 1;
            String place = previous != null
                    ? "after " + table.place(previous.getValue())
                    : next != null ? "before " + table.place(next.getValue()) : "";
            table.problems()
                    .add(
                            place.isEmpty() ? "" : place + ", column time",
                            (first == last
                                            ? "the row for " + slots.starts().get(first) + " is missing"
                                            : "the rows for " + slots.starts().get(first) + " to "
                                                    + slots.starts().get(last) + " are missing")
                                    + ". That day needs all its " + slots.count() + " slots");
        }
    }

    /** Dates with each unbroken run as its first and last. */
    private static String spans(SortedSet<LocalDate> dates) {
        List<String> spans = new ArrayList<>();
        LocalDate first = dates.first();
        for (LocalDate date : dates) {
            first = dates.contains(date.minusDays(1)) ? first : date;
            if (!dates.contains(date.plusDays(1))) {
                spans.add(first.equals(date) ? date.toString() : first + " to " + date);
            }
        }
        return Words.listed(spans);
    }
}
