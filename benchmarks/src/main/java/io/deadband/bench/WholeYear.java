package io.deadband.bench;

import io.deadband.embedded.Service;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code run} against {@code solve} on the case with the most days, and whether time or memory creep. */
final class WholeYear implements Benchmark {
    private static final List<String> SERVERS = List.of(Service.PRICING, Service.HISTORY, Service.AGGREGATORS, "kafka");

    @Override
    public String name() {
        return "year";
    }

    @Override
    public void run(Workbench bench) throws IOException, InterruptedException {
        Path folder = bench.cases().stream()
                .max(Comparator.comparingInt(path -> Subject.read(path).days().size()))
                .orElseThrow();
        int days = Subject.read(folder).days().size();
        Path data = bench.scratch().resolve("data");
        String out = bench.scratch().resolve("out").toString();
        TimedCommand solve = TimedCommand.run(List.of("solve", folder.toString(), "--out", out), day -> {});

        Set<Integer> marks =
                IntStream.of(days / 4, days / 2, 3 * days / 4, days - 1).boxed().collect(Collectors.toSet());
        List<String> memory = new ArrayList<>();
        TimedCommand run =
                TimedCommand.run(List.of("run", folder.toString(), "--data", data.toString(), "--out", out), day -> {
                    if (marks.contains(day)) {
                        memory.add("  day " + day + ": "
                                + SERVERS.stream()
                                        .map(server -> server + " " + residentMb(data, server))
                                        .collect(Collectors.joining(", ")));
                    }
                });

        bench.print(
                "%s, %d days. solve: %.1f s. run: %.1f s, of which start-up %.1f s.",
                folder.getFileName(), days, solve.seconds(), run.seconds(), run.readySeconds());
        bench.print("run less start-up is %.2f times solve.", (run.seconds() - run.readySeconds()) / solve.seconds());
        if (days > 10) {
            bench.print(
                    "A day of run: %.0f ms around day 10, %.0f ms midway, %.0f ms at the end (medians of up to 10 days). The slowest: %.0f ms.",
                    run.dayMs(5, 15),
                    run.dayMs(days / 2 - 5, days / 2 + 5),
                    run.dayMs(days - 10, days),
                    IntStream.range(1, days)
                            .mapToDouble(day -> run.dayMs(day, day + 1))
                            .max()
                            .orElseThrow());
        }
        bench.print("Resident MB, each with a heap of at most 512:%n%s", String.join("\n", memory));
    }

    private static long residentMb(Path data, String server) {
        try {
            String pid = Files.readAllLines(data.resolve("run").resolve(server + ".pid"))
                    .get(0);
            return Files.readAllLines(Path.of("/proc", pid, "status")).stream()
                    .filter(line -> line.startsWith("VmRSS"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                    .sum();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
