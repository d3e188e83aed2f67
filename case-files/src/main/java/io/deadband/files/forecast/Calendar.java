package io.deadband.files.forecast;

import io.deadband.files.DayRange;
import io.deadband.files.table.Moment;
import io.deadband.files.table.Table;
import io.deadband.files.table.Times;
import io.deadband.files.text.Words;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The rows of a table by the site's day, from which days are chosen. */
public final class Calendar {
    private final Table table;
    private final Times times;
    private final ZoneId zone;
    private final NavigableMap<LocalDate, List<Moment>> byDate;

    public Calendar(Table table, Times times, ZoneId zone) {
        this.table = table;
        this.times = times;
        this.zone = zone;
        this.byDate = times.moments().stream()
                .collect(Collectors.groupingBy(
                        moment -> LocalDate.ofInstant(moment.start(), zone), TreeMap::new, Collectors.toList()));
    }

    /**
     * The chosen days in order. One that is not whole is refused and left out. It first throws all problems so far,
     * with those of the times that may belong to these days.
     */
    public List<Day> select(DayRange range, Consumer<String> notices) {
        LocalDate from = range.from();
        List<LocalDate> rest = new ArrayList<>((from == null ? byDate : byDate.tailMap(from)).keySet());
        rest.removeIf(date -> !date.equals(from) && isOnlyAnEdge(date));
        int wanted = Objects.requireNonNullElse(range.days(), Integer.MAX_VALUE);
        times.refuseFlaws(
                from == null ? Instant.MIN : midnight(from),
                wanted <= rest.size() ? midnight(rest.get(wanted - 1).plusDays(1)) : Instant.MAX,
                table.problems());
        table.problems().throwIfAny();

        if (from != null && !byDate.containsKey(from)) {
            throw table.problems().fatal("", "has no day " + from + ". It has " + spans(byDate.navigableKeySet()));
        }
        if (range.days() != null && wanted > rest.size()) {
            notices.accept("has only " + rest.size() + " of the " + wanted + " days asked for");
        }
        List<Day> days =
                rest.stream().limit(wanted).flatMap(date -> on(date).stream()).toList();
        days.stream()
                .filter(day -> day.rowsPerSlot() > 1)
                .findFirst()
                .ifPresent(day -> notices.accept("rows of " + day.rowMinutes() + " minutes are joined into slots of "
                        + day.slots().minutes()));
        return days;
    }

    /** The first day that the table has a row of. */
    public LocalDate firstDay() {
        return byDate.firstKey();
    }

    /** One day, or none if the table has no row of it. One that is not whole is refused and left out. */
    public Optional<Day> on(LocalDate date) {
        return Optional.ofNullable(byDate.get(date))
                .flatMap(moments -> new DayRows(table, date, zone, moments).whole(times.ends(), beyond(date)));
    }

    /** An export from midnight to midnight has a row for both, though only one of them begins or ends a slot of it. */
    private boolean isOnlyAnEdge(LocalDate date) {
        List<Moment> rows = byDate.getOrDefault(date, List.of());
        LocalDate neighbour = date.plusDays(times.ends() ? 1 : -1);
        return rows.size() == 1
                && date.equals(times.ends() ? byDate.firstKey() : byDate.lastKey())
                && byDate.getOrDefault(neighbour, List.of()).size() > 1
                && beyond(neighbour).equals(Optional.of(rows.get(0)));
    }

    /** The neighbouring day's row whose time is this day's other midnight. */
    private Optional<Moment> beyond(LocalDate date) {
        return byDate.getOrDefault(date.plusDays(times.ends() ? -1 : 1), List.of()).stream()
                .filter(moment -> times.ends()
                        ? moment.end().equals(midnight(date))
                        : moment.start().equals(midnight(date.plusDays(1))))
                .findFirst();
    }

    private Instant midnight(LocalDate date) {
        return date.atStartOfDay(zone).toInstant();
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
