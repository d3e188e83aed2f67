package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.embedded.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The packaged command, run as a process of its own. */
final class Cli {
    static final Path HOME = Installation.current().home();

    /** The last release, which {@code ./deadband test} builds. */
    static final Path RELEASED = HOME.resolve(".tools/released");

    /** Release 0.1.0, likewise. */
    static final Path FIRST_RELEASE = HOME.resolve(".tools/first-release");

    record Result(int status, String out, String err) {}

    /** A command that is still running. */
    record Running(Process process, Path outFile, Path errFile) implements AutoCloseable {
        String out() throws IOException {
            return Files.readString(outFile);
        }

        String err() throws IOException {
            return Files.readString(errFile);
        }

        Result result() throws IOException, InterruptedException {
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).as(err()).isTrue();
            return new Result(process.exitValue(), out(), err());
        }

        @Override
        public void close() {
            process.destroy();
            process.onExit().join();
        }
    }

    private Cli() {}

    /** Starts the command in a folder, which also takes its default data and results. */
    static Running start(Path folder, Object... arguments) throws IOException {
        return startFrom(HOME, folder, arguments);
    }

    static Running startFrom(Path home, Path folder, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.library.path=" + System.getProperty("java.library.path"),
                "-Ddeadband.home=" + home,
                "-jar",
                home.resolve("cli/target/deadband.jar").toString()));
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        return new Running(
                new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .redirectOutput(out.toFile())
                        .redirectError(err.toFile())
                        .start(),
                out,
                err);
    }

    static Result run(Path folder, Object... arguments) throws IOException, InterruptedException {
        try (Running running = start(folder, arguments)) {
            return running.result();
        }
    }

    /** Runs a command of this checkout or of a release, which must succeed. */
    static Result succeed(Path home, Path folder, Object... arguments) throws IOException, InterruptedException {
        try (Running running = startFrom(home, folder, arguments)) {
            Result result = running.result();
            assertThat(result.status()).as(result.err()).isZero();
            return result;
        }
    }

    static Path shipped(String name) {
        return HOME.resolve("cases").resolve(name);
    }
}
