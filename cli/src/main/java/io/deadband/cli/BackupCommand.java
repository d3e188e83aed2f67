package io.deadband.cli;

import io.deadband.embedded.internal.backup.Backup;
import io.deadband.files.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "backup",
        description = {
            "Backs up the data folder while its market runs, and prints the file's path.",
            "The file holds the journal and the tokens, so only its owner may read it."
        },
        footer = {
            "%nExamples:",
            "  deadband backup --to market.tar.gz",
            "  deadband backup --to /var/backups/deadband --keep 14"
        })
final class BackupCommand extends Subcommand {
    @Option(
            names = "--to",
            paramLabel = "PATH",
            required = true,
            description = "A file ending in .tar.gz, or a folder, where the file is named after the time.")
    @SuppressWarnings("NullAway.Init") // picocli sets a required option.
    Path to;

    @Option(
            names = "--keep",
            paramLabel = "N",
            description = "Then delete all but the newest N backups in that folder (default: delete none).")
    @Nullable
    Integer keep;

    @Override
    public Integer call() throws IOException {
        if (keep != null && keep < 1) {
            throw new InputException("--keep must be at least 1, not " + keep);
        }
        if (keep != null && !Files.isDirectory(to)) {
            throw new InputException(to + ": is not a folder, which --keep needs");
        }
        Path file = Backup.take(dataFolder(), to, Instant.now());
        out().println(file);
        if (keep != null) {
            Backup.prune(file, keep).forEach(old -> say("Deleted " + old));
        }
        return Deadband.DONE;
    }
}
