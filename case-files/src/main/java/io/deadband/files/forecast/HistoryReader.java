package io.deadband.files.forecast;

import io.deadband.delivery.CheckedHistory;
import io.deadband.files.table.Doubts;
import io.deadband.files.table.Heading;
import io.deadband.files.table.Measure;
import io.deadband.files.table.Moment;
import io.deadband.files.table.Numbers;
import io.deadband.files.table.Row;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.files.table.Times;
import io.deadband.files.text.Words;
import io.deadband.learning.PartialSeries;
import io.deadband.learning.PricedDay;
import io.deadband.market.Slots;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts the rows of a history of prices and loads into the slots of local days. A slot that its rows do not cover has no value. */
public final class HistoryReader {

    /** A length of row counts toward the choice of slot if at least this part of the rows has it. */
    private static final double COMMON = 0.05;

    private static final double COLDEST_C = -90;
    private static final double HOTTEST_C = 60;

    /** A price of nines that is this many times the highest other price is a logger's code. */
    private static final double CODE_LEAP = 3;

    private final Table table;
    private final ZoneId zone;
    private final Consumer<String> notices;
    private final HistoryColumns columns;
    private final Times times;
    private final Numbers numbers;
    private final Doubts doubts;
    private final int slotMinutes;
    private final MeasuredRows rows;
    private final StatusColumns statuses;

    public HistoryReader(Table table, ZoneId zone, Consumer<String> notices) {
        TimeColumn time = TimeColumn.ofFragments(table);
        this.table = table;
        this.zone = zone;
        this.notices = notices;
        columns = new HistoryColumns(table, time, notices);
        times = time.times(table.rows(), zone, notices);
        MeasuredRows.refuseFlaws(times, table, notices);
        table.problems().throwIfAny();
        numbers = new Numbers(table, columns.headings());
        doubts = new Doubts(table, notices);
        int rowMinutes = rowMinutes(times);
        slotMinutes = Moment.SLOT_MINUTES.stream()
                .filter(slot -> rowMinutes > 0 && slot % rowMinutes == 0)
                .findFirst()
                .orElseThrow(
                        () -> table.problems()
                                .fatal(
                                        "",
                                        "its rows are " + rowMinutes
                                                + " minutes apart. Give rows of 15, 30 or 60 minutes, or shorter ones that fill these evenly"));
        columns.units.checkRowLength(rowMinutes);
        rows = new MeasuredRows(time, times.moments(), times.ends(), numbers, new LoadCheck(doubts, 0));
        statuses = new StatusColumns(table, time, doubts);
    }

    /** The days that have any row, in order. It throws the table's problems, if it has any. */
    public List<PricedDay> days() {
        Function<Slots, PartialSeries> price = prices();
        Function<Slots, PartialSeries> loadKw = loads(columns.load);
        Function<Slots, PartialSeries> none = slots -> PartialSeries.missing(slots.count());
        Function<Slots, PartialSeries> controlKw =
                columns.control.map(this::loads).orElse(none);
        Function<Slots, PartialSeries> temperatureC =
                columns.temperature.map(this::temperatures).orElse(none);
        table.problems().throwIfAny();
        List<PricedDay> days = times.moments().stream()
                .map(this::date)
                .distinct()
                .sorted()
                .map(date -> Slots.of(date, zone, slotMinutes))
                .map(slots -> new PricedDay(
                        slots,
                        price.apply(slots),
                        loadKw.apply(slots),
                        controlKw.apply(slots),
                        temperatureC.apply(slots)))
                .toList();
        tellOfGaps(days, PricedDay::price, "have no price, so they are neither learnt from nor predicted");
        tellOfGaps(days, PricedDay::loadKw, "have no load, so they are not learnt from");
        return days;
    }

    /** The longest that is common. */
    private static int rowMinutes(Times times) {
        return times.moments().stream()
                .collect(Collectors.groupingBy(Moment::minutes, Collectors.counting()))
                .entrySet()
                .stream()
                .filter(length -> length.getValue() >= COMMON * times.moments().size())
                .mapToInt(Map.Entry::getKey)
                .max()
                .orElse(0);
    }

    private Function<Slots, PartialSeries> loads(Measure column) {
        Function<Row, String> status = statuses.of(column.heading(), columns.headings());
        List<MeasuredRows.Run> runs = rows.wholeRuns(column, status);
        // Export now and then is no load, but a column of nothing else has its sign turned.
        if (runs.stream().allMatch(run -> run.values().values().max() < 0)) {
            runs.forEach(run -> new LoadCheck(doubts, 0)
                    .refuseNegative(column, run.rows(), run.values().values().toArray()));
        }
        var history = new CheckedHistory(StatusColumns.nameless(status, runs), zone, slotMinutes);
        List<String> held = history.held();
        if (!held.isEmpty()) {
            notices.accept(Words.shown(column.heading().text()) + " " + held.get(0) + ". That is not learnt from"
                    + (held.size() > 1 ? ", nor are " + (held.size() - 1) + " more times that failed a check" : ""));
        }
        return history::kw;
    }

    private Function<Slots, PartialSeries> prices() {
        Heading heading = columns.price.heading();
        double highest = rows.given(heading).stream()
                .filter(moment -> !Doubts.isLikeCode(moment.row(), heading))
                .mapToDouble(moment -> Math.abs(numbers.read(moment.row(), columns.price)))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        return means(heading, row -> {
            double price = numbers.read(row, columns.price);
            if (Doubts.isLikeCode(row, heading) && price > CODE_LEAP * highest) {
                doubts.refuseAsCode(row, heading);
            }
            return price;
        });
    }

    private Function<Slots, PartialSeries> temperatures(HistoryColumns.Thermometer column) {
        return means(column.heading(), row -> {
            double celsius = column.celsius(numbers.read(row, column.heading(), 0));
            if (celsius < COLDEST_C || celsius > HOTTEST_C) {
                doubts.refuse(
                        row,
                        column.heading(),
                        "is no temperature of the air. Give degrees Celsius as temperature_c, or Fahrenheit as temperature_f");
            }
            return celsius;
        });
    }

    /** For a quantity that may be negative, which no meter's run can be: the mean of the rows that start in each slot. */
    private Function<Slots, PartialSeries> means(Heading column, ToDoubleFunction<Row> reading) {
        NavigableMap<Instant, Double> values = new TreeMap<>();
        rows.given(column).forEach(moment -> values.put(moment.start(), reading.applyAsDouble(moment.row())));
        return slots -> PartialSeries.tabulate(slots.count(), slot -> {
            Instant start = slots.starts().get(slot).toInstant();
            return values.subMap(start, start.plusSeconds(60L * slotMinutes)).values().stream()
                    .mapToDouble(value -> value)
                    .average()
                    .orElse(Double.NaN);
        });
    }

    private void tellOfGaps(List<PricedDay> days, Function<PricedDay, PartialSeries> column, String consequence) {
        List<OffsetDateTime> gaps = days.stream()
                .flatMap(day -> IntStream.range(0, day.slots().count())
                        .filter(slot -> !column.apply(day).has(slot))
                        .mapToObj(day.slots().starts()::get))
                .toList();
        if (!gaps.isEmpty()) {
            notices.accept(gaps.size() + " of its " + slotMinutes + "-minute slots " + consequence
                    + ". The first starts at " + gaps.get(0));
        }
    }

    private LocalDate date(Moment moment) {
        return LocalDate.ofInstant(moment.start(), zone);
    }
}
