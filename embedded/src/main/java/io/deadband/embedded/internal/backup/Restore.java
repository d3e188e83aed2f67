package io.deadband.embedded.internal.backup;

import static java.util.Objects.requireNonNull;

import io.deadband.embedded.DataFolder;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** Makes a data folder from a backup, whole or not at all. */
public final class Restore {
    private Restore() {}

    /** Refuses a folder that has anything in it, and a file that is not a whole backup. */
    public static void into(Path data, Path backup) throws IOException {
        if (!Files.exists(backup)) {
            throw new BackupException(backup, "there is no such file");
        }
        if (!Archive.isBackup(backup)) {
            throw new BackupException(backup, "is not a file that this version's backup command writes");
        }
        Path target = vacant(data);
        Archive.verify(backup);
        Path parent = Files.createDirectories(requireNonNull(target.getParent()));
        if (!Files.isWritable(parent)) {
            throw new AccessDeniedException(parent.toString());
        }
        Path draft = Files.createTempDirectory(parent, target.getFileName() + ".restoring-");
        try {
            Archive.unpack(backup, draft);
            // Marks the folder as one with a history.
            DataFolder.claim(draft, "restore").orElseThrow().close();
            // The system refuses this if anything has come into the target meanwhile.
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            Utils.flushDir(parent);
        } finally {
            Utils.delete(draft.toFile());
        }
    }

    /** A folder in use has at least its lock in it. */
    private static Path vacant(Path data) throws IOException {
        if (!Files.exists(data)) {
            return data.toAbsolutePath().normalize();
        }
        if (!Files.isDirectory(data)) {
            throw new FileAlreadyExistsException(data.toString());
        }
        try (Stream<Path> inside = Files.list(data)) {
            if (inside.findAny().isPresent()) {
                throw new BackupException(
                        data,
                        "is not empty, and a restore overwrites nothing. Stop its market and move it away, or choose another folder with --data");
            }
        }
        return data.toRealPath();
    }
}
