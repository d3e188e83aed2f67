package io.deadband.delivery;

import com.fasterxml.jackson.annotation.JsonValue;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * An unbroken run of one meter's values.
 *
 * @param minutes how long each value lasts, or how far apart those of a register are. Zero for a lone value of unknown
 *     length, which then lasts as long as the reading that it corrects, or else for one slot
 */
public record MeterRun(Instant start, int minutes, Kind kind, Series values) {
    /** What a value is. */
    public enum Kind {
        /** The mean power of its time. */
        KW,
        /** The energy of its time. */
        KWH,
        /** A running total, read at its time's start. */
        REGISTER_KWH;

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    Instant at(int index) {
        return start.plusSeconds(60L * minutes * index);
    }

    /** The parts that bear on each local day. A register's reading at midnight bears on two. */
    SortedMap<LocalDate, MeterRun> byDay(ZoneId zone) {
        SortedMap<LocalDate, IntSummaryStatistics> spans = new TreeMap<>();
        for (int index = 0; index < values.size(); index++) {
            for (Instant moment :
                    List.of(at(index), kind == Kind.REGISTER_KWH ? at(index).minusSeconds(1) : at(index))) {
                spans.computeIfAbsent(LocalDate.ofInstant(moment, zone), day -> new IntSummaryStatistics())
                        .accept(index);
            }
        }
        SortedMap<LocalDate, MeterRun> days = new TreeMap<>();
        spans.forEach((day, span) -> days.put(
                day, new MeterRun(at(span.getMin()), minutes, kind, values.between(span.getMin(), span.getMax() + 1))));
        return days;
    }

    /** The mean kW of each slot that some runs cover whole, by slot. */
    public static SortedMap<Integer, Double> inSlots(List<MeterRun> runs, Slots slots) {
        var meter = new MeterDay(slots);
        runs.forEach(meter::add);
        SortedMap<Integer, Double> kw = new TreeMap<>();
        IntStream.range(0, slots.count())
                .filter(slot -> meter.lack(slot).isEmpty())
                .forEach(slot -> kw.put(slot, meter.kw(slot)));
        return kw;
    }
}
