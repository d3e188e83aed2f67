package io.deadband.embedded.internal.backup;

import static java.util.Objects.requireNonNull;

import io.deadband.embedded.StackException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The files of a running broker as they were at one instant, which is what {@code kill -9} would have left. So the
 * topics, the transactions and the groups' offsets agree with each other, and Kafka recovers from them as from a crash.
 *
 * <p>Kafka appends to a file or replaces it whole. If two listings in a row show the same files at the same lengths,
 * all files had those lengths at the instant between the listings. They are held open from then on, so their first
 * bytes can still be read after Kafka has appended to, replaced or deleted them.
 */
final class BrokerSnapshot implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    /** Kafka changes its indexes in place. Without them, and with no note of what is sound, it rebuilds them from the logs. */
    private static final Pattern LEFT_OUT = Pattern.compile(
            ".*\\.(time|txn)?index(\\.\\w+)?|recovery-point-offset-checkpoint|\\.kafka_cleanshutdown|\\.lock");

    /** @param identity tells a file from another that has taken its name */
    record Part(Path path, Object identity, long bytes) {}

    private final Map<Object, FileChannel> held = new HashMap<>();
    private Set<Part> parts = Set.of();

    private BrokerSnapshot() {}

    static BrokerSnapshot of(Path folder) throws IOException {
        var snapshot = new BrokerSnapshot();
        try {
            Instant giveUp = Instant.now().plus(PATIENCE);
            while (!snapshot.isUnchanged(folder)) {
                if (Instant.now().isAfter(giveUp)) {
                    throw new StackException("Kafka wrote to " + folder + " without a pause for " + PATIENCE.toMinutes()
                            + " minutes; try again later");
                }
            }
            return snapshot;
        } catch (IOException | RuntimeException e) {
            snapshot.close();
            throw e;
        }
    }

    /** Lists the folder again, and opens the files that are new. */
    private boolean isUnchanged(Path folder) throws IOException {
        try {
            Set<Part> listed = list(folder);
            if (!listed.isEmpty() && listed.equals(parts)) {
                return true;
            }
            for (Part part : listed) {
                if (!held.containsKey(part.identity())) {
                    hold(part);
                }
            }
            parts = listed;
        } catch (NoSuchFileException e) {
            if (!Files.isDirectory(folder)) {
                throw e;
            }
            parts = Set.of();
        }
        return false;
    }

    private void hold(Part part) throws IOException {
        FileChannel file = FileChannel.open(part.path());
        try {
            if (!part.identity()
                    .equals(Files.readAttributes(part.path(), BasicFileAttributes.class)
                            .fileKey())) {
                throw new NoSuchFileException(part.path().toString(), null, "was replaced");
            }
            held.put(part.identity(), file);
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    private static Set<Part> list(Path folder) throws IOException {
        Set<Part> listed = new HashSet<>();
        Files.walkFileTree(
                folder, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                    @Override
                    public FileVisitResult visitFile(Path file, BasicFileAttributes found) {
                        if (!LEFT_OUT.matcher(file.getFileName().toString()).matches()) {
                            listed.add(new Part(file, found.fileKey(), found.size()));
                        }
                        return FileVisitResult.CONTINUE;
                    }
                });
        return listed;
    }

    List<Part> parts() {
        return parts.stream().sorted(Comparator.comparing(Part::path)).toList();
    }

    void copy(Part part, OutputStream out) throws IOException {
        FileChannel file = requireNonNull(held.get(part.identity()));
        WritableByteChannel target = Channels.newChannel(out);
        for (long done = 0; done < part.bytes(); ) {
            long copied = file.transferTo(done, part.bytes() - done, target);
            if (copied == 0) {
                throw new IOException(part.path() + " was cut short while it was read; try again");
            }
            done += copied;
        }
    }

    @Override
    public void close() throws IOException {
        for (FileChannel file : held.values()) {
            file.close();
        }
    }
}
