package io.deadband.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.deadband.files.CaseFolder;
import io.deadband.files.GridPrices;
import io.deadband.files.InputException;
import io.deadband.files.SiteFile;
import io.deadband.files.Upload;
import io.deadband.files.internal.Actuals;
import io.deadband.files.internal.ColumnsFile;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.DayColumns;
import io.deadband.forecast.internal.OwnForecasts;
import io.deadband.market.Series;
import io.deadband.site.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "forecast",
        description =
                "Forecasts days from a history of loads, as a site that runs by itself does, and writes forecast.csv.",
        footer = {"%nExample:", "  deadband forecast my-site --history measured.csv --from 2026-04-01 --days 7"})
final class ForecastCommand extends Subcommand {
    private static final int MOST_DAYS = 3660;

    @Parameters(paramLabel = "CASE", description = "A folder with site.yaml.")
    Path path;

    @Option(
            names = "--history",
            paramLabel = "FILE",
            required = true,
            description = "Past loads, sun and wind before any response, in a forecast's columns. It may have gaps.")
    @Nullable
    Path history;

    @Option(
            names = "--from",
            paramLabel = "DATE",
            required = true,
            converter = CaseOptions.DateConverter.class,
            description = "The first day to forecast, as 2026-04-01.")
    @Nullable
    LocalDate from;

    @Option(
            names = "--days",
            paramLabel = "N",
            converter = CaseOptions.CountConverter.class,
            description = "How many days (default: up to the history's last, and at least one).")
    @Nullable
    Integer days;

    @Override
    public Integer call() throws IOException {
        var folder = new CaseFolder(path);
        Site site = SiteFile.read(Upload.of(folder.siteFile()), this::say);
        var past = new Actuals(Upload.of(requireNonNull(history)), site, this::say);
        var out = OutFolder.make(outFolder());
        var forecasts = new OwnForecasts(site, past.slotMinutes());
        past.readings().forEach(forecasts::read);
        List<DayColumns> made = new ArrayList<>();
        for (LocalDate day : wanted(past)) {
            made.add(forecasts
                    .columns(day)
                    .orElseThrow(() -> new InputException(history + ": has no load to forecast " + day
                            + " from. That takes a reading in the months before "
                            + forecasts.knownAt(day).atZone(site.timezone()).toLocalDateTime()
                            + ", and the file runs from " + past.readings().firstKey() + " to "
                            + past.readings().lastKey())));
        }
        out.write(
                "forecast.csv",
                ColumnsFile.csv(priced(made, site, folder, past)).getBytes(UTF_8));
        out().println("Wrote " + made.get(0).day() + " to "
                + made.get(made.size() - 1).day() + " in " + out.path().resolve("forecast.csv"));
        return Deadband.DONE;
    }

    private List<LocalDate> wanted(Actuals past) {
        LocalDate first = requireNonNull(from);
        long count = days != null
                ? days
                : Math.max(1, ChronoUnit.DAYS.between(first, past.readings().lastKey()) + 1);
        if (count > MOST_DAYS) {
            throw new InputException(
                    "at most " + MOST_DAYS + " days are forecast at once, and " + count + " are asked for");
        }
        return first.datesUntil(first.plusDays(count)).toList();
    }

    /** Grid prices are not forecast, since they are known by then. */
    private List<DayColumns> priced(List<DayColumns> made, Site site, CaseFolder folder, Actuals past) {
        Optional<GridPrices> ofTheCase = pricesOf(folder, site);
        List<DayColumns> priced = new ArrayList<>();
        for (DayColumns day : made) {
            Optional<Series> prices = ofTheCase
                    .flatMap(own -> own.ifWhole(day.slots()))
                    .or(() -> past.knownAhead(day.slots()).get(Column.GRID_PRICE))
                    .or(() ->
                            Optional.ofNullable(site.automation().gridPrice()).map(tariff -> tariff.over(day.slots())));
            if (prices.isEmpty()) {
                say("Neither the case nor the history has grid prices for " + day.day()
                        + ", so the forecast has no column grid_price. Clear it with --grid-prices");
                return made;
            }
            priced.add(day.with(Column.GRID_PRICE, prices.get()));
        }
        return priced;
    }

    private static Optional<GridPrices> pricesOf(CaseFolder folder, Site site) {
        try {
            return Optional.of(GridPrices.read(Upload.of(folder.forecastFile()), site, null));
        } catch (InputException e) {
            return Optional.empty();
        }
    }
}
