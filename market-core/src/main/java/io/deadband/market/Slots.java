package io.deadband.market;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The slots of one local day.
 *
 * @param starts when each slot starts, with the site's offset at that moment
 */
public record Slots(int minutes, List<OffsetDateTime> starts) {

    public Slots {
        starts = List.copyOf(starts);
    }

    /** All slots of a day, which lasts 23, 24 or 25 hours. */
    public static Slots of(LocalDate date, ZoneId zone, int minutes) {
        var end = date.plusDays(1).atStartOfDay(zone);
        return new Slots(
                minutes,
                Stream.iterate(
                                date.atStartOfDay(zone),
                                start -> start.isBefore(end),
                                start -> start.plusMinutes(minutes))
                        .map(start -> start.toOffsetDateTime())
                        .toList());
    }

    public LocalDate date() {
        return starts.get(0).toLocalDate();
    }

    public boolean fallsOnAWeekend() {
        return isWeekend(date());
    }

    public static boolean isWeekend(LocalDate day) {
        return day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
    }

    /** When a slot starts. That of {@link #count()} is the end of the last. */
    public Instant start(int slot) {
        return starts.get(0).toInstant().plusSeconds(60L * minutes * slot);
    }

    /** The slot that a moment lies in, which is below 0 before the first and at least {@link #count()} after the last. */
    public int at(Instant moment) {
        return (int) Math.floorDiv(Duration.between(start(0), moment).toSeconds(), 60L * minutes);
    }

    public int count() {
        return starts.size();
    }

    /** The length of one slot in hours, which turns kW into kWh. */
    public double hours() {
        return minutes / 60.0;
    }

    /** The local hour in which a slot starts. */
    public int hour(int slot) {
        return starts.get(slot).getHour();
    }

    /** The slot whose middle is nearest, by the local clock, to the middle of another day's slot. */
    public int matching(Slots other, int otherSlot) {
        double wanted = other.middleMinute(otherSlot);
        int nearest = 0;
        for (int slot = 1; slot < count(); slot++) {
            if (Math.abs(middleMinute(slot) - wanted) < Math.abs(middleMinute(nearest) - wanted)) {
                nearest = slot;
            }
        }
        return nearest;
    }

    /** A stretch of these slots. */
    public Slots between(int from, int to) {
        return new Slots(minutes, starts.subList(from, to));
    }

    /** The same day in hours, or these slots if they do not make whole hours. */
    public Slots hourly() {
        int perHour = 60 / minutes;
        return count() % perHour != 0
                ? this
                : new Slots(
                        60,
                        IntStream.range(0, count() / perHour)
                                .mapToObj(hour -> starts.get(hour * perHour))
                                .toList());
    }

    /** Moves a series from these slots to others, by the local clock. A longer slot gets the mean of those in it. */
    public UnaryOperator<Series> mappingTo(Slots other) {
        int parts = Math.max(1, other.minutes / minutes);
        int partMinutes = other.minutes / parts;
        var fine = new Slots(
                partMinutes,
                other.starts.stream()
                        .flatMap(start -> Stream.iterate(start, part -> part.plusMinutes(partMinutes))
                                .limit(parts))
                        .toList());
        int[] sources = IntStream.range(0, fine.count())
                .map(part -> fine.equals(this) ? part : matching(fine, part))
                .toArray();
        return series -> Series.tabulate(
                other.count(),
                slot -> IntStream.range(slot * parts, (slot + 1) * parts)
                                .mapToDouble(part -> series.get(sources[part]))
                                .sum()
                        / parts);
    }

    private double middleMinute(int slot) {
        return hour(slot) * 60 + starts.get(slot).getMinute() + minutes / 2.0;
    }
}
