package io.deadband.cli;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.Memory;
import io.deadband.clearing.Outcome;
import io.deadband.customers.SimulatedFloor;
import io.deadband.delivery.Statement;
import io.deadband.response.Answer;
import io.deadband.site.Forecast;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "solve",
        description = "Clears a case's days in one process, with no broker or database.",
        footer = {"%nExample:", "  deadband solve cases/park-mixed --days 7"})
final class SolveCommand extends Subcommand {
    @Parameters(paramLabel = "CASE", description = "A folder with site.yaml and forecast.csv.")
    Path path;

    @Mixin
    CaseOptions options;

    @Mixin
    Meters.Source meterFile;

    @Override
    public Integer call() throws IOException {
        Case input = Case.read(path, (folder, site) -> options.read(folder, site, null, this::say), this::say);
        if (!input.awaited().isEmpty()) {
            say("Outside aggregators cannot answer without a broker, so these stay at their baselines: "
                    + String.join(", ", input.awaited()));
        }
        var meters = new Meters(meterFile, input, this::say);
        var report = new Report(input.site(), outFolder(), this::say);
        var memory = new Memory();
        for (Forecast forecast : input.days()) {
            var floor = new SimulatedFloor(
                    input.simulated(),
                    round -> report.round(forecast.day(), round.number(), round.mapePercent(), round.totals()));
            Outcome outcome = new Clearing(
                            input.site(),
                            forecast,
                            options.method,
                            options.cold
                                    ? memory.warmStart().cold()
                                    : memory.warmStart(input.site(), forecast, options.method),
                            floor)
                    .run();
            report.ended(forecast, options.method, outcome);
            if (outcome instanceof Outcome.Cleared cleared) {
                memory.remember(cleared);
                if (!meters.isEmpty()) {
                    List<Answer> awards = cleared.round().commitments();
                    Statement statement = Statement.of(
                            awards,
                            meters.of(forecast, awards),
                            input.site().deviation(),
                            input.site().currency());
                    memory.remember(awards, statement);
                    if (statement.isWhole()) {
                        report.stated(forecast.day(), statement.charges());
                    } else {
                        report.unstated(forecast.day(), statement.missing());
                    }
                }
            }
        }
        return report.finish(out());
    }
}
