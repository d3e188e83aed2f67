package io.deadband.bench;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.Memory;
import io.deadband.clearing.Outcome;
import io.deadband.customers.CustomersFile;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.customers.SimulatedFloor;
import io.deadband.files.CaseFolder;
import io.deadband.files.DayRange;
import io.deadband.files.ForecastFile;
import io.deadband.files.InputException;
import io.deadband.files.SiteFile;
import io.deadband.files.Upload;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A case in memory, to clear in this process. */
record Subject(Site site, List<Forecast> days, Map<String, SimulatedAggregator> simulated) {

    static Subject read(Path path) {
        var folder = new CaseFolder(path);
        Site site = SiteFile.read(folder.siteFile());
        return new Subject(
                site,
                ForecastFile.read(Upload.of(folder.forecastFile()), site, null, DayRange.ALL, notice -> {}),
                CustomersFile.readAll(folder.aggregatorsFolder()));
    }

    Subject firstDays(int count) {
        return new Subject(site, days.subList(0, Math.min(count, days.size())), simulated);
    }

    /** The same with each day and its look-ahead changed. */
    Subject withDays(UnaryOperator<Forecast> change) {
        return new Subject(
                site,
                days.stream()
                        .map(day -> change.apply(day)
                                .withAhead(day.ahead().stream().map(change).toList()))
                        .toList(),
                simulated);
    }

    /** Clears the days in turn, from a cold start. */
    List<Outcome.Cleared> clearAll() {
        var memory = new Memory();
        return days.stream().map(day -> clear(day, memory)).toList();
    }

    static DoubleSummaryStatistics pricingSeconds(List<Outcome.Cleared> days) {
        return days.stream()
                .flatMap(day -> day.rounds().stream())
                .mapToDouble(round -> round.quote().seconds())
                .summaryStatistics();
    }

    /** Clears a day from what the memory holds, and adds it to that. */
    Outcome.Cleared clear(Forecast day, Memory memory) {
        Outcome outcome =
                new Clearing(site, day, Method.GD_DRPR, memory.warmStart(), new SimulatedFloor(simulated)).run();
        if (outcome instanceof Outcome.Cleared cleared) {
            memory.remember(cleared);
            return cleared;
        }
        throw new InputException(site.id() + " " + day.day() + ": " + ((Outcome.Failed) outcome).reason());
    }
}
