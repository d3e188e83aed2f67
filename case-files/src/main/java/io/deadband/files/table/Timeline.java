package io.deadband.files.table;

import io.deadband.files.table.Times.Flaw;
import io.deadband.files.text.Words;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Turns times on a clock into instants, settling from a day's rows what the clock changes leave open. */
final class Timeline {

    /** How a table counts its time of day. */
    enum Count {
        STARTS,
        ENDS,
        /** The hours 1 to 24, which some markets count on to 23 or 25 when the clocks change. */
        HOURS_ENDING,
        /** The time that has passed since midnight, whatever the clocks do. */
        ELAPSED
    }

    /** A row's time of day, in minutes. Its date is as written, so that 24:00 stays with its day. */
    record Entry(Row row, String text, LocalDate date, int minutes, ZoneId zone) {
        LocalDateTime time() {
            return date.atStartOfDay().plusMinutes(minutes);
        }

        Entry at(int otherMinutes) {
            return new Entry(row, text, date, otherMinutes, zone);
        }
    }

    private record Day(LocalDate date, ZoneId zone) {}

    /** Each placed row with the instant that its time names, be that its start or its end. */
    final List<Moment> marks = new ArrayList<>();

    final List<Flaw> flaws = new ArrayList<>();

    private final Table table;
    private final Heading column;
    private final Count count;
    private final boolean fragments;

    Timeline(Table table, Heading column, Count count, List<Entry> entries, boolean fragments) {
        this.table = table;
        this.fragments = fragments;
        this.column = column;
        this.count = count;
        Map<Day, List<Entry>> days = new LinkedHashMap<>();
        entries.forEach(entry -> days.computeIfAbsent(new Day(entry.date(), entry.zone()), day -> new ArrayList<>())
                .add(entry));
        days.forEach(this::place);
        marks.sort(Comparator.comparingInt(mark -> mark.row().number()));
    }

    private void place(Day day, List<Entry> entries) {
        Instant midnight = day.date().atStartOfDay(day.zone()).toInstant();
        long hours = Duration.between(midnight, day.date().plusDays(1).atStartOfDay(day.zone()))
                .toHours();
        if (count == Count.ELAPSED || (count == Count.HOURS_ENDING && countsHours(entries, hours))) {
            entries.forEach(entry -> mark(entry, midnight.plusSeconds(60L * entry.minutes())));
        } else {
            placeByClock(entries, day.zone());
        }
    }

    private static boolean countsHours(List<Entry> entries, long hours) {
        return entries.size() == hours
                && IntStream.range(0, entries.size())
                        .allMatch(i -> entries.get(i).minutes() == 60 * (i + 1));
    }

    /** Where the clocks go back, the order of the rows tells which of two equal times is the earlier. */
    private void placeByClock(List<Entry> entries, ZoneId zone) {
        List<LocalDateTime> times =
                count == Count.STARTS ? entries.stream().map(Entry::time).toList() : endsAsShown(entries, zone);
        Set<LocalDateTime> seen = new HashSet<>();
        int direction = 0;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            LocalDateTime time = times.get(i);
            ZoneOffsetTransition change = zone.getRules().getTransition(time);
            if (entry.minutes() > Stamp.MINUTES_A_DAY) {
                refuse(
                        entry,
                        "is past the end of its day. An hour 25 must follow the hours 1 to 24 of a day that has 25");
            } else if (entry.minutes() == Stamp.MINUTES_A_DAY && count == Count.STARTS) {
                refuse(
                        entry,
                        "ends a slot, but the other times start theirs. If all are ends, add (ending) to the heading");
            } else if (change == null) {
                mark(entry, time.atZone(zone).toInstant());
            } else if (change.isGap()) {
                refuse(
                        entry,
                        "does not exist in " + zone + ": the clocks go from "
                                + change.getDateTimeBefore().toLocalTime() + " to "
                                + change.getDateTimeAfter().toLocalTime() + " that day. Remove the row");
            } else if (fragments && times.stream().filter(time::equals).count() != 2) {
                refuse(
                        entry,
                        Times.TWICE + zone + ", and the rows do not show which is meant. Add the offset "
                                + change.getOffsetBefore() + " or " + change.getOffsetAfter());
            } else {
                direction = direction == 0 ? direction(times, zone, change) : direction;
                boolean earlier = seen.add(time) == (direction > 0);
                if (direction == 0) {
                    refuse(
                            entry,
                            Times.TWICE + zone + ", and the rows are out of order. Sort them, or add the offsets "
                                    + change.getOffsetBefore() + " and " + change.getOffsetAfter());
                } else {
                    mark(entry, time.toInstant(earlier ? change.getOffsetBefore() : change.getOffsetAfter()));
                }
            }
        }
    }

    /**
     * Some programs write the end of the row before a clock change as the old clock would have shown it: 02:00 in spring,
     * and 03:00 twice in autumn. This gives it as the new clock does.
     */
    private static List<LocalDateTime> endsAsShown(List<Entry> entries, ZoneId zone) {
        List<LocalDateTime> times =
                new ArrayList<>(entries.stream().map(Entry::time).toList());
        Instant eve = entries.get(0).date().atStartOfDay(zone).toInstant().minusSeconds(1);
        ZoneOffsetTransition change = zone.getRules().nextTransition(eve);
        int first = change == null ? -1 : times.indexOf(change.getDateTimeBefore());
        if (change != null && first >= 0 && (change.isGap() || times.lastIndexOf(change.getDateTimeBefore()) > first)) {
            times.set(first, change.getDateTimeAfter());
        }
        return times;
    }

    /** 1 if a day's rows run forward in time, -1 if backward, 0 if neither. The repeated hour counts as one moment. */
    private static int direction(List<LocalDateTime> day, ZoneId zone, ZoneOffsetTransition change) {
        List<LocalDateTime> times = day.stream()
                .map(time -> zone.getRules().getTransition(time) == null ? time : change.getDateTimeAfter())
                .toList();
        if (times.equals(times.stream().sorted().toList())) {
            return 1;
        }
        return times.equals(times.stream().sorted(Comparator.reverseOrder()).toList()) ? -1 : 0;
    }

    private void mark(Entry entry, Instant instant) {
        marks.add(new Moment(entry.row(), instant));
    }

    private void refuse(Entry entry, String cause) {
        Instant near = entry.date()
                .atStartOfDay()
                .plusMinutes(Math.min(entry.minutes(), Stamp.MINUTES_A_DAY - 1))
                .atZone(entry.zone())
                .toInstant();
        flaws.add(new Flaw(
                table.place(entry.row()),
                Table.name(column),
                Words.quoted(entry.text()) + " " + cause,
                near,
                near.plusSeconds(1)));
    }
}
