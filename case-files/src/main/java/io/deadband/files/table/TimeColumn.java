package io.deadband.files.table;

import io.deadband.files.table.TimeField.Role;
import io.deadband.files.table.TimeField.Shape;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells when each row of a table starts. Of several columns of times it reads the plainest, and checks the others. */
public final class TimeColumn {
    private static final int MOST_FIELDS = 12;
    private static final Set<Role> COUNTING = Set.of(Role.TIME, Role.USUAL, Role.HOUR, Role.PERIOD);
    private static final Pattern MINUTE = Pattern.compile("\\d:([0-5]\\d)");

    private final Table table;
    private final boolean fragments;
    private final List<TimeField> fields;
    private final List<Clock> clocks;
    private final Clock main;
    private final Optional<TimeField> end;
    private final Set<Heading> used = new HashSet<>();

    public TimeColumn(Table table) {
        this(table, false);
    }

    /** For measurements, whose rows need not make whole days, so that their number and their order tell less. */
    public static TimeColumn ofFragments(Table table) {
        return new TimeColumn(table, true);
    }

    private TimeColumn(Table table, boolean fragments) {
        this.table = table;
        this.fragments = fragments;
        this.fields = Stream.concat(table.at(0).stream(), table.headings().stream())
                .distinct()
                .filter(heading -> Role.of(heading).isPresent())
                .sorted(Comparator.comparing(heading -> Role.of(heading).orElseThrow()))
                .limit(MOST_FIELDS)
                .map(heading -> new TimeField(table, heading, Role.of(heading).orElseThrow()))
                .toList();
        List<TimeField> tellers = fields.stream()
                .filter(this::tellsTime)
                .sorted(Comparator.comparing((TimeField field) -> field.role() == Role.RELATED)
                        .thenComparing(TimeField::marksEnds)
                        .thenComparing(TimeField::role))
                .toList();
        // With columns of both, a title that speaks of starts or ends only explains them.
        boolean hasBoth = tellers.stream()
                        .filter(field -> field.role() != Role.RELATED)
                        .map(TimeField::marksEnds)
                        .distinct()
                        .count()
                > 1;
        List<Note> onTable = table.notes().onTable(table.rows()).stream()
                .map(note -> hasBoth ? note.withoutEdges() : note)
                .toList();
        this.clocks = (tellers.isEmpty() || tellers.get(0).role() == Role.RELATED
                        ? Stream.of(lastResort())
                        : tellers.stream())
                .map(field -> new Clock(table, field, dateOf(field), onTable, fragments))
                .toList();
        this.main = clocks.get(0);
        this.end = tellers.stream()
                .filter(field -> hasBoth && field.marksEnds() && field.role() == Role.OTHER)
                .findFirst();
        TableZone.column(table).ifPresent(used::add);
        clocks.stream()
                .flatMap(clock -> Stream.concat(Stream.of(clock.time()), clock.date().stream()))
                .forEach(field -> {
                    used.add(field.heading());
                    used.addAll(field.parts());
                });
        main.checkNotes();
    }

    public Heading heading() {
        return main.time().heading();
    }

    /** Whether a column is read for the times, or to check them. */
    public boolean uses(Heading heading) {
        return used.contains(heading);
    }

    /**
     * The zone of the first row's time: the one that the table names, if it names any.
     *
     * @deprecated Kept for programs written against 0.1. {@link #read} finds the table's zone itself.
     */
    @Deprecated
    public ZoneId zoneOr(ZoneId fallback) {
        return main.hasOffsets() ? fallback : main.zoneAt(table.rows().get(0), fallback);
    }

    /** When the given rows start. Those that are refused are left out. */
    public List<Moment> read(List<Row> rows, ZoneId zone, Consumer<String> notices) {
        Times times = times(rows, zone, notices);
        times.refuseFlaws(Instant.MIN, Instant.MAX, table.problems());
        return times.moments();
    }

    /**
     * When the given rows start. A row that cannot be placed is not yet refused, as its day may not be wanted.
     *
     * @param zone that of times of which the table says nothing
     */
    public Times times(List<Row> rows, ZoneId zone, Consumer<String> notices) {
        List<Witness> witnesses = clocks.stream()
                .skip(1)
                .map(clock -> Witness.of(clock, rows, zone))
                .toList();
        Optional<Witness> ofUtc = main.hasOffsets() || !main.zone(zone).isUnsaid()
                ? Optional.empty()
                : witnesses.stream().filter(witness -> witness.showsUtc(main)).findFirst();
        ofUtc.ifPresent(
                witness -> notices.accept("the column " + Table.name(heading()) + " is read as UTC, as the column "
                        + Table.name(witness.clock().time().heading()) + " shows it to be"));

        Times times = main.read(rows, ofUtc.isPresent() ? ZoneOffset.UTC : zone, this::minutes, notices);
        witnesses.forEach(witness -> witness.check(main, times));
        main.time().notes().stream()
                .filter(note -> note.isUnused() && note.place().equals(table.headerPlace()))
                .forEach(note -> notices.accept(note.unusedOn(heading())));
        times.flaws().stream()
                .filter(flaw -> !fragments)
                .findFirst()
                .ifPresent(flaw -> notices.accept(flaw.row() + " is left out"
                        + (times.flaws().size() > 1 ? " with " + (times.flaws().size() - 1) + " more" : "")
                        + ", as its day is not asked for: " + flaw.cause()));
        return times;
    }

    /**
     * How long a row lasts, up to an hour, if the table gives its end. Only the minutes of the clock count, as exports
     * get the end's date and hour wrong at a clock change.
     */
    public OptionalInt minutes(Row row) {
        List<String> range = main.time().times(row);
        Matcher from = MINUTE.matcher(range.get(0));
        Matcher until = MINUTE.matcher(
                range.size() == 2
                        ? range.get(1)
                        : end.map(field -> field.times(row).get(0)).orElse(""));
        if (!from.find() || !until.find()) {
            return OptionalInt.empty();
        }
        int minutes = 60 - Math.floorMod(Integer.parseInt(from.group(1)) - Integer.parseInt(until.group(1)), 60);
        // 00:00 to 00:14 is a quarter of an hour.
        return OptionalInt.of(minutes % 5 == 4 ? minutes + 1 : minutes);
    }

    /** How far a row's own end is from its start by the clock, if the table gives it. Equal times of day are a day apart. */
    public OptionalInt minutesByTheClock(Row row) {
        List<String> range = main.time().times(row);
        OptionalInt from = timeOfDay(range.get(0));
        OptionalInt until = timeOfDay(
                range.size() == 2
                        ? range.get(1)
                        : end.map(field -> field.times(row).get(0)).orElse(""));
        return from.isEmpty() || until.isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(
                        Stamp.MINUTES_A_DAY - Math.floorMod(from.getAsInt() - until.getAsInt(), Stamp.MINUTES_A_DAY));
    }

    private static OptionalInt timeOfDay(String text) {
        return Stamp.parse(text).or(() -> Stamp.parse("2000-01-01 " + text)).filter(stamp -> !text.isEmpty()).stream()
                .mapToInt(Stamp::minutes)
                .findFirst();
    }

    private boolean tellsTime(TimeField field) {
        return field.role() != Role.DAY
                && switch (field.shape()) {
                    case DATE_AND_TIME -> true;
                    case TIME_OF_DAY -> dateOf(field).isPresent();
                    case NUMBER -> dateOf(field).isPresent() && COUNTING.contains(field.role());
                    case DATE ->
                        fragments
                                && (field.marksAnEdge() || field.role() == Role.TIME || field.role() == Role.USUAL)
                                && fields.stream()
                                        .allMatch(
                                                other -> other.shape() == Shape.DATE || other.shape() == Shape.UNKNOWN);
                    case UNKNOWN -> false;
                };
    }

    /** The nearest column of dates to the left, or else the first. One without times of day is the likelier. */
    private Optional<TimeField> dateOf(TimeField time) {
        int column = time.heading().column();
        return fields.stream()
                .filter(field -> field.hasDates() && field.role() != Role.RELATED && !time.hasDates())
                .min(Comparator.comparing((TimeField field) -> field.shape() != Shape.DATE)
                        .thenComparing(field -> field.role() != Role.DATE && field.role() != Role.DAY)
                        .thenComparing(field -> field.heading().column() > column)
                        .thenComparingInt(
                                field -> Math.abs(column - field.heading().column())));
    }

    /** No column shows times, so the one that should is read, for its rows to be refused with their cause. */
    private TimeField lastResort() {
        Optional<TimeField> named = fields.stream()
                .filter(field ->
                        field.role().compareTo(Role.HOUR) <= 0 || (field.role() == Role.OTHER && field.hasDates()))
                .min(Comparator.comparing(TimeField::role));
        if (named.isEmpty()) {
            table.refuseMissing("the column time is missing. Rename the one that has the start of each row to time, or"
                    + " the one that has its end to time (ending)");
            table.problems().throwIfAny();
        }
        return named.orElseThrow();
    }
}
