package io.deadband.forecast.internal;

import io.deadband.learning.LoadForecaster;
import io.deadband.learning.MeasuredDay;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.operation.Channel;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.site.GridTariff;
import io.deadband.site.Rolling;
import io.deadband.site.Site;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Forecasts a site's loads, each aggregator's baseline, sun and wind from their own past. */
public final class SiteForecaster {
    /** The past that counts begins at least so many days back. It moves on in steps, so that most days add to the last one's work. */
    private static final int LEAST_DAYS = 224;

    private static final int LEAST_DAYS_OF_AN_AGGREGATOR = 56;
    private static final int STEP_DAYS = 56;

    /**
     * The forecast of some days.
     *
     * @param readUntil the end of the latest slot that any load has a sound reading of, or null if none has
     * @param readSince the start of the first such slot, or null
     */
    public record Made(
            List<DayColumns> days,
            @Nullable Instant readSince,
            @Nullable Instant readUntil) {
        /**
         * The first day with the others as its look-ahead, where the operator's columns win. A day that has no grid prices takes the
         * site's fixed ones, or else those of the day before it.
         */
        public Forecast joinedWith(Site site, Function<Slots, DayColumns> sent) {
            GridTariff tariff = site.automation().gridPrice();
            List<Forecast> joined = new ArrayList<>();
            for (DayColumns own : days) {
                DayColumns given = sent.apply(own.slots());
                DayColumns day = Baselines.joined(site, own, given);
                if (!joined.isEmpty()
                        && day.values().keySet().stream()
                                .allMatch(column -> column.carrier().isEmpty())) {
                    // The look-ahead guesses a day that nothing is known of.
                    break;
                }
                if (!day.has(Column.GRID_PRICE) && tariff != null) {
                    day = day.with(Column.GRID_PRICE, tariff.over(day.slots()));
                } else if (!day.has(Column.GRID_PRICE) && !joined.isEmpty()) {
                    day = day.with(
                            Column.GRID_PRICE,
                            joined.get(joined.size() - 1).on(day.slots()).gridPrice());
                }
                joined.add(day.toForecast(site));
            }
            return joined.get(0).withAhead(joined.subList(1, joined.size()));
        }
    }

    private final Map<Column, LoadForecaster> forecasters = new HashMap<>();
    private final boolean keepsWork;

    /** @param keepsWork whether to hold on to what is learnt, for a caller who forecasts one day after another */
    public SiteForecaster(boolean keepsWork) {
        this.keepsWork = keepsWork;
    }

    /** Every column of power that a site may have readings of. */
    public static List<Column> columns(Site site) {
        return columns(site.aggregators().stream().map(Aggregator::id).toList());
    }

    /** The same, by the ids of the site's aggregators. */
    public static List<Column> columns(List<String> aggregators) {
        return Stream.concat(
                        Channel.ALL.stream().map(Column::of),
                        aggregators.stream().flatMap(id -> Carrier.ALL.stream().map(carrier -> Column.of(id, carrier))))
                .toList();
    }

    /** The first day whose readings of a column bear on a forecast that is made on some day. */
    public static LocalDate firstDay(Column column, LocalDate today) {
        long least = today.toEpochDay() - (column.isOfTheSite() ? LEAST_DAYS : LEAST_DAYS_OF_AN_AGGREGATOR);
        return LocalDate.ofEpochDay(Math.floorDiv(least, STEP_DAYS) * STEP_DAYS);
    }

    /** A day and those that its look-ahead reaches into. */
    public static List<Slots> horizon(Site site, LocalDate day, int slotMinutes) {
        Rolling rolling = site.terms().rolling();
        return Stream.concat(
                        Stream.of(day),
                        rolling == null ? Stream.of() : rolling.daysAhead(day, site.timezone()).stream())
                .map(date -> Slots.of(date, site.timezone(), slotMinutes))
                .toList();
    }

    /** The columns that have a past, from what was known at a moment. It asks for one history at a time. */
    public Made forecast(Site site, Function<Column, LoadHistory> histories, Instant knownAt, List<Slots> wanted) {
        List<SortedMap<Column, Series>> days = wanted.stream()
                .<SortedMap<Column, Series>>map(slots -> new TreeMap<>())
                .toList();
        NavigableSet<Instant> read = new TreeSet<>();
        for (Column column : columns(site)) {
            List<MeasuredDay> past = histories.apply(column).known(firstDay(column, site.dayAt(knownAt)), knownAt);
            if (!past.isEmpty()) {
                LoadForecaster own = keepsWork
                        ? forecasters.computeIfAbsent(column, key -> new LoadForecaster())
                        : new LoadForecaster();
                List<Series> kw = own.forecast(past, knownAt.atZone(site.timezone()), wanted);
                IntStream.range(0, wanted.size()).forEach(day -> days.get(day).put(column, rounded(kw.get(day))));
                if (column.carrier().isPresent()) {
                    Stream.of(past.get(0), past.get(past.size() - 1))
                            .flatMap(SiteForecaster::edges)
                            .forEach(read::add);
                }
            }
        }
        return new Made(
                IntStream.range(0, wanted.size())
                        .mapToObj(day -> new DayColumns(wanted.get(day), days.get(day)))
                        .toList(),
                read.isEmpty() ? null : read.first(),
                read.isEmpty() ? null : read.last());
    }

    private static Stream<Instant> edges(MeasuredDay day) {
        IntSummaryStatistics read =
                IntStream.range(0, day.kw().size()).filter(day.kw()::has).summaryStatistics();
        return Stream.of(day.slots().start(read.getMin()), day.slots().start(read.getMax() + 1));
    }

    /** To the watt, since further digits only fill the journal. */
    private static Series rounded(Series kw) {
        return kw.map(value -> Math.rint(1000 * value) / 1000);
    }
}
