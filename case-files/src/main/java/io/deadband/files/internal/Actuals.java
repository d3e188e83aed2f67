package io.deadband.files.internal;

import io.deadband.delivery.CheckedLoad;
import io.deadband.delivery.Origin;
import io.deadband.delivery.Readings;
import io.deadband.delivery.Usual;
import io.deadband.files.DayRange;
import io.deadband.files.GridPrices;
import io.deadband.files.InputException;
import io.deadband.files.MeterFile;
import io.deadband.files.Upload;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.DayColumns;
import io.deadband.forecast.internal.SiteMeters;
import io.deadband.learning.PartialSeries;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.site.Schedule;
import io.deadband.site.Site;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A file of what came, before any response, which may have gaps. Its loads are read as meters are, and its other columns by
 * whole days.
 */
public final class Actuals {
    private final Site site;
    private final NavigableMap<LocalDate, List<Readings>> readings;
    private final Map<LocalDate, DayColumns> others = new HashMap<>();
    private final int slotMinutes;

    /** Throws an {@link InputException} if the file has no loads, or is wrong. */
    public Actuals(Upload file, Site site, Consumer<String> notices) {
        this(file, site, id -> false, notices);
    }

    /** @param former whether an id that the site lacks may be that of a tenant who has left */
    public Actuals(Upload file, Site site, Predicate<String> former, Consumer<String> notices) {
        this.site = site;
        this.readings = new TreeMap<>(MeterFile.readWithTheSite(file, site, former, notices));
        if (readings.isEmpty()) {
            throw new InputException(file.name() + ": has no reading in any row");
        }
        this.slotMinutes = site.schedule()
                .map(Schedule::slotMinutes)
                .orElseGet(() -> SiteMeters.slotMinutes(readings.values().stream()
                        .flatMap(List::stream)
                        .filter(each -> each.run().values().size() > 2)
                        .map(each -> each.run().minutes())));
        readOthers(file, notices);
    }

    /** Where some day is not whole, only the grid prices of the others are of use. */
    private void readOthers(Upload file, Consumer<String> notices) {
        try {
            var table =
                    new ForecastTable(file, site, ForecastTable.Sources.forAnyColumn(null), DayRange.ALL, notice -> {});
            table.days()
                    .forEach(day -> others.put(
                            day.day(),
                            table.columnsOf(day).only(column -> column.channel().isEmpty())));
        } catch (InputException gaps) {
            try {
                GridPrices.read(file, site, null).wholeDays().forEach(day -> others.put(day.day(), day));
            } catch (InputException noPrices) {
                // A file need not have any. Whoever needs a day's prices says that they are missing.
                gaps.problems().stream()
                        .filter(problem -> problem.contains(Column.GRID_PRICE.toString()))
                        .findFirst()
                        .ifPresent(problem -> notices.accept(problem + ". So its grid prices are not used"));
            }
        }
    }

    public int slotMinutes() {
        return slotMinutes;
    }

    public Slots slots(LocalDate day) {
        return Slots.of(day, site.timezone(), slotMinutes);
    }

    /** As the file gives them, by day. */
    public NavigableMap<LocalDate, List<Readings>> readings() {
        return readings;
    }

    /** What a market knows of a day from noon of the day before: all that is not measured, but for the converters' limits. */
    public DayColumns knownAhead(Slots day) {
        return unmetered(day).only(column -> !column.limitsAConverter(site));
    }

    /** A day's columns that no meter measures. */
    private DayColumns unmetered(Slots day) {
        return others.getOrDefault(day.date(), DayColumns.none(day)).on(day);
    }

    /** Each load, sun and wind that the file has of a day, with no check. An aggregator with no column has its share of the site's. */
    private SortedMap<Column, PartialSeries> kw(Slots day, Site now) {
        SortedMap<Column, PartialSeries> kw = new TreeMap<>();
        readings.getOrDefault(day.date(), List.of()).stream()
                .map(each -> each.withOrigin(Origin.SIMULATED))
                .collect(Collectors.groupingBy(each -> SiteMeters.columnOf(each.aggregator(), each.carrier())))
                .forEach((column, own) -> kw.put(
                        column, CheckedLoad.of(own, day, Usual.unknown(day, 0)).over(day)));
        for (Aggregator aggregator : now.aggregators()) {
            for (Carrier carrier : Carrier.ALL) {
                PartialSeries siteKw = kw.get(Column.of("", carrier));
                if (siteKw != null) {
                    kw.putIfAbsent(Column.of(aggregator.id(), carrier), siteKw.map(load -> load * aggregator.share()));
                }
            }
        }
        return kw;
    }

    /** A day as a market's history has it: every meter's readings, an aggregator's share among them. */
    public List<Readings> asMetered(LocalDate day) {
        List<Readings> all = new ArrayList<>(readings.getOrDefault(day, List.of()));
        Set<Column> given = all.stream()
                .map(each -> SiteMeters.columnOf(each.aggregator(), each.carrier()))
                .collect(Collectors.toSet());
        Slots slots = slots(day);
        kw(slots, site)
                .forEach((column, kw) ->
                        all.addAll(given.contains(column) ? List.of() : SiteMeters.readings(column, slots, kw)));
        return all;
    }

    /**
     * The readings of some slots, for those of the meters' values that the file has a row for.
     *
     * @param meteredKw the file's day after the responses
     */
    public List<Readings> asRead(DayColumns meteredKw, Site now, int from, int to) {
        Slots slots = meteredKw.slots();
        SortedMap<Column, PartialSeries> given = kw(slots, now);
        List<Readings> read = new ArrayList<>();
        meteredKw.values().forEach((column, kw) -> {
            PartialSeries has = given.get(column);
            if (has != null) {
                read.addAll(SiteMeters.readings(
                        column,
                        slots,
                        PartialSeries.tabulate(
                                kw.size(),
                                slot -> slot >= from && slot < to && has.has(slot) ? kw.get(slot) : Double.NaN)));
            }
        });
        return read;
    }

    /** A whole day, with zeros where the file has no value. */
    public Forecast day(Slots slots, Site now) {
        SortedMap<Column, Series> all = new TreeMap<>(unmetered(slots).values());
        kw(slots, now)
                .forEach((column, kw) ->
                        all.put(column, Series.tabulate(kw.size(), slot -> kw.has(slot) ? kw.get(slot) : 0)));
        return new DayColumns(slots, all).toForecast(now);
    }

    /** The end of the last slot that has a reading. */
    public Instant end() {
        Instant last = readings.lastEntry().getValue().stream()
                .map(each -> each.run().end())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        Slots day = slots(readings.lastKey());
        return day.start(Math.min(day.count(), day.at(last.minusMillis(1)) + 1));
    }
}
