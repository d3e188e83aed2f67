package io.deadband.cli;

import io.deadband.files.StarterCase;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Writes a commented starter case.",
        footer = {"%nExample:", "  deadband init my-site"})
final class InitCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The folder to write it in. No file is overwritten.")
    Path folder;

    @Override
    public Integer call() {
        StarterCase.write(folder);
        out().println("Wrote a starter case in " + folder
                + ". Edit site.yaml and forecast.csv, then check, solve or run it.");
        return Deadband.DONE;
    }
}
