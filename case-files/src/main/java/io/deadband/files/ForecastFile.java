package io.deadband.files;

import io.deadband.files.forecast.Calendar;
import io.deadband.files.forecast.Columns;
import io.deadband.files.forecast.Day;
import io.deadband.files.forecast.DayReader;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a forecast, as CSV or .xlsx. */
public final class ForecastFile {
    private static final String HEADER = "time,electricity_kw,heat_kw,cooling_kw,pv_kw,wind_kw,grid_price";

    /** The chosen days, and the first day that their file has. */
    private record Chosen(List<Forecast> days, LocalDate fileStart) {}

    private ForecastFile() {}

    /**
     * Reads the chosen days in order, or throws an {@link InputException}. Of other days only the times are read, but for
     * those that a rolling site looks ahead to. A flaw in one of those is only a notice.
     *
     * @param gridPrices prices to use in place of the forecast's own
     * @param notices told what was assumed or left out, here and in the grid prices, if both are taken
     */
    public static List<Forecast> read(
            Upload file, Site site, @Nullable GridPrices gridPrices, DayRange range, Consumer<String> notices) {
        return choose(file, site, gridPrices, range, notices).days();
    }

    /**
     * Reads days that are about to be cleared, as {@link #read} does.
     *
     * @param state the plant as measured at the start of the first of them
     */
    public static List<Forecast> readToClear(
            Upload file,
            Site site,
            @Nullable GridPrices gridPrices,
            DayRange range,
            @Nullable Upload state,
            Consumer<String> notices) {
        Chosen chosen = choose(file, site, gridPrices, range, notices);
        List<Forecast> days = state == null ? chosen.days() : StateFile.applyTo(chosen.days(), state, site, notices);
        CarriedPeak.notice(site, days.get(0), chosen.fileStart()).ifPresent(notices);
        return days;
    }

    private static Chosen choose(
            Upload file, Site site, @Nullable GridPrices gridPrices, DayRange range, Consumer<String> notices) {
        var problems = new Problems(file.name());
        List<String> assumed = new ArrayList<>();
        Table table = Table.read(file, Columns::isKnown, HEADER, problems, assumed::add);
        var time = new TimeColumn(table);
        var reader = new DayReader(table, new Columns(table, time, site, gridPrices == null, assumed::add));
        var calendar = new Calendar(table, time.times(table.rows(), site.timezone(), assumed::add), site.timezone());

        List<Day> days = calendar.select(range, assumed::add);
        List<Forecast> forecasts = days.stream()
                .map(day -> reader.read(day, gridPrices == null ? reader.gridPrice(day) : gridPrices.over(day.slots())))
                .toList();
        problems.throwIfAny();

        reader.checkSizes(forecasts);
        for (int i = 0; i < days.size(); i++) {
            reader.checkBaselines(days.get(i), forecasts.get(i), site);
        }
        problems.throwIfAny();

        List<Forecast> withAhead = LookAhead.attach(
                forecasts,
                site,
                before -> problems.tolerating(
                        () -> calendar.on(before.day().plusDays(1))
                                .map(day -> reader.read(
                                        day,
                                        gridPrices == null
                                                ? reader.gridPrice(day)
                                                : pricesAhead(gridPrices, day.slots(), before, assumed::add))),
                        flaw -> assumed.add(before.day().plusDays(1) + " is not used for the look-ahead: " + flaw)));
        assumed.forEach(notice -> notices.accept(file.name() + ": " + notice));
        if (gridPrices != null) {
            gridPrices.notices().forEach(notices);
        }
        return new Chosen(withAhead, calendar.firstDay());
    }

    /** Day-ahead prices are seldom known for the day after. */
    private static Series pricesAhead(GridPrices prices, Slots slots, Forecast before, Consumer<String> notices) {
        try {
            return prices.over(slots);
        } catch (InputException e) {
            notices.accept("the grid prices do not cover " + slots.date()
                    + ", so the look-ahead takes those of the day before");
            return before.on(slots).gridPrice();
        }
    }
}
