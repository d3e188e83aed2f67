package io.deadband.cli;

import io.deadband.files.Upload;
import io.deadband.files.internal.urdb.UtilityRate;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "tariff",
        description = "Prints a utility's rate as keys of site.yaml, and names what it leaves out.",
        footer = {"%nExample:", "  deadband tariff rate.json >> my-site/site.yaml"})
final class TariffCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "One rate of OpenEI's Utility Rate Database, in JSON.")
    Path path;

    @Override
    public Integer call() {
        Upload file = Upload.of(path);
        UtilityRate rate = UtilityRate.read(file);
        out().print(rate.yaml());
        out().flush();
        rate.notices().forEach(notice -> say(file.name() + ": " + notice));
        return Deadband.DONE;
    }
}
