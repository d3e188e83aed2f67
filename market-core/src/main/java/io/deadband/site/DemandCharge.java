package io.deadband.site;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonValue;
import io.deadband.internal.Buildable;
import io.deadband.market.Hourly;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * A price on the highest slot of import within some hours of a billing period.
 *
 * @param perKw for January to December; a year has January's
 * @param initialPeaksKw the highest import within those hours, for any months that came before the first day or hold it
 */
@Buildable
public record DemandCharge(
        String name,
        Series perKw,
        Window hours,
        Period period,
        Ratchet ratchet,
        SortedMap<YearMonth, Double> initialPeaksKw) {

    public DemandCharge {
        if (perKw.size() != Rolling.MONTHS) {
            throw new IllegalArgumentException("needs 12 rates, not " + perKw.size());
        }
        hours = requireNonNullElse(hours, Window.ALWAYS);
        period = requireNonNullElse(period, Period.MONTH);
        ratchet = requireNonNullElse(ratchet, Ratchet.NONE);
        initialPeaksKw = Collections.unmodifiableSortedMap(new TreeMap<>(requireNonNullElse(initialPeaksKw, Map.of())));
    }

    /** The local hours that count, each named by its start. */
    public record Window(List<Integer> weekdays, List<Integer> weekends) {
        private static final List<Integer> ALL_DAY =
                IntStream.range(0, Hourly.HOURS).boxed().toList();

        public static final Window ALWAYS = new Window(ALL_DAY, ALL_DAY);

        public Window {
            weekdays = List.copyOf(new TreeSet<>(weekdays));
            weekends = List.copyOf(new TreeSet<>(weekends));
        }

        public List<Integer> on(LocalDate day) {
            return Slots.isWeekend(day) ? weekends : weekdays;
        }

        public boolean covers(OffsetDateTime slotStart) {
            return on(slotStart.toLocalDate()).contains(slotStart.getHour());
        }
    }

    /** How long one peak is billed for. Periods follow the calendar. */
    public enum Period {
        MONTH,
        YEAR;

        /** The first month of the period that holds this one. */
        public YearMonth first(YearMonth month) {
            return this == YEAR ? month.withMonth(1) : month;
        }

        /** The first month of the next period. */
        public YearMonth next(YearMonth month) {
            return first(month).plusMonths(this == YEAR ? Rolling.MONTHS : 1);
        }

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A month pays for at least a share of the highest peak in so many months before it. */
    public record Ratchet(double share, int months) {
        public static final Ratchet NONE = new Ratchet(0, 0);
    }

    public double rateIn(YearMonth month) {
        return perKw.get(period.first(month).getMonthValue() - 1);
    }

    /** The highest import in the period that holds a month. None if that period has not begun. */
    public OptionalDouble peakKw(SortedMap<YearMonth, Double> peaksKw, YearMonth month) {
        return highest(peaksKw, period.first(month), period.next(month));
    }

    /** The least that the ratchet lets that period pay for. */
    public double floorKw(SortedMap<YearMonth, Double> peaksKw, YearMonth month) {
        YearMonth first = period.first(month);
        return ratchet.share
                * highest(peaksKw, first.minusMonths(ratchet.months), first).orElse(0);
    }

    /** What that period pays for, as the peaks stand. */
    public double billedKw(SortedMap<YearMonth, Double> peaksKw, YearMonth month) {
        return Math.max(peakKw(peaksKw, month).orElse(0), floorKw(peaksKw, month));
    }

    /** The peaks after some slots of import. A year of them is kept, or as many as the ratchet looks back on. */
    SortedMap<YearMonth, Double> peaksAfter(SortedMap<YearMonth, Double> peaksKw, Slots slots, Series importKw) {
        SortedMap<YearMonth, Double> after = new TreeMap<>(peaksKw);
        for (int slot = 0; slot < slots.count(); slot++) {
            OffsetDateTime start = slots.starts().get(slot);
            after.merge(YearMonth.from(start), hours.covers(start) ? importKw.get(slot) : 0, Math::max);
        }
        YearMonth oldest = YearMonth.from(slots.date()).minusMonths(Math.max(Rolling.MONTHS, ratchet.months));
        after.headMap(oldest).keySet().retainAll(initialPeaksKw.keySet());
        return after;
    }

    private static OptionalDouble highest(SortedMap<YearMonth, Double> peaksKw, YearMonth from, YearMonth until) {
        return peaksKw.subMap(from, until).values().stream()
                .mapToDouble(kw -> kw)
                .max();
    }
}
