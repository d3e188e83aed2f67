package io.deadband.cli;

import static java.util.Objects.requireNonNull;

import io.deadband.files.DayRange;
import io.deadband.files.GridPrices;
import io.deadband.files.InputException;
import io.deadband.files.Upload;
import io.deadband.files.internal.Actuals;
import io.deadband.files.internal.ForecastTable;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.DayColumns;
import io.deadband.internal.Few;
import io.deadband.market.Series;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.study.backtest.internal.Forecasts;
import io.deadband.study.backtest.internal.ForecastsFromActuals;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The days of a backtest: their forecasts, and the columns that its actuals have of each.
 *
 * @param byShare whether an aggregator with no column has its share of the site's load, and not the part that was forecast
 */
record BacktestDays(List<LocalDate> dates, Forecasts forecasts, Map<LocalDate, DayColumns> given, boolean byShare) {
    /** The market's own forecast is good from about so many days of readings. */
    private static final int DAYS_TO_LEARN = 28;

    /** The case's days. */
    static BacktestDays of(Case input, Upload file, CaseOptions options, Consumer<String> notices) {
        Map<LocalDate, Forecast> forecasts = new TreeMap<>();
        input.days().forEach(day -> forecasts.put(day.day(), day));
        List<LocalDate> dates = List.copyOf(forecasts.keySet());
        Map<LocalDate, DayColumns> given = read(
                file, input.site(), options.prices(input.site()), new DayRange(dates.get(0), dates.size()), notices);
        dates.stream().filter(day -> !given.containsKey(day)).findFirst().ifPresent(day -> {
            throw new InputException(
                    file.name() + ": has no day " + day + ". Choose the days that it has with --from and --days");
        });
        DayColumns first = requireNonNull(given.get(dates.get(0)));
        List<String> leftOut = input.days().stream()
                .flatMap(day -> DayColumns.of(day).values().entrySet().stream())
                .filter(column -> !first.has(column.getKey())
                        && column.getValue().map(Math::abs).max() > 0)
                .map(column -> column.getKey().toString())
                .distinct()
                .toList();
        if (!leftOut.isEmpty()) {
            notices.accept(
                    file.name() + ": what it leaves out is taken to have come as forecast: " + Few.names(leftOut, 8));
        }
        return new BacktestDays(dates, day -> requireNonNull(forecasts.get(day)), given, false);
    }

    /** The actuals' own days, each forecast from those before it. */
    static BacktestDays forecastFrom(Upload file, Site site, CaseOptions options, Consumer<String> notices) {
        var actuals = new Actuals(file, site, notice -> {});
        LocalDate from = options.from != null
                ? options.from
                : actuals.readings().firstKey().plusDays(DAYS_TO_LEARN);
        Map<LocalDate, DayColumns> given = read(file, site, null, new DayRange(from, options.days), notices);
        if (site.automation().gridPrice() == null
                && given.values().stream().anyMatch(day -> !day.has(Column.GRID_PRICE))) {
            throw new InputException(
                    file.name() + ": the column grid_price is missing. Add it, or give the site a fixed grid_price");
        }
        return new BacktestDays(
                List.copyOf(given.keySet()), new ForecastsFromActuals(site, actuals, from), given, true);
    }

    private static Map<LocalDate, DayColumns> read(
            Upload file, Site site, @Nullable GridPrices prices, DayRange range, Consumer<String> notices) {
        // What comes after the last day is of no use, so the site is read as one that looks no further.
        var table = new ForecastTable(
                file,
                site.withTerms(site.terms().withRolling(null)),
                ForecastTable.Sources.forAnyColumn(prices),
                range,
                notices);
        Map<LocalDate, DayColumns> days = new TreeMap<>();
        table.days().forEach(day -> days.put(day.day(), table.columnsOf(day)));
        return days;
    }

    /** What came on a forecast's day.  */
    Forecast actuals(Forecast forecast, Site site) {
        DayColumns actual = requireNonNull(given.get(forecast.day())).on(forecast.slots());
        SortedMap<Column, Series> assumed = new TreeMap<>(DayColumns.of(forecast)
                .only(column ->
                        !byShare || column.isOfTheSite() || column.carrier().isEmpty())
                .values());
        assumed.replaceAll((column, kw) -> column.carrier()
                .flatMap(carrier -> actual.get(Column.of("", carrier))
                        .map(loadKw -> inProportion(kw, forecast.loadKw().get(carrier), loadKw)))
                .orElse(kw));
        return new DayColumns(forecast.slots(), assumed).overlaidBy(actual).toForecast(site);
    }

    private static Series inProportion(Series partKw, Series forecastKw, Series actualKw) {
        return Series.tabulate(
                partKw.size(),
                slot -> forecastKw.get(slot) > 0 ? partKw.get(slot) * (actualKw.get(slot) / forecastKw.get(slot)) : 0);
    }
}
