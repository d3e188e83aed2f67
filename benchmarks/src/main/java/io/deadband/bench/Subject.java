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
import java.util.List;
import java.util.Map;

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
