package io.deadband.files.internal;

import io.deadband.files.DayRange;
import io.deadband.files.GridPrices;
import io.deadband.files.Problems;
import io.deadband.files.Upload;
import io.deadband.files.forecast.Calendar;
import io.deadband.files.forecast.Columns;
import io.deadband.files.forecast.Day;
import io.deadband.files.forecast.DayReader;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.DayColumns;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The chosen days of a forecast's file, and which columns it has. */
public final class ForecastTable {
    private static final String HEADER = "time,electricity_kw,heat_kw,cooling_kw,pv_kw,wind_kw,grid_price";

    /**
     * Where what the file lacks comes from.
     *
     * @param exported prices to use in place of the file's own
     * @param otherPrices those of a day, for a file that has none
     * @param anyColumn whether every column may be left out, for the caller to fill in
     */
    public record Sources(
            @Nullable GridPrices exported, Function<Slots, Optional<Series>> otherPrices, boolean anyColumn) {
        /** Nothing but the site's fixed tariff. */
        public static Sources of(Site site, @Nullable GridPrices exported) {
            return new Sources(
                    exported,
                    slots -> Optional.ofNullable(site.automation().gridPrice()).map(tariff -> tariff.over(slots)),
                    false);
        }

        public static Sources forAnyColumn(@Nullable GridPrices exported) {
            return new Sources(exported, slots -> Optional.empty(), true);
        }
    }

    private final Sources sources;
    private final Columns columns;
    private final DayReader reader;
    private final Calendar calendar;
    private final List<String> assumed = new ArrayList<>();
    private final List<Forecast> days;

    /**
     * Reads the chosen days in order, or throws an {@link InputException}. Of other days only the times are read, but for those
     * that a rolling site looks ahead to. A flaw in one of those is only a notice.
     */
    public ForecastTable(Upload file, Site site, Sources sources, DayRange range, Consumer<String> notices) {
        this.sources = sources;
        var problems = new Problems(file.name());
        Table table = Table.read(file, Columns::isKnown, HEADER, problems, assumed::add);
        var time = new TimeColumn(table);
        columns = new Columns(
                table,
                time,
                site,
                sources.exported() == null,
                sources.anyColumn() ? EnumSet.allOf(Quantity.class) : Set.of(Quantity.GRID_PRICE),
                assumed::add);
        reader = new DayReader(table, columns);
        calendar = new Calendar(table, time.times(table.rows(), site.timezone(), assumed::add), site.timezone());
        List<Day> chosen = calendar.select(range, assumed::add);
        List<Forecast> forecasts =
                chosen.stream().map(day -> reader.read(day, prices(day))).toList();
        problems.throwIfAny();
        reader.checkSizes(forecasts);
        for (int i = 0; i < chosen.size(); i++) {
            reader.checkBaselines(
                    chosen.get(i),
                    forecasts.get(i),
                    site,
                    carrier -> !sources.anyColumn() || columns.has(Quantity.of(carrier)));
        }
        problems.throwIfAny();
        days = LookAhead.attach(
                forecasts,
                site,
                before -> problems.tolerating(
                        () -> calendar.on(before.day().plusDays(1))
                                .map(day -> reader.read(day, pricesAhead(day, before))),
                        flaw -> assumed.add(before.day().plusDays(1) + " is not used for the look-ahead: " + flaw)));
        if (sources.anyColumn() && columnsOf(days.get(0)).values().isEmpty()) {
            table.refuseMissing("has none of a forecast's columns");
            problems.throwIfAny();
        }
        assumed.forEach(notice -> notices.accept(file.name() + ": " + notice));
        if (sources.exported() != null) {
            sources.exported().notices().forEach(notices);
        }
    }

    public List<Forecast> days() {
        return days;
    }

    /** The first day that the file has, chosen or not. */
    public LocalDate firstDay() {
        return calendar.firstDay();
    }

    /** Those columns of one of these days, or of a day ahead, that were given. */
    public DayColumns columnsOf(Forecast day) {
        return DayColumns.of(day).only(column -> !column.isOfTheSite() || has(column));
    }

    private boolean has(Column column) {
        return column.equals(Column.GRID_PRICE)
                ? hasPrices()
                : column.channel()
                        .map(channel -> columns.has(Quantity.valueOf(channel.name())))
                        .orElse(true);
    }

    private boolean hasPrices() {
        return sources.exported() != null || columns.has(Quantity.GRID_PRICE);
    }

    private Series prices(Day day) {
        if (sources.exported() != null) {
            return sources.exported().over(day.slots());
        }
        if (hasPrices() || sources.anyColumn()) {
            return reader.gridPrice(day);
        }
        return sources.otherPrices().apply(day.slots()).orElseGet(() -> {
            columns.refuseMissing(Quantity.GRID_PRICE);
            return reader.gridPrice(day);
        });
    }

    /** Day-ahead prices are seldom known for the day after. */
    private Series pricesAhead(Day day, Forecast before) {
        Optional<Series> known = sources.exported() != null
                ? sources.exported().ifWhole(day.slots())
                : hasPrices() || sources.anyColumn()
                        ? Optional.of(reader.gridPrice(day))
                        : sources.otherPrices().apply(day.slots());
        if (known.isPresent()) {
            return known.get();
        }
        assumed.add("the grid prices do not cover " + day.slots().date()
                + ", so the look-ahead takes those of the day before");
        return before.on(day.slots()).gridPrice();
    }
}
