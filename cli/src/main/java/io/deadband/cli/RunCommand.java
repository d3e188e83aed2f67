package io.deadband.cli;

import io.deadband.embedded.DataFolder;
import io.deadband.embedded.Stack;
import io.deadband.events.Entry;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;

@Command(
        name = "run",
        description = "Starts Kafka, PostgreSQL and the services, clears a case's days through them, and stops.",
        footer = {"%nExamples:", "  deadband run", "  deadband run cases/park --from 2026-04-04 --days 2"})
final class RunCommand extends StackCommand {

    @Override
    public Integer call() throws IOException, InterruptedException {
        Case input = readCase(true);
        Stack.Market market = input.market();
        List<Entry.Inputs> days = requests(input, market);
        Meters meters = readMeters(input);
        var report = new Report(input.site(), outFolder(), this::say);
        try (DataFolder data = claimData();
                Stack stack = start(data, input, market, Map.of("DEADBAND_SCHEDULES", "false"))) {
            clear(stack, input.site(), days, meters, report);
            return report.finish(out());
        }
    }

    @Override
    boolean estimatesAtOnce() {
        return true;
    }
}
