package io.deadband.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.deadband.events.Json;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;

/** The folder that holds all embedded state, locked for one command at a time. */
public final class DataFolder implements AutoCloseable {
    private static final String LOCK = "lock";
    private static final String ENDPOINTS = "endpoints.json";

    private static final SecureRandom RANDOM = new SecureRandom();

    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    /** Locks a folder and ends the servers that a killed command left in it. None if another command holds it. */
    public static Optional<DataFolder> claim(Path folder, String command) throws IOException {
        Path root = Files.createDirectories(folder).toRealPath();
        FileChannel lock = FileChannel.open(root.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            lock.close();
            return Optional.empty();
        }
        lock.truncate(0)
                .write(UTF_8.encode(
                        command + ", process " + ProcessHandle.current().pid()));
        var data = new DataFolder(root, lock);
        Leftovers.end(data.folder("run"));
        return Optional.of(data);
    }

    /** Whether any command has claimed a folder, so that it may hold history. */
    public static boolean isUsed(Path folder) {
        return Files.exists(folder.resolve(LOCK));
    }

    /** The command that last claimed a folder, and its process. */
    public static String holder(Path folder) throws IOException {
        return Files.readString(folder.resolve(LOCK));
    }

    /** Where the servers of the folder's last {@code run} or {@code up} listen, once they were ready. */
    public static Optional<Endpoints> endpoints(Path folder) throws IOException {
        Path file = folder.resolve(ENDPOINTS);
        return Files.exists(file)
                ? Optional.of(Json.read(Files.readAllBytes(file), Endpoints.class))
                : Optional.empty();
    }

    public Path root() {
        return root;
    }

    public Path folder(String name) throws IOException {
        return Files.createDirectories(root.resolve(name));
    }

    public Path secretFile(String name) {
        return root.resolve("secrets").resolve(name);
    }

    /** A random secret that is made once and kept where only its owner can read it. */
    public String secret(String name) throws IOException {
        Path file = secretFile(name);
        if (!Files.exists(file)) {
            byte[] random = new byte[20];
            RANDOM.nextBytes(random);
            writePrivately(file, HexFormat.of().formatHex(random).getBytes(UTF_8));
        }
        return Files.readString(file).strip();
    }

    void publish(Endpoints endpoints) throws IOException {
        writePrivately(root.resolve(ENDPOINTS), Json.write(endpoints));
    }

    void withdrawEndpoints() throws IOException {
        Files.deleteIfExists(root.resolve(ENDPOINTS));
    }

    /** Writes a file whole or not at all, for its owner's eyes. */
    public static void writePrivately(Path file, byte[] content) throws IOException {
        Path draft = Files.createTempFile(
                Files.createDirectories(requireNonNull(file.getParent())),
                ".draft",
                "",
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        Files.write(draft, content, StandardOpenOption.SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
