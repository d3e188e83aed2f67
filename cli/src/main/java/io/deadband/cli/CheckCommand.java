package io.deadband.cli;

import io.deadband.site.Forecast;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Reads a case and lists every fault, without solving.",
        footer = {"%nExample:", "  deadband check my-site --forecast tomorrow.xlsx"})
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "CASE", description = "A folder with site.yaml and forecast.csv.")
    Path path;

    @Mixin
    CaseOptions options;

    @Override
    public Integer call() {
        Case input = Case.read(
                path,
                (folder, site) ->
                        site.schedule().isPresent() && options.forecast == null && !Files.exists(folder.forecastFile())
                                ? List.of()
                                : options.read(folder, site, null, this::say),
                this::say);
        List<Forecast> days = input.days();
        out().printf(
                        Locale.ROOT,
                        "%s is in order. Units: %d. Aggregators: %d simulated, %d outside. %s.%n",
                        input.site().id(),
                        input.site().plant().size(),
                        input.site().aggregators().size() - input.outsiders().size(),
                        input.outsiders().size(),
                        days.isEmpty()
                                ? "It makes its own forecasts"
                                : "Days: " + days.size() + ", from "
                                        + days.get(0).day() + " to "
                                        + days.get(days.size() - 1).day());
        return Deadband.DONE;
    }
}
