package io.deadband.files.forecast;

import io.deadband.files.table.Moment;
import io.deadband.files.table.Row;
import io.deadband.files.table.Table;
import io.deadband.market.Slots;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Checks that the rows of one date make a whole day, and names what is missing or too much. */
final class DayRows {
    private final Table table;
    private final LocalDate date;
    private final ZoneId zone;
    private final List<Moment> moments;
    private final int minutes;

    DayRows(Table table, LocalDate date, ZoneId zone, List<Moment> moments) {
        this.table = table;
        this.date = date;
        this.zone = zone;
        this.moments = moments;
        this.minutes = Moment.stepMinutes(moments);
    }

    /**
     * The day in the shortest slots that its rows fill evenly, or nothing once it has been refused.
     *
     * @param ends whether the table's times mark the ends of its rows
     * @param beyond the neighbouring day's row whose time is this day's other midnight
     */
    Optional<Day> whole(boolean ends, Optional<Moment> beyond) {
        Optional<Integer> slotMinutes = Moment.SLOT_MINUTES.stream()
                .filter(slot -> minutes > 0 && slot % minutes == 0)
                .findFirst();
        Optional<String> fault = slotMinutes.isEmpty()
                ? Optional.of("the rows of " + date + " are " + minutes
                        + " minutes apart. Give rows of 15, 30 or 60 minutes, or shorter ones that fill these evenly")
                : fault(slotMinutes.get());
        if (fault.isPresent()) {
            table.problems().addInRow(table.place(moments.get(0).row()), "", fault.get());
            return Optional.empty();
        }
        Slots steps = Slots.of(date, zone, minutes);
        NavigableMap<Integer, Row> byStep = new TreeMap<>();
        if (!place(steps, byStep) || !checkGaps(steps, byStep, ends)) {
            return Optional.empty();
        }
        List<Row> edges = new ArrayList<>();
        beyond.ifPresent(other -> {
            edges.addAll(byStep.values());
            edges.add(ends ? 0 : edges.size(), other.row());
        });
        return Optional.of(new Day(Slots.of(date, zone, slotMinutes.get()), List.copyOf(byStep.values()), edges));
    }

    private Optional<String> fault(int slotMinutes) {
        long length = Duration.between(date.atStartOfDay(zone), date.plusDays(1).atStartOfDay(zone))
                .toMinutes();
        if (length % slotMinutes != 0) {
            return Optional.of(date + " lasts " + length / 60.0 + " hours in " + zone + ", which slots of "
                    + slotMinutes + " minutes do not fill. Give that day in slots of 30 minutes");
        }
        if (moments.size() > 2 && moments.stream().map(Moment::start).distinct().count() == 1) {
            return Optional.of("all " + moments.size() + " rows of " + date + " have the same time."
                    + " Rename the column that has their time of day to time, or to hour ending if it runs to 24");
        }
        return Optional.empty();
    }

    /** False if a row was refused, which is then the likely cause of any gap too. */
    private boolean place(Slots steps, NavigableMap<Integer, Row> byStep) {
        boolean placed = true;
        for (Moment moment : moments) {
            long seconds = Duration.between(steps.starts().get(0).toInstant(), moment.start())
                    .toSeconds();
            boolean startsStep = seconds % (60L * minutes) == 0;
            Row first = startsStep ? byStep.putIfAbsent((int) (seconds / 60 / minutes), moment.row()) : null;
            if (!startsStep || first != null) {
                placed = false;
                table.problems()
                        .addInRow(
                                table.place(moment.row()),
                                "",
                                moment.start().atZone(zone).toOffsetDateTime()
                                        + (first != null
                                                ? " is also on " + table.place(first) + ". Keep one"
                                                : " does not start one of that day's " + minutes + "-minute slots"));
            }
        }
        return placed;
    }

    /** False if a row is missing. */
    private boolean checkGaps(Slots steps, NavigableMap<Integer, Row> byStep, boolean ends) {
        for (int first = 0; first < steps.count(); first++) {
            if (byStep.containsKey(first) || (first > 0 && !byStep.containsKey(first - 1))) {
                continue;
            }
            Map.Entry<Integer, Row> next = byStep.higherEntry(first);
            Map.Entry<Integer, Row> previous = byStep.lowerEntry(first);
            int last = (next == null ? steps.count() : next.getKey()) - 1;
            String place = previous != null
                    ? "after " + table.place(previous.getValue())
                    : "before " + table.place(byStep.firstEntry().getValue());
            String missing = first == last
                    ? "the row " + (ends ? "that starts at " : "for ")
                            + steps.starts().get(first) + " is missing"
                    : "the rows " + (ends ? "that start from " : "for ")
                            + steps.starts().get(first) + " to "
                            + steps.starts().get(last) + " are missing";
            String advice = !ends && last == 0
                    ? ". If each time is the end of its row, add (ending) to their heading"
                    : previous == null || next == null ? ". Fill it in, or choose other days" : "";
            table.problems()
                    .addInRow(place, "time", missing + ". That day needs all its " + steps.count() + " rows" + advice);
        }
        return byStep.size() == steps.count();
    }
}
