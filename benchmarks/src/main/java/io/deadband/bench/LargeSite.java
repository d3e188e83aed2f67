package io.deadband.bench;

import io.deadband.clearing.DayResult;
import io.deadband.events.Json;
import io.deadband.events.RequestLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Two days through the whole stack with ten times the aggregators, up to the most that the services take. */
final class LargeSite implements Benchmark {
    private static final List<Integer> COUNTS =
            List.of(RequestLimits.MEASURED_AGGREGATORS / 10, RequestLimits.MEASURED_AGGREGATORS);

    @Override
    public String name() {
        return "crowd";
    }

    @Override
    public void run(Workbench bench) throws IOException, InterruptedException {
        bench.print(
                "%-12s %8s %11s %11s %7s %7s",
                "Aggregators", "Whole s", "Start-up s", "Clearing s", "Rounds", "Silent");
        for (int count : COUNTS) {
            Path out = bench.scratch().resolve("out-" + count);
            TimedCommand run = TimedCommand.run(
                    List.of(
                            "run",
                            Crowd.write(bench.scratch(), count).toString(),
                            "--days",
                            "2",
                            "--data",
                            bench.scratch().resolve("data-" + count).toString(),
                            "--out",
                            out.toString()),
                    day -> {});
            List<DayResult.RoundResult> rounds = new ArrayList<>();
            try (Stream<Path> files = Files.list(out)) {
                for (Path file :
                        files.filter(path -> path.toString().endsWith(".json")).toList()) {
                    rounds.addAll(
                            Json.read(Files.readAllBytes(file), DayResult.class).rounds());
                }
            }
            bench.print(
                    "%-12d %8.0f %11.0f %11.0f %7d %7d",
                    count,
                    run.seconds(),
                    run.readySeconds(),
                    run.seconds() - run.readySeconds(),
                    rounds.size(),
                    rounds.stream().mapToInt(round -> round.silent().size()).sum());
        }
    }
}
