package io.deadband.files.table;

import io.deadband.files.table.Note.Fact;
import io.deadband.files.table.TimeField.Role;
import io.deadband.files.table.TimeField.Shape;
import io.deadband.files.table.Timeline.Count;
import io.deadband.files.text.Words;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One way in which a table tells the time: a column, and the column of dates that goes with it if it has none itself.
 *
 * @param onTable what is said of the whole table
 * @param fragments whether the rows may be any part of a day
 */
record Clock(Table table, TimeField time, Optional<TimeField> date, List<Note> onTable, boolean fragments) {

    private record Spelt(Row row, String text, Stamp stamp) {}

    TableZone zone(ZoneId site) {
        Optional<Stamp> first = stamp(table.rows().get(0));
        Stream<Note> ofFirstTime = Note.about(Topic.FIRST_TIME, onTable).stream()
                .flatMap(fact -> Stamp.parse(fact.words())
                        .filter(said -> first.filter(said::showsSameTimeAs).isPresent())
                        .map(said -> Note.stating(Topic.ZONE, said.zone(), fact.place(), fact.text()))
                        .stream());
        return new TableZone(
                table, notes(), Stream.concat(onTable.stream(), ofFirstTime).toList(), site);
    }

    /** The zone in which a row's time is read, or the site's if that cannot be told. */
    ZoneId zoneAt(Row row, ZoneId site) {
        List<Spelt> spelt =
                stamp(row).map(stamp -> new Spelt(row, "", stamp)).stream().toList();
        return Stream.of(DateOrder.values())
                .flatMap(order -> entries(spelt, order, zone(site), new UnreadRows(table, time.heading())).stream())
                .map(Timeline.Entry::zone)
                .findFirst()
                .orElse(site);
    }

    boolean saysStarts() {
        return hasRanges() || !said(Topic.START).isEmpty();
    }

    boolean hasOffsets() {
        return table.rows().stream()
                .limit(1)
                .anyMatch(row ->
                        stamp(row).filter(stamp -> !stamp.zone().isEmpty()).isPresent());
    }

    /** Refuses what is said of these times and cannot be followed. */
    void checkNotes() {
        List<Note> all = Stream.concat(notes().stream(), onTable.stream()).toList();
        Note.about(Topic.UNCLEAR_TIME, all)
                .forEach(fact -> table.problems()
                        .add(
                                fact.place(),
                                Words.quoted(fact.text()) + " speaks of the times in a way that is not understood."
                                        + " Give the start or the end of each row, and remove this note"));
        List<Fact> starts = Note.about(Topic.START, all);
        List<Fact> ends = Note.about(Topic.END, all);
        if (!starts.isEmpty() && !ends.isEmpty() && !hasRanges()) {
            table.refuse(
                    time.heading(),
                    starts.get(0).cited() + " makes the times starts, but "
                            + ends.get(0).cited() + " makes them ends. Keep the right one");
        }
    }

    /** @param ownMinutes how long a row lasts, if the table says so */
    Times read(List<Row> rows, ZoneId site, Function<Row, OptionalInt> ownMinutes, Consumer<String> notices) {
        var unread = new UnreadRows(table, time.heading());
        List<Spelt> spelt = new ArrayList<>();
        for (Row row : rows) {
            stamp(row)
                    .ifPresentOrElse(
                            stamp -> spelt.add(new Spelt(row, text(row), stamp)),
                            () -> unread.add(row, whyUnread(row)));
        }
        List<DateOrder> orders = orders(spelt, notices);
        if (orders.size() > 1) {
            return undated(spelt.get(0), orders);
        }
        List<Timeline.Entry> entries = entries(spelt, orders.get(0), zone(site), unread);
        Count count = count(entries, notices);
        List<Timeline.Entry> timed = switch (count) {
            case STARTS -> entries;
            case ENDS, HOURS_ENDING -> Edges.asEnds(entries);
            case ELAPSED -> Edges.ofPeriods(entries, notices);
        };
        if (fragments && count == Count.ELAPSED && !Edges.reachADaysEnd(timed)) {
            timed.forEach(entry -> unread.add(
                    entry.row(), "is the number of a period, whose length only a whole day shows. Give its time"));
            return new Times(List.of(), unread.among(List.of()), false);
        }
        var timeline = new Timeline(table, time.heading(), count, timed, fragments);

        boolean ends = count != Count.STARTS;
        Map<Instant, Integer> steps = Steps.of(timeline.marks, ends);
        List<Moment> moments = timeline.marks.stream()
                .map(mark -> {
                    int minutes = ownMinutes.apply(mark.row()).orElse(steps.getOrDefault(mark.start(), 0));
                    return new Moment(mark.row(), mark.start().minusSeconds(ends ? 60L * minutes : 0), minutes);
                })
                .toList();
        return new Times(
                moments,
                Stream.concat(unread.among(moments).stream(), timeline.flaws.stream())
                        .toList(),
                ends);
    }

    /** "Start date" may stand beside "End time", so a date's word on the edge counts only if the time has none. */
    private List<Note> notes() {
        boolean namesEdge = Stream.of(Topic.START, Topic.END)
                .anyMatch(edge -> !Note.about(edge, time.notes()).isEmpty());
        Stream<Note> ofDate =
                date.stream().flatMap(day -> day.notes().stream()).map(note -> namesEdge ? note.withoutEdges() : note);
        return Stream.concat(time.notes().stream(), ofDate).toList();
    }

    private boolean hasRanges() {
        return time.times(table.rows().get(0)).size() == 2;
    }

    private boolean countsPeriods() {
        return time.role() == Role.PERIOD && time.shape() == Shape.NUMBER && !hasRanges();
    }

    private String text(Row row) {
        String own = time.times(row).get(0);
        return date.filter(day -> !own.isEmpty() && Stamp.parse(own).isEmpty())
                .map(day -> day.times(row).get(0).replace("T00:00", "") + " " + own)
                .orElse(own);
    }

    /** A period's number stands in for its minutes until the length of a period is known. */
    private Optional<Stamp> stamp(Row row) {
        String own = time.times(row).get(0);
        return Stamp.parse(own)
                .or(() -> date.filter(day -> !own.isEmpty())
                        .flatMap(day -> Stamp.parse(day.times(row).get(0)))
                        .flatMap(day -> countsPeriods()
                                ? Optional.of(own)
                                        .filter(text -> text.matches("\\d{1,3}"))
                                        .map(text -> day.at(Integer.parseInt(text)))
                                : day.at(own)));
    }

    private String whyUnread(Row row) {
        String text = text(row);
        return text.isEmpty()
                ? "is empty. Give the start of the slot"
                : Words.quoted(text) + " is not a date and time."
                        + " Write it as 2026-04-01 13:00, or with an offset as 2026-04-01T13:00+02:00";
    }

    private List<DateOrder> orders(List<Spelt> spelt, Consumer<String> notices) {
        List<Stamp> open = spelt.stream()
                .map(Spelt::stamp)
                .filter(stamp -> stamp.orders().size() > 1)
                .toList();
        if (open.isEmpty() || time.heading().name().equals("mtu")) {
            return List.of(DateOrder.DAY_MONTH_YEAR);
        }
        List<DateOrder> orders = Dates.likeliest(
                open,
                said(Topic.DATE_ORDER).stream()
                        .map(fact -> DateOrder.of(fact.words()))
                        .toList());
        notices.accept("dates are read as " + orders.get(0));
        return orders;
    }

    private Times undated(Spelt first, List<DateOrder> orders) {
        var unread = new UnreadRows(table, time.heading());
        unread.add(
                first.row(),
                Words.quoted(first.text()) + " may be " + orders.get(0) + " or " + orders.get(1)
                        + ", and the rest of the file does not tell. Write dates as 2026-04-01, or add (dd/mm/yyyy) or"
                        + " (mm/dd/yyyy) to the heading");
        return new Times(List.of(), unread.among(List.of()), false);
    }

    private static List<Timeline.Entry> entries(List<Spelt> spelt, DateOrder order, TableZone zone, UnreadRows unread) {
        List<Timeline.Entry> entries = new ArrayList<>();
        for (Spelt one : spelt) {
            LocalDate day = one.stamp().date(order).orElse(null);
            if (day == null) {
                unread.add(one.row(), Words.quoted(one.text()) + " is not a day of the calendar");
                continue;
            }
            try {
                ZoneId its = zone.of(one.row(), one.stamp(), day);
                entries.add(new Timeline.Entry(
                        one.row(), one.text(), day, one.stamp().minutes(), its));
            } catch (TableZone.Unsettled e) {
                unread.add(one.row(), e.why);
            }
        }
        return entries;
    }

    private Count count(List<Timeline.Entry> entries, Consumer<String> notices) {
        if (hasRanges() || entries.isEmpty()) {
            return Count.STARTS;
        }
        if (countsPeriods()) {
            return Count.ELAPSED;
        }
        boolean ends = !said(Topic.END).isEmpty();
        if (!ends && !saysStarts()) {
            ends = Edges.areEnds(entries, fragments, notices);
        }
        return !ends ? Count.STARTS : time.shape() == Shape.DATE_AND_TIME ? Count.ENDS : Count.HOURS_ENDING;
    }

    private List<Fact> said(Topic topic) {
        return Stream.of(notes(), onTable)
                .flatMap(notes -> Note.about(topic, notes).stream())
                .toList();
    }
}
