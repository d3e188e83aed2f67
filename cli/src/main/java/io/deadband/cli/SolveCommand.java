package io.deadband.cli;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.Memory;
import io.deadband.clearing.Outcome;
import io.deadband.customers.SimulatedFloor;
import io.deadband.delivery.Readings;
import io.deadband.delivery.Statement;
import io.deadband.delivery.Uncleared;
import io.deadband.delivery.internal.Restatement;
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
        var meters = new Meters(meterFile, input, false, this::say);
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
                    Statement statement = Statement.of(awards, readings(meters, forecast, awards), input.site());
                    memory.remember(awards, statement);
                    report.stated(
                            forecast.day(),
                            statement,
                            Restatement.of(input.site(), forecast, options.method.stimuli(), cleared)
                                    .by(statement)
                                    .orElse(null));
                }
            } else if (!meters.isEmpty()) {
                Statement statement =
                        Statement.ofUncleared(forecast, readings(meters, forecast, List.of()), input.site());
                report.stated(forecast.day(), statement, null);
                if (statement.isWhole()) {
                    say(forecast.day() + ": " + Uncleared.NOTICE);
                }
            }
        }
        return report.finish(out());
    }

    private static List<Readings> readings(Meters meters, Forecast day, List<Answer> awards) {
        return meters.of(day, awards).stream()
                .map(each ->
                        meters.areAccepted() ? each.withOrigin(each.origin().asAccepted()) : each)
                .toList();
    }
}
