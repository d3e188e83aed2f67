package io.deadband.bench;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** How long {@code run} takes to its first round, and which process has used the processor by then. */
final class StartUp implements Benchmark {
    private static final int RUNS = 3;
    private static final LocalDate FIRST_DAY = LocalDate.of(2026, 4, 1);
    private static final Pattern PROGRAM =
            Pattern.compile("BrokerMain|/(\\w+-service|history-store)/target/|deadband\\.jar run");

    @Override
    public String name() {
        return "start";
    }

    @Override
    public void run(Workbench bench) throws IOException, InterruptedException {
        for (int earlier = 0; earlier < RUNS; earlier++) {
            Map<String, Double> processorSeconds = new TreeMap<>();
            TimedCommand run = TimedCommand.run(
                    List.of(
                            "run",
                            "--from",
                            FIRST_DAY.plusDays(earlier).toString(),
                            "--days",
                            "1",
                            "--data",
                            bench.scratch().resolve("data").toString(),
                            "--out",
                            bench.scratch().resolve("out").toString()),
                    day -> ProcessHandle.current()
                            .descendants()
                            .map(ProcessHandle::info)
                            .forEach(process -> processorSeconds.merge(
                                    nameOf(process),
                                    process.totalCpuDuration()
                                                    .orElse(Duration.ZERO)
                                                    .toMillis()
                                            / 1000.0,
                                    Double::sum)));
            bench.print(
                    "In a %s data folder: ready after %.1f s, first round after %.1f s, done after %.1f s.",
                    earlier == 0 ? "new" : "used",
                    run.readySeconds(),
                    run.daySeconds().get(0),
                    run.seconds());
            processorSeconds.forEach((name, seconds) -> bench.print("  %-20s %5.1f processor seconds", name, seconds));
        }
    }

    private static String nameOf(ProcessHandle.Info process) {
        return PROGRAM.matcher(process.commandLine().orElse(""))
                .results()
                .findFirst()
                .map(StartUp::nameOf)
                .orElse("PostgreSQL");
    }

    private static String nameOf(MatchResult program) {
        if (program.group(1) != null) {
            return program.group(1);
        }
        return program.group().equals("BrokerMain") ? "Kafka" : "the command";
    }
}
