package io.deadband.files.table;

import io.deadband.files.table.Timeline.Entry;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Recognises times that mark the ends of their rows, and puts the ways of writing them into one form. */
final class Edges {
    private static final int LAST_HOUR = Stamp.MINUTES_A_DAY - 60;
    private static final int LONGEST_DAY_MINUTES = 25 * 60;
    private static final List<Integer> PERIOD_MINUTES = List.of(60, 30, 15, 10, 5);

    private Edges() {}

    /** They are ends if the days run to 24:00 and none has 00:00, or if only as ends they make whole days. */
    static boolean areEnds(List<Entry> entries, boolean fragments, Consumer<String> notices) {
        if (entries.stream().anyMatch(entry -> entry.minutes() == Stamp.MINUTES_A_DAY)) {
            boolean ends = entries.stream().noneMatch(entry -> entry.minutes() == 0);
            if (ends) {
                notices.accept("its times run to 24:00, so each is read as the end of its row");
            }
            return ends;
        }
        List<LocalDateTime> times =
                entries.stream().map(Entry::time).distinct().sorted().toList();
        Entry first = entries.stream().min(Comparator.comparing(Entry::time)).orElseThrow();
        boolean wholeAsEnds = times.size() > 2
                && Duration.between(times.get(0), times.get(1)).toMinutes() == first.minutes()
                && first.minutes() <= 60
                && (!fragments || times.size() * first.minutes() >= LAST_HOUR)
                && times.get(times.size() - 1).toLocalTime().equals(LocalTime.MIDNIGHT);
        // Whole days of a neighbouring zone look just the same, as Central Europe's do in Finland and UTC's in India.
        boolean mayBeAnotherZones = first.minutes() == 60
                || first.time().atZone(first.zone()).getOffset().getTotalSeconds() % 3_600 != 0;
        if (wholeAsEnds) {
            notices.accept(
                    "its times run from " + times.get(0).toLocalTime() + " to midnight, "
                            + (mayBeAnotherZones
                                    ? "and are read as starts. If they are ends, add (ending) to their heading"
                                    : "so each is read as the end of its row. If they are starts, add (start) to their heading"));
        }
        return wholeAsEnds && !mayBeAnotherZones;
    }

    /** Takes ends at 00:59 as 01:00, and a 00:00 that follows the last hour of its own date as 24:00. */
    static List<Entry> asEnds(List<Entry> entries) {
        if (entries.size() > 1 && entries.stream().allMatch(entry -> entry.minutes() % 5 == 4)) {
            return entries.stream().map(entry -> entry.at(entry.minutes() + 1)).toList();
        }
        return IntStream.range(0, entries.size())
                .mapToObj(i -> i > 0 && closesDay(entries.get(i - 1), entries.get(i))
                        ? entries.get(i).at(Stamp.MINUTES_A_DAY)
                        : entries.get(i))
                .toList();
    }

    /** The ends of numbered periods, whose numbers stand in place of their minutes. The highest tells their length. */
    static List<Entry> ofPeriods(List<Entry> entries, Consumer<String> notices) {
        int fromZero = entries.stream().anyMatch(entry -> entry.minutes() == 0) ? 1 : 0;
        int highest = fromZero + entries.stream().mapToInt(Entry::minutes).max().orElseThrow();
        int minutes = PERIOD_MINUTES.stream()
                .filter(length -> highest * length <= LONGEST_DAY_MINUTES)
                .findFirst()
                .orElse(1);
        notices.accept("its periods are counted from midnight, and last " + minutes + " minutes");
        return entries.stream()
                .map(entry -> entry.at((entry.minutes() + fromZero) * minutes))
                .toList();
    }

    static boolean reachADaysEnd(List<Entry> ends) {
        return ends.stream().anyMatch(entry -> entry.minutes() >= LAST_HOUR);
    }

    private static boolean closesDay(Entry before, Entry entry) {
        return entry.minutes() == 0 && before.date().equals(entry.date()) && before.minutes() >= LAST_HOUR;
    }
}
