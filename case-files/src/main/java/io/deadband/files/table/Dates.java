package io.deadband.files.table;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Settles from a whole column whether 03/04/2026 is in March or April. */
final class Dates {

    /** How well an order suits: by the dates that exist, then by the file's word, then by days that follow one another. */
    private record Reading(
            DateOrder order, long impossible, boolean said, long neighbours, List<Optional<LocalDate>> dates) {
        static final Comparator<Reading> BEST_FIRST = Comparator.comparingLong(Reading::impossible)
                .thenComparing(reading -> !reading.said)
                .thenComparingLong(reading -> -reading.neighbours);

        static Reading of(DateOrder order, boolean said, List<Stamp> stamps) {
            var dates = stamps.stream().map(stamp -> stamp.date(order)).toList();
            Set<LocalDate> days = dates.stream().flatMap(Optional::stream).collect(Collectors.toSet());
            return new Reading(
                    order,
                    dates.stream().filter(Optional::isEmpty).count(),
                    said,
                    days.stream().filter(day -> days.contains(day.plusDays(1))).count(),
                    dates);
        }
    }

    private Dates() {}

    /**
     * The order that suits best, followed by any that suits as well and gives other dates.
     *
     * @param open stamps whose spelling leaves the order open; at least one
     * @param said the orders that the file names
     */
    static List<DateOrder> likeliest(List<Stamp> open, List<DateOrder> said) {
        List<Reading> readings = open.get(0).orders().stream()
                .map(order -> Reading.of(order, said.contains(order), open))
                .sorted(Reading.BEST_FIRST)
                .toList();
        Reading best = readings.get(0);
        return readings.stream()
                .filter(rival -> rival.order() == best.order()
                        || (Reading.BEST_FIRST.compare(best, rival) == 0
                                && !rival.dates().equals(best.dates())))
                .map(Reading::order)
                .toList();
    }
}
