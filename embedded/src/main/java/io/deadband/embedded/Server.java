package io.deadband.embedded;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A child process with a log and a pid file in the data folder. It can be started again after it has died. */
public final class Server implements AutoCloseable {
    private static final Duration START_PATIENCE = Duration.ofMinutes(5);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(10);
    private static final long LOG_BYTES = 20 << 20;

    /** What differs between kinds of server. */
    public interface Kind {
        /** Prepares whatever a start needs, and returns the command. */
        ProcessBuilder command() throws IOException;

        boolean isReady();

        /** The signal that stops it promptly and cleanly. */
        default String stopSignal() {
            return "TERM";
        }
    }

    private final String name;
    private final Kind kind;
    private final Path log;
    private final Path pidFile;
    private @Nullable Process process;

    public Server(DataFolder data, String name, Kind kind) throws IOException {
        this.name = name;
        this.kind = kind;
        this.log = data.folder("logs").resolve(name + ".log");
        this.pidFile = data.folder("run").resolve(name + ".pid");
    }

    public String name() {
        return name;
    }

    public Path log() {
        return log;
    }

    public synchronized void start() throws IOException {
        if (Files.exists(log) && Files.size(log) > LOG_BYTES) {
            Files.move(log, log.resolveSibling(name + ".log.1"), StandardCopyOption.REPLACE_EXISTING);
        }
        Process started = kind.command()
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
        process = started;
        started.getOutputStream().close();
        Leftovers.note(pidFile, started.toHandle());
    }

    public synchronized boolean isAlive() {
        return process != null && process.isAlive();
    }

    public boolean isReady() {
        return isAlive() && kind.isReady();
    }

    public void awaitReady() {
        if (!Polling.until(START_PATIENCE, () -> !isAlive() || kind.isReady()) || !isAlive()) {
            throw failure("did not start");
        }
    }

    /** Waits for a server that has one job and then exits. */
    void awaitSuccess() {
        if (!Polling.until(START_PATIENCE, () -> !isAlive())
                || requireNonNull(process).exitValue() != 0) {
            throw failure("failed");
        }
    }

    StackException failure(String what) {
        return new StackException(name + " " + what + "; see " + log);
    }

    /** Sends a signal, such as KILL or STOP, if the process runs. */
    public synchronized void signal(String signal) {
        if (process != null && process.isAlive()) {
            try {
                new ProcessBuilder("sh", "-c", "kill -s \"$0\" \"$1\"", signal, Long.toString(process.pid()))
                        .start()
                        .onExit()
                        .join();
            } catch (IOException e) {
                process.destroyForcibly();
            }
        }
    }

    /** Ends the process as {@code kill -9} does. */
    public synchronized void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    boolean isService() {
        return kind instanceof Service;
    }

    void askToStop() {
        signal(kind.stopSignal());
    }

    @Override
    public void close() throws IOException {
        askToStop();
        Polling.until(STOP_PATIENCE, () -> !isAlive());
        kill();
        Files.deleteIfExists(pidFile);
    }
}
