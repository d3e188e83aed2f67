package io.deadband.files.forecast;

import io.deadband.delivery.Readings;
import io.deadband.files.table.Doubts;
import io.deadband.files.table.Heading;
import io.deadband.files.table.Moment;
import io.deadband.files.table.Numbers;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Row;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.files.table.Times;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads a table of the aggregators' meters, which may hold any part of any days. It judges no reading, since the checks
 * are the same for every way in. A day that cannot be read is left out, and the table is refused if that leaves none.
 */
public final class MeterReader {

    /** The rows of one label. */
    private record Part(Labels.Label label, List<Row> rows, Times times, List<MeterColumns.Values> meters) {}

    private record DayOf(Part part, List<Moment> moments) {}

    private final Table table;
    private final ZoneId zone;
    private final Consumer<String> notices;
    private final TimeColumn time;
    private final LoadCheck check;
    private final StatusColumns statuses;
    private final MeterColumns columns;
    private final Numbers numbers;
    private final List<Part> parts = new ArrayList<>();

    /** @param hadOnce whether an id that the site does not have is that of an aggregator who has left it */
    public MeterReader(Table table, Site site, Predicate<String> hadOnce, Consumer<String> notices) {
        this(table, site, hadOnce, false, notices);
    }

    /** @param withTheSite whether to read the site's own loads, sun and wind too */
    public MeterReader(
            Table table, Site site, Predicate<String> hadOnce, boolean withTheSite, Consumer<String> notices) {
        this.table = table;
        this.zone = site.timezone();
        this.notices = notices;
        this.time = TimeColumn.ofFragments(table);
        this.check =
                new LoadCheck(new Doubts(table, notices), PlantSize.of(site).totalKw());
        this.statuses = new StatusColumns(table, time, check.doubts());
        var customers = new Customers(site, hadOnce);
        var labels = new Labels(table, time, customers);
        Set<Heading> taken = new HashSet<>(labels.headings());
        taken.addAll(statuses.headings());
        this.columns = new MeterColumns(table, time, customers, labels.nameAggregators(), withTheSite, taken, notices);
        this.numbers = new Numbers(table, columns.headings());
        labels.rows()
                .forEach((label, rows) ->
                        parts.add(new Part(label, rows, time.times(rows, zone, notices), columns.of(label))));
        parts.stream()
                .flatMap(part -> part.times().moments().stream())
                .mapToInt(Moment::minutes)
                .distinct()
                .forEach(columns.units()::checkRowLength);
        columns.units().checkNotes();
    }

    public List<Readings> readings() {
        SortedMap<LocalDate, List<DayOf>> days = new TreeMap<>();
        for (Part part : parts) {
            part.times().moments().stream()
                    .collect(Collectors.groupingBy(moment -> dateOf(moment, part.times())))
                    .forEach((day, moments) ->
                            days.computeIfAbsent(day, key -> new ArrayList<>()).add(new DayOf(part, moments)));
        }
        days.values().forEach(day -> day.forEach(own -> refuseRivals(own.part(), rows(own))));
        List<Times.Flaw> flaws =
                parts.stream().flatMap(part -> part.times().flaws().stream()).toList();
        List<Times.Flaw> grave = parts.stream().flatMap(this::graveFlaws).toList();
        List<Readings> readings = new ArrayList<>();
        boolean anyGoodDay = false;
        boolean anyBadDay = !grave.isEmpty() || (days.isEmpty() && !flaws.isEmpty());
        for (Map.Entry<LocalDate, List<DayOf>> day : days.entrySet()) {
            Optional<List<Readings>> read = table.problems()
                    .tolerating(
                            () -> Optional.of(read(day.getValue())),
                            problem -> notices.accept(day.getKey() + " is left out, since " + problem));
            read.ifPresent(readings::addAll);
            anyBadDay |= read.isEmpty();
            anyGoodDay |= read.isPresent()
                    && isClear(day.getKey(), grave)
                    && day.getValue().stream().anyMatch(own -> own.moments().size() > 1);
        }
        if (anyBadDay && !anyGoodDay) {
            flaws.forEach(flaw -> table.problems().addInRow(flaw.row(), flaw.column(), flaw.cause()));
            days.values().forEach(this::read);
        }
        table.problems().throwIfAny();
        flaws.stream()
                .findFirst()
                .ifPresent(flaw -> notices.accept(flaw.row() + " is left out"
                        + (flaws.size() > 1 ? " with " + (flaws.size() - 1) + " more" : "") + ": " + flaw.cause()));
        return readings;
    }

    private LocalDate dateOf(Moment moment, Times times) {
        return LocalDate.ofInstant(times.ends() ? moment.end().minusSeconds(1) : moment.start(), zone);
    }

    /** Neither a time that comes twice nor a filler for one that the clocks skip casts doubt on the other rows. */
    private Stream<Times.Flaw> graveFlaws(Part part) {
        if (part.times().flaws().isEmpty()) {
            return Stream.of();
        }
        Set<String> fillers = part.rows().stream()
                .filter(row -> part.meters().stream()
                        .map(meter -> row.cell(meter.column().heading().column()))
                        .allMatch(cell -> MeasuredRows.isBlank(cell) || cell.matches("[0.,]+")))
                .map(table::place)
                .collect(Collectors.toSet());
        return part.times().flaws().stream().filter(flaw -> !flaw.isAmbiguous() && !fillers.contains(flaw.row()));
    }

    private boolean isClear(LocalDate day, List<Times.Flaw> flaws) {
        return flaws.stream()
                .noneMatch(flaw -> flaw.touches(
                        day.atStartOfDay(zone).toInstant(),
                        day.plusDays(1).atStartOfDay(zone).toInstant()));
    }

    /** A later row corrects an earlier one of its time only if nothing else tells them apart. */
    private void refuseRivals(Part part, MeasuredRows rows) {
        for (List<Row> sameTime : rows.repeats()) {
            if (part.meters().stream()
                    .anyMatch(meter -> differ(sameTime, meter.column().heading()))) {
                columns.unused().stream()
                        .filter(column -> differ(sameTime, column))
                        .min(Comparator.comparing(
                                column -> Quantity.match(column).isPresent()))
                        .ifPresent(column -> table.refuse(
                                column,
                                "tells apart rows of the same time, in a way that is not understood. Give each aggregator's"
                                        + " carrier one row for each time, with the sum of its meters"));
            }
        }
    }

    private static boolean differ(List<Row> rows, Heading column) {
        return rows.stream()
                        .map(row -> row.cell(column.column()))
                        .filter(cell -> !cell.isEmpty())
                        .distinct()
                        .count()
                > 1;
    }

    private MeasuredRows rows(DayOf day) {
        return new MeasuredRows(time, day.moments(), day.part().times().ends(), numbers, check);
    }

    private List<Readings> read(List<DayOf> day) {
        List<Heading> allValues = columns.headings();
        List<Readings> readings = new ArrayList<>();
        for (DayOf own : day) {
            MeasuredRows rows = rows(own);
            for (MeterColumns.Values meter : own.part().meters()) {
                Function<Row, String> status = statuses.of(meter.column().heading(), allValues);
                for (MeasuredRows.Run run : rows.fragments(meter.column(), status, zone)) {
                    readings.add(new Readings(
                            meter.aggregator(),
                            meter.carrier(),
                            run.values(),
                            own.part().label().export(),
                            StatusColumns.origin(status, run)));
                }
            }
        }
        return readings;
    }
}
