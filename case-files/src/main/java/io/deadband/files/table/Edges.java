package io.deadband.files.table;

import io.deadband.files.table.Timeline.Entry;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Tells from a column's times alone whether they mark the starts or the ends of their rows. */
final class Edges {
    private static final int LAST_HOUR = Stamp.MINUTES_A_DAY - 60;

    private Edges() {}

    /** They are ends if the days run to 24:00 and none has 00:00, or if only as ends they make whole days. */
    static boolean areEnds(List<Entry> entries, Consumer<String> notices) {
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

    /** Whether a 00:00 follows the last hour of its own date, so that it can only be that day's end. */
    static boolean closesDay(Entry before, Entry entry) {
        return entry.minutes() == 0 && before.date().equals(entry.date()) && before.minutes() >= LAST_HOUR;
    }
}
