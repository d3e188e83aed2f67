package io.deadband.study;

import io.deadband.customers.CustomersFile;
import io.deadband.files.CaseFolder;
import io.deadband.files.DayRange;
import io.deadband.files.ForecastFile;
import io.deadband.files.SiteFile;
import io.deadband.files.Upload;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.study.trial.Subject;
import java.nio.file.Path;

/** The first days of the shipped cases. */
public final class Parks {
    private Parks() {}

    public static Subject firstDay(String name) {
        var folder = new CaseFolder(Path.of(System.getProperty("checkout"), "cases", name));
        Site site = SiteFile.read(folder.siteFile());
        Forecast day = ForecastFile.read(
                        Upload.of(folder.forecastFile()), site, null, new DayRange(null, 1), notice -> {})
                .get(0);
        return new Subject(site, day, CustomersFile.readAll(folder.aggregatorsFolder()));
    }
}
