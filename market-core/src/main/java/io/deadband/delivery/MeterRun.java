package io.deadband.delivery;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import io.deadband.market.Carrier;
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

/**
 * An unbroken run of one meter's values.
 *
 * @param minutes from one value to the next. It may be zero for a lone value of unknown length
 */
public record MeterRun(
        Instant start,
        int minutes,
        Kind kind,
        Series values,

        @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = OmitDefaults.class)
        Timing timing) {

    /** A meter's clock may be off by so many minutes. */
    static final int DRIFT_MINUTES = 2;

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

    /** What the run's times say of each value. Where they do not give its length, all of the meter's readings of the day tell it. */
    public enum Timing {
        /** It lasts from its time to the next. */
        SPANS,
        /** It starts at its time. */
        STARTS,
        /** It ends at its time. */
        ENDS;

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public MeterRun {
        timing = requireNonNullElse(timing, Timing.SPANS);
    }

    /** A run whose values last from one time to the next. */
    public MeterRun(Instant start, int minutes, Kind kind, Series values) {
        this(start, minutes, kind, values, Timing.SPANS);
    }

    Instant at(int index) {
        return start.plusSeconds(60L * minutes * index);
    }

    MeterRun between(int from, int to) {
        return new MeterRun(at(from), minutes, kind, values.between(from, to), timing);
    }

    /** The end of the last value's time, as far as the run itself tells it. */
    public Instant end() {
        return at(kind == Kind.REGISTER_KWH || timing == Timing.ENDS ? values.size() - 1 : values.size());
    }

    /** The earliest moment at which a value can have been known. */
    Instant knownAt(int index) {
        return at(kind != Kind.REGISTER_KWH && timing == Timing.SPANS ? index + 1 : index);
    }

    /** The parts that bear on each local day. A register's reading near midnight bears on two. */
    SortedMap<LocalDate, MeterRun> byDay(ZoneId zone) {
        List<Integer> secondsOff = kind == Kind.REGISTER_KWH
                ? List.of(-60 * DRIFT_MINUTES - 1, 60 * DRIFT_MINUTES)
                : List.of(timing == Timing.ENDS ? -1 : 0);
        SortedMap<LocalDate, IntSummaryStatistics> spans = new TreeMap<>();
        for (int index = 0; index < values.size(); index++) {
            for (int seconds : secondsOff) {
                spans.computeIfAbsent(
                                LocalDate.ofInstant(at(index).plusSeconds(seconds), zone),
                                day -> new IntSummaryStatistics())
                        .accept(index);
            }
        }
        SortedMap<LocalDate, MeterRun> days = new TreeMap<>();
        spans.forEach((day, span) -> days.put(day, between(span.getMin(), span.getMax() + 1)));
        return days;
    }

    /**
     * The mean kW of each slot that some runs cover whole, by slot.
     *
     * @deprecated It checks no reading. Use {@link CheckedLoad}.
     */
    @Deprecated
    public static SortedMap<Integer, Double> inSlots(List<MeterRun> runs, Slots slots) {
        return CheckedLoad.of(
                        runs.stream()
                                .map(run -> new Readings("", Carrier.ELECTRICITY, run).withOrigin(Origin.SIMULATED))
                                .toList(),
                        slots,
                        Usual.unknown(slots, 0))
                .kw();
    }
}
