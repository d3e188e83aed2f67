package io.deadband.cli;

import io.deadband.embedded.internal.backup.Restore;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "restore",
        description = "Makes a data folder from a backup. The folder must be new or empty.",
        footer = {"%nExample:", "  deadband restore --from market.tar.gz --data restored"})
final class RestoreCommand extends Subcommand {
    @Option(names = "--from", paramLabel = "FILE", required = true, description = "A file that backup wrote.")
    @SuppressWarnings("NullAway.Init") // picocli sets a required option.
    Path from;

    @Override
    public Integer call() throws IOException {
        Restore.into(dataFolder(), from);
        say("Restored " + dataFolder()
                + ". The next up or run rebuilds its database, and until then sql finds no rows");
        return Deadband.DONE;
    }
}
