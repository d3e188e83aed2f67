package io.deadband.embedded.internal.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.kafka.common.utils.Utils;

/**
 * The format of a backup: a gzipped tar of a data folder without its database, which the next start rebuilds from the
 * journal. Its first entry is an empty file that names the format.
 */
final class Archive {
    static final String TOPICS = "kafka/log";

    private static final String FORMAT = "deadband-backup-1";
    private static final List<String> SMALL_FILES = List.of("secrets", "ports.properties", "work/clock.json");
    private static final int BUFFER_BYTES = 1 << 16;

    private Archive() {}

    static void write(Path data, Path file) throws IOException {
        try (BrokerSnapshot topics = BrokerSnapshot.of(data.resolve(TOPICS));
                OutputStream out = Files.newOutputStream(file);
                var tar = new TarArchiveOutputStream(new GZIPOutputStream(out, BUFFER_BYTES), UTF_8.name())) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
            begin(tar, FORMAT, 0);
            tar.closeArchiveEntry();
            // After the snapshot, so that a played clock is not behind the journal.
            for (Path small : smallFiles(data)) {
                byte[] content = Files.readAllBytes(small);
                begin(tar, data.relativize(small).toString(), content.length);
                tar.write(content);
                tar.closeArchiveEntry();
            }
            for (BrokerSnapshot.Part part : topics.parts()) {
                begin(tar, data.relativize(part.path()).toString(), part.bytes());
                topics.copy(part, tar);
                tar.closeArchiveEntry();
            }
        }
        Utils.flushFileIfExists(file);
    }

    private static List<Path> smallFiles(Path data) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String name : SMALL_FILES) {
            Path path = data.resolve(name);
            if (Files.isDirectory(path)) {
                try (Stream<Path> inside = Files.list(path)) {
                    inside.filter(Files::isRegularFile).sorted().forEach(files::add);
                }
            } else if (Files.exists(path)) {
                files.add(path);
            }
        }
        return files;
    }

    private static void begin(TarArchiveOutputStream tar, String name, long bytes) throws IOException {
        var entry = new TarArchiveEntry(name);
        entry.setSize(bytes);
        entry.setMode(0100600);
        tar.putArchiveEntry(entry);
    }

    /** Whether a file begins as a backup does. */
    static boolean isBackup(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            try (var tar = new TarArchiveInputStream(new GZIPInputStream(in))) {
                TarArchiveEntry first = tar.getNextEntry();
                return first != null && first.getName().equals(FORMAT);
            } catch (IOException otherFormat) {
                return false;
            }
        }
    }

    /** Unpacks a backup into an empty folder. */
    static void unpack(Path file, Path folder) throws IOException {
        try (InputStream in = Files.newInputStream(file);
                var unzipped = new GZIPInputStream(in, BUFFER_BYTES);
                var tar = new TarArchiveInputStream(unzipped, UTF_8.name())) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (!entry.getName().equals(FORMAT)) {
                    Path target = entry.resolveIn(folder);
                    Files.createDirectories(requireNonNull(target.getParent()));
                    Files.copy(tar, target);
                    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-------"));
                    Utils.flushFileIfExists(target);
                }
            }
        }
    }

    /** Reads a backup to its end, where gzip has its checksum. */
    static void verify(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file);
                var unzipped = new GZIPInputStream(in, BUFFER_BYTES)) {
            unzipped.transferTo(OutputStream.nullOutputStream());
        } catch (ZipException | EOFException e) {
            throw new BackupException(file, "is damaged or cut short");
        }
    }
}
