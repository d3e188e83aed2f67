package io.deadband.files.table;

import io.deadband.files.text.Words;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Turns spelt times into instants, settling from the whole column what one cell leaves open. */
record Timeline(Table table, Heading column, ZoneId zone) {

    record Entry(Row row, String text, Stamp stamp) {}

    private record Local(Entry entry, LocalDateTime time) {}

    /** How well an order suits a column: first by the dates that exist, then by the days that follow one another. */
    private record Reading(DateOrder order, long impossible, long neighbours, List<Optional<LocalDate>> dates) {
        static final Comparator<Reading> BEST_FIRST =
                Comparator.comparingLong(Reading::impossible).thenComparingLong(reading -> -reading.neighbours);

        static Reading of(DateOrder order, List<Entry> entries) {
            var dates = entries.stream().map(entry -> entry.stamp().date(order)).toList();
            Set<LocalDate> days = dates.stream().flatMap(Optional::stream).collect(Collectors.toSet());
            return new Reading(
                    order,
                    dates.stream().filter(Optional::isEmpty).count(),
                    days.stream().filter(day -> days.contains(day.plusDays(1))).count(),
                    dates);
        }
    }

    List<Moment> place(List<Entry> entries, boolean dayFirst, Consumer<String> notices) {
        DateOrder order = dayFirst ? DateOrder.DAY_MONTH_YEAR : order(entries, notices);
        List<Moment> moments = new ArrayList<>();
        Map<LocalDate, List<Local>> withoutOffset = new LinkedHashMap<>();
        for (Entry entry : entries) {
            LocalDate date = entry.stamp().date(order).orElse(null);
            ZoneOffset offset = entry.stamp().offset();
            if (date == null) {
                refuse(entry, "is not a day of the calendar");
            } else if (offset != null) {
                moments.add(new Moment(
                        entry.row(), date.atTime(entry.stamp().time()).toInstant(offset)));
            } else {
                withoutOffset
                        .computeIfAbsent(date, day -> new ArrayList<>())
                        .add(new Local(entry, date.atTime(entry.stamp().time())));
            }
        }
        withoutOffset.values().forEach(day -> placeDay(day, moments));
        return moments;
    }

    private DateOrder order(List<Entry> entries, Consumer<String> notices) {
        List<Entry> open = entries.stream()
                .filter(entry -> entry.stamp().orders().size() > 1)
                .toList();
        if (open.isEmpty()) {
            return DateOrder.YEAR_MONTH_DAY;
        }
        List<Reading> readings = open.get(0).stamp().orders().stream()
                .map(order -> Reading.of(order, open))
                .sorted(Reading.BEST_FIRST)
                .toList();
        Reading best = readings.get(0);
        for (Reading rival : readings) {
            if (Reading.BEST_FIRST.compare(best, rival) == 0 && !rival.dates().equals(best.dates())) {
                refuse(
                        open.get(0),
                        "may be " + best.order() + " or " + rival.order()
                                + ", and the rest of the file does not tell. Write dates as 2026-04-01");
                table.problems().throwIfAny();
            }
        }
        notices.accept("dates are read as " + best.order());
        return best.order();
    }

    /** Where the clocks go back, the order of the rows tells which of two equal times is the earlier. */
    private void placeDay(List<Local> day, List<Moment> moments) {
        Set<LocalDateTime> seen = new HashSet<>();
        int direction = 0;
        for (Local local : day) {
            ZoneOffsetTransition change = zone.getRules().getTransition(local.time());
            if (change == null) {
                moments.add(new Moment(
                        local.entry().row(), local.time().atZone(zone).toInstant()));
            } else if (change.isGap()) {
                refuse(
                        local.entry(),
                        "does not exist in " + zone + ": the clocks go from "
                                + change.getDateTimeBefore().toLocalTime() + " to "
                                + change.getDateTimeAfter().toLocalTime()
                                + " that day. Remove the row");
            } else {
                direction = direction == 0 ? direction(day, change) : direction;
                if (direction == 0) {
                    refuse(
                            local.entry(),
                            "comes twice in " + zone + ", and the rows are out of order. Sort them, or add the"
                                    + " offsets " + change.getOffsetBefore() + " and " + change.getOffsetAfter());
                    return;
                }
                boolean earlier = seen.add(local.time()) == (direction > 0);
                moments.add(new Moment(
                        local.entry().row(),
                        local.time().toInstant(earlier ? change.getOffsetBefore() : change.getOffsetAfter())));
            }
        }
    }

    /** 1 if a day's rows run forward in time, -1 if backward, 0 if neither. The repeated hour counts as one moment. */
    private int direction(List<Local> day, ZoneOffsetTransition change) {
        List<LocalDateTime> times = day.stream()
                .map(local ->
                        zone.getRules().getTransition(local.time()) == null ? local.time() : change.getDateTimeAfter())
                .toList();
        if (times.equals(times.stream().sorted().toList())) {
            return 1;
        }
        return times.equals(times.stream().sorted(Comparator.reverseOrder()).toList()) ? -1 : 0;
    }

    private void refuse(Entry entry, String cause) {
        table.refuse(entry.row(), column, Words.quoted(entry.text()) + " " + cause);
    }
}
