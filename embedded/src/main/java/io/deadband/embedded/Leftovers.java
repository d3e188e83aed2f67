package io.deadband.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Knows the servers of a data folder by process id and start time, so that an id since reused is left alone. */
final class Leftovers {
    private static final Duration SAME_START = Duration.ofSeconds(2);
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private Leftovers() {}

    /** Writes the id on the first line, for people, and the start time on the second. */
    static void note(Path pidFile, ProcessHandle process) throws IOException {
        DataFolder.writePrivately(
                pidFile,
                (process.pid() + "\n" + process.info().startInstant().orElseGet(Instant::now) + "\n").getBytes(UTF_8));
    }

    /** Kills what still runs of the servers noted in a folder. All of them recover from that. */
    static void end(Path folder) throws IOException {
        List<ProcessHandle> left = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".pid")).toList()) {
                noted(Files.readAllLines(file)).ifPresent(process -> {
                    left.add(process);
                    process.descendants().forEach(left::add);
                });
                Files.delete(file);
            }
        }
        left.forEach(ProcessHandle::destroyForcibly);
        // A killed process that nobody reaps has no command any more.
        Polling.until(
                PATIENCE,
                () -> left.stream()
                        .noneMatch(process ->
                                process.isAlive() && process.info().command().isPresent()));
    }

    private static Optional<ProcessHandle> noted(List<String> lines) {
        Instant started = Instant.parse(lines.get(1));
        return ProcessHandle.of(Long.parseLong(lines.get(0)))
                .filter(process -> process.info()
                        .startInstant()
                        .filter(start -> Duration.between(start, started).abs().compareTo(SAME_START) < 0)
                        .isPresent());
    }
}
