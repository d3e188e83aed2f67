package io.deadband.files.table;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A second column of times, which either bears the first out or shows that it is not what it seems. */
record Witness(Clock clock, List<Row> rows, ZoneId site) {
    private static final int MOST_SHIFTS = 2;
    private static final int WIDEST_SHIFT_MINUTES = 15 * 60;
    private static final int ROWS_COMPARED = 5_000;
    private static final int ROWS_IN_A_RUN = 200;

    /** Of a long table only runs of rows are compared, spread over all of it, as two zones may differ only in summer. */
    static Witness of(Clock clock, List<Row> rows, ZoneId site) {
        int every = rows.size() / ROWS_COMPARED + 1;
        return new Witness(
                clock,
                IntStream.range(0, rows.size())
                        .filter(i -> i / ROWS_IN_A_RUN % every == 0)
                        .mapToObj(rows::get)
                        .toList(),
                site);
    }

    /** Whether it shows that a column which names no zone is in UTC, and not in the site's time. */
    boolean showsUtc(Clock main) {
        if (isSilent()) {
            return false;
        }
        Times own = read(clock, site);
        return agreeing(read(main, ZoneOffset.UTC), own) > Math.max(agreeing(read(main, site), own), rows.size() / 2);
    }

    /**
     * Refuses the table if the two columns keep a steady distance, as clocks in two zones do. A column that does not, such
     * as the time of a forecast's issue, is no clock of the rows.
     */
    void check(Clock main, Times times) {
        boolean mainIsNamed = main.hasOffsets() || main.zone(site).isNamed();
        boolean isNamed = clock.hasOffsets() || clock.zone(site).isNamed();
        if (clock.time().marksEnds() ? main.saysStarts() : mainIsNamed && !isNamed) {
            return;
        }
        ZoneId mains = main.zoneAt(rows.get(0), site);
        List<Times> readings = (isSilent() ? Stream.of(mains, site, ZoneOffset.UTC) : Stream.of(site))
                .distinct()
                .map(zone -> read(clock, zone))
                .toList();
        List<Long> shifts = shifts(times, readings.get(0));
        boolean steady = 2 * shifts.size() > rows.size()
                && shifts.stream().distinct().count() <= MOST_SHIFTS
                && shifts.stream().allMatch(shift -> shift % 5 == 0);
        if (steady && readings.stream().allMatch(own -> 2 * agreeing(times, own) < shifts.size())) {
            long shift =
                    shifts.stream().filter(minutes -> minutes != 0).findFirst().orElseThrow();
            clock.table()
                    .refuse(
                            clock.time().heading(),
                            "is " + Math.min(shift, Stamp.MINUTES_A_DAY - shift) + " minutes apart from the column "
                                    + Table.name(main.time().heading())
                                    + ". Say what each holds, as in time (UTC) or time (ending), or remove one");
        }
    }

    private boolean isSilent() {
        return !clock.hasOffsets() && clock.zone(site).isUnsaid();
    }

    private Times read(Clock one, ZoneId zone) {
        return one.read(rows, zone, row -> OptionalInt.empty(), notice -> {});
    }

    private long agreeing(Times main, Times other) {
        return shifts(main, other).stream().filter(shift -> shift == 0).count();
    }

    /** By the time of day alone, as two columns may share one column of dates. */
    private List<Long> shifts(Times main, Times other) {
        Map<Integer, Moment> byRow = new HashMap<>();
        main.moments().forEach(moment -> byRow.put(moment.row().number(), moment));
        return other.moments().stream()
                .flatMap(moment -> Stream.ofNullable(byRow.get(moment.row().number()))
                        .map(own ->
                                Duration.between(own.start(), moment.start()).toMinutes()))
                .filter(minutes -> clock.date().isPresent() || Math.abs(minutes) <= WIDEST_SHIFT_MINUTES)
                .map(minutes -> Math.floorMod(minutes, (long) Stamp.MINUTES_A_DAY))
                .toList();
    }
}
