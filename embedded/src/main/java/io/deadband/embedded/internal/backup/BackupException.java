package io.deadband.embedded.internal.backup;

import java.nio.file.Path;

/** A backup or a restore was refused for what it was given, and nothing was changed. */
public final class BackupException extends RuntimeException {
    private static final long serialVersionUID = 1;

    BackupException(Path subject, String why) {
        super(subject + ": " + why);
    }
}
