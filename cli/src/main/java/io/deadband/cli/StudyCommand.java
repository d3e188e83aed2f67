package io.deadband.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.events.Json;
import io.deadband.files.InputException;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.study.Findings;
import io.deadband.study.Page;
import io.deadband.study.Study;
import io.deadband.study.scenario.Scenario;
import io.deadband.study.trial.UnservedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;

@Command(
        name = "study",
        description = "Runs the paper's scenarios and experiments on one day, and writes study.json and index.html.",
        modelTransformer = StudyCommand.OwnOptions.class,
        footer = {"%nExamples:", "  deadband study", "  deadband study cases/park-mixed --from 2026-04-04 --days 5"})
final class StudyCommand extends Subcommand {
    private static final int USUAL_DAYS = 14;

    @Parameters(
            paramLabel = "CASE",
            arity = "0..1",
            description = "A folder with site.yaml, forecast.csv and aggregators/ (default: the shipped park).")
    @Nullable
    Path path;

    @Mixin
    CaseOptions options;

    /** A study runs every method, warm and cold, so there is neither to choose, and its days mean another thing. */
    static final class OwnOptions implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            OptionSpec days = command.findOption("--days");
            return command.remove(command.findOption("--method"))
                    .remove(command.findOption("--cold"))
                    .remove(days)
                    .addOption(days.toBuilder()
                            .description("Over how many days to set a warm start against a cold one (default: up to "
                                    + USUAL_DAYS + ").")
                            .build());
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Case input = readCase();
        var folder = OutFolder.make(outFolder());
        List<Forecast> days = input.days().stream()
                .limit(Objects.requireNonNullElse(options.days, USUAL_DAYS))
                .toList();
        say("Studying " + input.site().id() + " on " + days.get(0).day() + ", and warm start over " + days.size()
                + " of " + input.days().size() + " days. This takes minutes.");
        Findings findings;
        try {
            findings = Study.run(
                    input.site(), input.simulated(), days, Runtime.getRuntime().availableProcessors(), this::say);
        } catch (UnservedException e) {
            say(days.get(0).day() + " could not be cleared: " + e.getMessage());
            return Deadband.DAY_FAILED;
        }
        folder.write("study.json", Json.write(findings));
        folder.write("index.html", Page.of(findings).getBytes(UTF_8));
        print(findings);
        say("Open " + folder.path().resolve("index.html") + " for the tables and plots; study.json has their figures");
        return Deadband.DONE;
    }

    private Case readCase() {
        Case input =
                Case.read(orShipped(path), (folder, site) -> options.read(folder, site, null, this::say), this::say);
        if (!input.outsiders().isEmpty()) {
            throw new InputException(input.outsiders().stream()
                    .map(id -> input.folder().aggregatorFile(id) + ": is missing. A study simulates every aggregator,"
                            + " so describe the customers of " + id + " there, or take it out of site.yaml")
                    .toList());
        }
        input.site().aggregators().stream()
                .filter(Aggregator::passive)
                .findAny()
                .ifPresent(passive -> {
                    throw new InputException(input.folder().siteFile() + ": " + passive.id()
                            + " has answers: false. A study compares ways to learn from answers, so remove that key");
                });
        return input;
    }

    private void print(Findings findings) {
        String money = " " + findings.currency();
        out().printf(
                        Locale.ROOT,
                        "%8s  %-13s  %12s  %12s  %12s  %8s  %9s  %12s%n",
                        "Scenario",
                        "Method",
                        "Profit" + money,
                        "Cost" + money,
                        "Emissions kg",
                        "MAPE",
                        "RMSE kW",
                        "Interactions");
        for (Scenario row : findings.scenarios()) {
            out().printf(
                            Locale.ROOT,
                            "%8d  %-13s  %,12.2f  %,12.2f  %,12.0f  %7.3f%%  %,9.2f  %,12d%n",
                            row.scenario(),
                            row.method(),
                            row.profit(),
                            row.cost(),
                            row.emissionsKg(),
                            row.mapePercent(),
                            row.rmseKw(),
                            row.interactions());
        }
    }
}
