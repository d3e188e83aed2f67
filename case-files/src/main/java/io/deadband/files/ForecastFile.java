package io.deadband.files;

import io.deadband.files.internal.ForecastTable;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a forecast, as CSV or .xlsx. */
public final class ForecastFile {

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
        return new ForecastTable(file, site, ForecastTable.Sources.of(site, gridPrices), range, notices).days();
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
        var table = new ForecastTable(file, site, ForecastTable.Sources.of(site, gridPrices), range, notices);
        return opened(table.days(), table.firstDay(), site, state, notices);
    }

    /**
     * Gives the first of some days that are about to be cleared its measured state, if there is one.
     *
     * @param fileStart the first day that their file has
     */
    public static List<Forecast> opened(
            List<Forecast> read, LocalDate fileStart, Site site, @Nullable Upload state, Consumer<String> notices) {
        List<Forecast> days = state == null ? read : StateFile.applyTo(read, state, site, notices);
        CarriedPeak.notice(site, days.get(0), fileStart).ifPresent(notices);
        return days;
    }
}
