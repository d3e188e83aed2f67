package io.deadband.files.forecast;

import io.deadband.delivery.MeterRun;
import io.deadband.files.table.Doubts;
import io.deadband.files.table.Heading;
import io.deadband.files.table.Measure;
import io.deadband.files.table.Moment;
import io.deadband.files.table.Numbers;
import io.deadband.files.table.Row;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.files.table.Times;
import io.deadband.market.Series;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/** The rows of a table of measurements, which may be of any length, in any order, repeated or missing. */
final class MeasuredRows {

    /** How loggers and spreadsheets write that there is no value. */
    private static final Pattern NO_VALUE = Pattern.compile(
            "(?i)|[-–—?]+|#?n[/.]?[av]\\.?|nan|null|nil|none|missing|unavailable|unknown|undefined"
                    + "|no[ _]?(data|value|reading)|not available|off-?line|invalid|bad( input)?|err(or)?|fault|(i/o )?timeout|comm fail|-?inf(inity)?|#(value!|div/0!|ref!|num!)");

    /** No meter counts so far. The largest number of a float, which some write for no value, is beyond it. */
    private static final double LARGEST = 1e12;

    /** Between gaps a load may well rise for half a day, so only a longer run can pass for a meter's register. */
    private static final Duration WITH_A_SHAPE = Duration.ofHours(20);

    private static final int LONGEST_MINUTES = 60;
    private static final Duration AROUND_A_CHANGE = Duration.ofHours(3);

    /** A run of a column, with its rows. */
    record Run(MeterRun values, List<Row> rows) {}

    private final TimeColumn time;
    private final boolean ends;
    private final Numbers numbers;
    private final LoadCheck check;

    /** By time, and in the table's order where that is the same. */
    private final NavigableMap<Instant, List<Moment>> rows = new TreeMap<>();

    /** @param ends whether the table's own times mark the ends of its rows */
    MeasuredRows(TimeColumn time, List<Moment> moments, boolean ends, Numbers numbers, LoadCheck check) {
        this.time = time;
        this.ends = ends;
        this.numbers = numbers;
        this.check = check;
        moments.forEach(moment -> rows.computeIfAbsent(written(moment), start -> new ArrayList<>())
                .add(moment));
    }

    /** Refuses the rows that have no time. One whose time comes twice is only left out. */
    static void refuseFlaws(Times times, Table table, Consumer<String> notices) {
        for (Times.Flaw flaw : times.flaws()) {
            if (flaw.isAmbiguous() && !times.moments().isEmpty()) {
                notices.accept(flaw.row() + " is left out: " + flaw.cause());
            } else {
                table.problems().addInRow(flaw.row(), flaw.column(), flaw.cause());
            }
        }
    }

    /** The rows that share a time with another. */
    List<List<Row>> repeats() {
        return rows.values().stream()
                .filter(sameTime -> sameTime.size() > 1)
                .map(sameTime -> sameTime.stream().map(Moment::row).toList())
                .toList();
    }

    /** The rows that have a value in a column, in order of time. */
    List<Moment> given(Heading column) {
        return rows.values().stream()
                .flatMap(sameTime -> withValue(sameTime, column).stream())
                .toList();
    }

    /** The unbroken runs of a table that stands alone, so that the gaps between its own rows tell their length. */
    List<Run> wholeRuns(Measure column, Function<Row, String> status) {
        return runs(
                column,
                moment -> time.minutes(moment.row()).isPresent()
                                || (rows.size() > 1 && moment.minutes() <= LONGEST_MINUTES)
                        ? moment.minutes()
                        : 0,
                status);
    }

    /**
     * The unbroken runs of a table that may be any part of a meter's readings. Only a row that gives its end has a length.
     *
     * @param status a run ends where this changes
     */
    List<Run> fragments(Measure column, Function<Row, String> status, ZoneId zone) {
        return runs(column, moment -> ownMinutes(moment, zone), status);
    }

    /** Exports get an end's hour wrong around a clock change, so there no row is taken to last over an hour. */
    private int ownMinutes(Moment moment, ZoneId zone) {
        int withinTheHour = time.minutes(moment.row()).orElse(0);
        int byTheClock =
                withinTheHour == 0 ? 0 : time.minutesByTheClock(moment.row()).orElse(0);
        ZoneRules rules = zone.getRules();
        boolean changing = !rules.getOffset(moment.start().minus(AROUND_A_CHANGE))
                .equals(rules.getOffset(moment.start().plus(AROUND_A_CHANGE)));
        return byTheClock > LONGEST_MINUTES && !changing ? byTheClock : withinTheHour;
    }

    private List<Run> runs(Measure column, ToIntFunction<Moment> knownMinutes, Function<Row, String> status) {
        ToIntFunction<Moment> length = column.basis() == Measure.Basis.REGISTER ? moment -> 0 : knownMinutes;
        List<Moment> given = given(column.heading());
        List<Run> runs = new ArrayList<>();
        for (int from = 0, to = 1; from < given.size(); from = to++) {
            Moment first = given.get(from);
            int minutes = length.applyAsInt(first);
            long step = minutes > 0 || to == given.size() ? minutes : minutesBetween(first, given.get(to));
            while (to < given.size()
                    && step <= LONGEST_MINUTES
                    && minutesBetween(given.get(to - 1), given.get(to)) == step
                    && length.applyAsInt(given.get(to)) == minutes
                    && status.apply(given.get(to).row()).equals(status.apply(first.row()))) {
                to++;
            }
            runs.add(run(column, given.subList(from, to), minutes > 0, to - from > 1 ? (int) step : minutes));
        }
        return runs;
    }

    private Run run(Measure column, List<Moment> run, boolean hasLength, int step) {
        List<Row> cells = run.stream().map(Moment::row).toList();
        double[] values = cells.stream()
                .mapToDouble(row -> numbers.readAnySize(row, column))
                .toArray();
        MeterRun.Kind kind = switch (column.basis()) {
            case RATE -> MeterRun.Kind.KW;
            case ENERGY -> MeterRun.Kind.KWH;
            case REGISTER -> MeterRun.Kind.REGISTER_KWH;
        };
        if (kind == MeterRun.Kind.REGISTER_KWH) {
            values = check.limit(column, cells, values);
        } else if ((long) step * cells.size() >= WITH_A_SHAPE.toMinutes()) {
            check.checkRegister(column, cells, values);
        }
        MeterRun.Timing timing = hasLength || kind == MeterRun.Kind.REGISTER_KWH
                ? MeterRun.Timing.SPANS
                : ends ? MeterRun.Timing.ENDS : MeterRun.Timing.STARTS;
        // A cell that was refused has no number, and its run is never used.
        Series read = Series.of(Arrays.stream(values)
                .map(value -> Double.isNaN(value) ? 0 : Math.max(-LARGEST, Math.min(LARGEST, value)))
                .toArray());
        return new Run(
                new MeterRun(hasLength ? run.get(0).start() : written(run.get(0)), step, kind, read, timing), cells);
    }

    /** The time that the table gives a row, which does not depend on the rows around it. */
    private Instant written(Moment moment) {
        return ends ? moment.end() : moment.start();
    }

    private long minutesBetween(Moment earlier, Moment later) {
        return Duration.between(written(earlier), written(later)).toMinutes();
    }

    private Optional<Moment> withValue(List<Moment> sameTime, Heading column) {
        Moment last = null;
        for (Moment moment : sameTime) {
            if (hasValue(moment.row(), column)) {
                if (last != null
                        && !last.row().cell(column.column()).equals(moment.row().cell(column.column()))) {
                    check.doubts()
                            .tell(moment.row(), column, "replaces the value of an earlier row with the same time");
                }
                last = moment;
            }
        }
        return Optional.ofNullable(last);
    }

    /** A meter may well export 99 kW. */
    private boolean hasValue(Row row, Heading column) {
        String cell = row.cell(column.column());
        boolean isCode = cell.startsWith("-") && Doubts.isLikeCode(row, column) && !cell.matches("-99([.,].*)?");
        if (isCode) {
            check.doubts().tell(row, column, "is taken as no reading");
        }
        return !isCode && !isBlank(cell);
    }

    static boolean isBlank(String cell) {
        return NO_VALUE.matcher(cell).matches();
    }
}
