package io.deadband.embedded.internal.backup;

import static java.util.Objects.requireNonNull;

import io.deadband.events.Topics;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** Backs up a data folder, in use or not. It only reads the folder, and a backup gets its name once it is whole and on disk. */
public final class Backup {
    private static final DateTimeFormatter DATED = DateTimeFormatter.ofPattern(
                    "'deadband-'uuuuMMdd'T'HHmmss'Z.tar.gz'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final Pattern DATED_NAME = Pattern.compile("deadband-\\d{8}T\\d{6}Z\\.tar\\.gz");
    private static final String DRAFT = ".deadband-backup-draft-";

    /** A draft that has not grown for so long was left by a backup that was killed. */
    private static final Duration ABANDONED_AFTER = Duration.ofHours(1);

    private Backup() {}

    /**
     * Writes a backup, and returns its file.
     *
     * @param to a file, or a folder in which the file is named after {@code now}
     */
    public static Path take(Path data, Path to, Instant now) throws IOException {
        requireJournal(data);
        Path file = Files.isDirectory(to) ? to.resolve(DATED.format(now)) : to;
        Path folder = folderFor(file, data);
        deleteAbandonedDrafts(folder, now);
        Path draft = Files.createTempFile(
                folder, DRAFT, "", PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        draft.toFile().deleteOnExit();
        try {
            Archive.write(data, draft);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            Utils.flushDir(folder);
        } finally {
            Files.deleteIfExists(draft);
        }
        return file;
    }

    private static void requireJournal(Path data) {
        if (Files.isRegularFile(data)
                || Files.notExists(data.resolve(Archive.TOPICS).resolve(Topics.JOURNAL + "-0"))) {
            throw new BackupException(
                    data, "holds no market to back up. Name the data folder of run or up with --data");
        }
    }

    private static Path folderFor(Path file, Path data) throws IOException {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        if (!file.toString().matches("(?s).*\\.(tar\\.gz|tgz)")) {
            throw new BackupException(file, "is neither a folder that exists nor a name that ends in .tar.gz");
        }
        if (!Files.isDirectory(folder)) {
            throw new BackupException(folder, "there is no such folder");
        }
        if (folder.toRealPath().startsWith(data.toRealPath())) {
            throw new BackupException(file, "is inside the data folder, and would be lost with it");
        }
        if (!Files.isWritable(folder)) {
            throw new AccessDeniedException(folder.toString());
        }
        if (Files.exists(file) && !Archive.isBackup(file)) {
            throw new BackupException(file, "exists and is not a backup, so it is not replaced");
        }
        return folder;
    }

    private static void deleteAbandonedDrafts(Path folder, Instant now) throws IOException {
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, DRAFT + "*")) {
            for (Path draft : drafts) {
                if (Files.getLastModifiedTime(draft).toInstant().isBefore(now.minus(ABANDONED_AFTER))) {
                    Files.deleteIfExists(draft);
                }
            }
        }
    }

    /** Deletes the oldest dated backups beside one that was just taken, until {@code keep} are left with it. Returns those deleted. */
    public static List<Path> prune(Path taken, int keep) throws IOException {
        try (Stream<Path> files =
                Files.list(requireNonNull(taken.toAbsolutePath().getParent()))) {
            List<Path> old = files.filter(file ->
                            DATED_NAME.matcher(file.getFileName().toString()).matches())
                    .filter(file -> !file.endsWith(taken.getFileName()))
                    .sorted(Comparator.reverseOrder())
                    .skip(keep - 1L)
                    .toList();
            for (Path file : old) {
                Files.delete(file);
            }
            return old;
        }
    }
}
