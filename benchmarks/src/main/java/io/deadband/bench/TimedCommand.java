package io.deadband.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.embedded.Installation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run of the launcher, as a user would make it, with the moment of each line of progress.
 *
 * @param readySeconds until the last server was ready; zero for a command that starts none
 * @param daySeconds until each day's first round had closed
 */
record TimedCommand(double seconds, double readySeconds, List<Double> daySeconds) {

    /** @param onDay is told the number of each day as it comes */
    static TimedCommand run(List<String> arguments, Consumer<Integer> onDay) throws IOException, InterruptedException {
        List<String> command = Stream.concat(
                        Stream.of(Installation.current()
                                .home()
                                .resolve("deadband")
                                .toString()),
                        arguments.stream())
                .toList();
        long started = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        double ready = 0;
        List<Double> days = new ArrayList<>();
        String last = "";
        try (var lines = process.errorReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                last = line;
                if (line.endsWith(" is ready")) {
                    ready = Workbench.secondsSince(started);
                } else if (line.contains(" round 1: ")) {
                    days.add(Workbench.secondsSince(started));
                    onDay.accept(days.size());
                }
            }
        }
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " failed: " + last);
        }
        return new TimedCommand(Workbench.secondsSince(started), ready, days);
    }

    /** The median milliseconds of the days from one number up to another. */
    double dayMs(int from, int to) {
        return 1000
                * Workbench.median(IntStream.range(Math.max(1, from), Math.min(to, daySeconds.size()))
                        .mapToDouble(day -> daySeconds.get(day) - daySeconds.get(day - 1)));
    }
}
