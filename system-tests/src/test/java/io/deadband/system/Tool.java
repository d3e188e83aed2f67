package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;

/** Runs a program of this machine, or a script of the checkout, to its end. */
final class Tool {

    private Tool() {}

    static ProcessBuilder command(Object... words) {
        return new ProcessBuilder(
                new ArrayList<>(Arrays.stream(words).map(Object::toString).toList()));
    }

    static Cli.Result run(ProcessBuilder command) {
        try {
            Path out = Files.createTempFile("out", ".txt");
            Path err = Files.createTempFile("err", ".txt");
            try (var running = new Cli.Running(
                    command.redirectOutput(out.toFile())
                            .redirectError(err.toFile())
                            .start(),
                    out,
                    err)) {
                return running.result();
            } finally {
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** What a command prints, which must succeed. */
    static String output(ProcessBuilder command) {
        Cli.Result result = run(command);
        assertThat(result.status())
                .as("%s: %s%s", command.command(), result.out(), result.err())
                .isZero();
        return result.out();
    }

    static String output(Object... words) {
        return output(command(words));
    }

    /** Copies a stopped data folder, or one that holds it. */
    static Path copy(Path from, Path to) throws IOException {
        output(
                "bash",
                "-o",
                "pipefail",
                "-c",
                "tar -czSf - -C \"$0\" . | tar -xzf - -C \"$1\"",
                from,
                Files.createDirectories(to));
        return to;
    }
}
