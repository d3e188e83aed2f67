package io.deadband.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.DayResult;
import io.deadband.embedded.Installation;
import io.deadband.events.Json;
import io.deadband.files.DayRange;
import io.deadband.files.ForecastFile;
import io.deadband.files.Upload;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Assumptions;

/** A copy of a shipped case, to edit and to run commands on in this process. */
final class Trial {
    private static final Path CASES = Installation.current().shippedCase().getParent();

    final Path folder;
    final Path out;
    String printed = "";
    String said = "";

    Trial(Path scratch, String shipped) throws IOException {
        folder = scratch.resolve("case");
        out = scratch.resolve("out");
        PathUtils.copyDirectory(CASES.resolve(shipped), folder);
    }

    /** A copy of one of the small cases in the test resources' {@code inputs/}. */
    static Trial ofInput(Path scratch, String name) throws IOException {
        return new Trial(
                scratch,
                Path.of("src/test/resources/inputs", name).toAbsolutePath().toString());
    }

    Trial edit(String file, UnaryOperator<String> change) throws IOException {
        String before = Files.readString(folder.resolve(file));
        assertThat(change.apply(before)).as("the edit of " + file).isNotEqualTo(before);
        Files.writeString(folder.resolve(file), change.apply(before));
        return this;
    }

    Trial append(String file, String text) throws IOException {
        return edit(file, before -> before + "\n" + text + "\n");
    }

    int run(String command, String... options) {
        return execute(Stream.concat(Stream.of(command, folder.toString()), Stream.of(options)));
    }

    /** Runs the line in the case's file {@code command}, as if from the case's folder. */
    int runItsCommand() throws IOException {
        return execute(
                Stream.of(Files.readString(folder.resolve("command")).strip().split(" +", -1))
                        .map(word -> Files.exists(folder.resolve(word))
                                ? folder.resolve(word).toString()
                                : word));
    }

    <T> T result(String file, Class<T> type) throws IOException {
        return Json.read(Files.readAllBytes(out.resolve(file)), type);
    }

    int execute(Stream<String> arguments) {
        var outText = new StringWriter();
        var errText = new StringWriter();
        int status = Deadband.commandLine()
                .setOut(new PrintWriter(outText, true))
                .setErr(new PrintWriter(errText, true))
                .execute(Stream.concat(arguments, Stream.of("--out", out.toString()))
                        .toArray(String[]::new));
        printed = outText.toString();
        said = errText.toString();
        assertThat(said).doesNotContain("\tat ");
        return status;
    }

    /** A case that is others' data, from the folder that {@code DEADBAND_CASES} names or else {@code shared/cases} beside the checkout. Without it the test is skipped. */
    static String unshipped(String name) {
        Path folder = Installation.current()
                .home()
                .resolve(System.getenv().getOrDefault("DEADBAND_CASES", "../shared/cases"))
                .resolve(name);
        Assumptions.assumeTrue(Files.isDirectory(folder), "the case is not at hand");
        return folder.toString();
    }

    List<DayResult> solve(int days, String... options) throws IOException {
        assertThat(run(
                        "solve",
                        Stream.concat(Stream.of("--days", Integer.toString(days)), Stream.of(options))
                                .toArray(String[]::new)))
                .as(said)
                .isZero();
        List<DayResult> results = new ArrayList<>();
        try (Stream<Path> files = Files.list(out)) {
            for (Path file : files.filter(each -> each.toString().endsWith(".json"))
                    .sorted()
                    .toList()) {
                results.add(Json.read(Files.readAllBytes(file), DayResult.class));
            }
        }
        return results;
    }

    Case read() {
        return Case.read(
                folder,
                (files, site) ->
                        ForecastFile.read(Upload.of(files.forecastFile()), site, null, DayRange.ALL, notice -> {}),
                notice -> {});
    }

    static double firstMape(DayResult day) {
        return day.rounds().get(0).mapePercent();
    }
}
