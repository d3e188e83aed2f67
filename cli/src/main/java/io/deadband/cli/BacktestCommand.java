package io.deadband.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Outcome;
import io.deadband.customers.SimulatedFloor;
import io.deadband.delivery.Outturn;
import io.deadband.delivery.internal.Restatement;
import io.deadband.events.Json;
import io.deadband.files.DayRange;
import io.deadband.files.ForecastFile;
import io.deadband.files.InputException;
import io.deadband.files.Upload;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.study.Page;
import io.deadband.study.backtest.Backtest;
import io.deadband.study.backtest.Comparison;
import io.deadband.study.backtest.Reality;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "backtest",
        description = "Clears a case's days from its forecast, and runs them slot by slot on what came.",
        footer = {"%nExample:", "  deadband backtest my-site --actuals measured.csv"})
final class BacktestCommand extends Subcommand {
    @Parameters(paramLabel = "CASE", description = "A folder with site.yaml and forecast.csv.")
    Path path;

    @Option(
            names = "--actuals",
            paramLabel = "FILE",
            required = true,
            description = "What came, before any response, in a forecast's columns.")
    @Nullable
    Path actuals;

    @Mixin
    CaseOptions options;

    @Override
    public Integer call() throws IOException {
        Case input = Case.read(path, (folder, site) -> options.read(folder, site, null, this::say), this::say);
        Site site = input.site();
        Map<LocalDate, Forecast> came = readActuals(input);
        var report = new Report(site, outFolder(), this::say);
        var folder = OutFolder.make(outFolder());
        var operated = OutFolder.make(outFolder().resolve("operated"));
        var backtest = new Backtest(site, options.method, options.cold, new SimulatedFloor(input.simulated()));
        List<Backtest.Day> days = new ArrayList<>();
        for (Forecast forecast : input.days()) {
            Backtest.Day day =
                    backtest.run(forecast, Reality.of(requireNonNull(came.get(forecast.day())), input.simulated()));
            report.ended(forecast, options.method, requireNonNull(day.outcome()));
            if (!day.statement().deliveries().isEmpty()) {
                report.stated(
                        forecast.day(),
                        day.statement(),
                        outturn(input.site(), day).orElse(null));
            }
            operated.write(forecast.day() + ".json", Json.write(day.operated()));
            say(String.format(
                    Locale.ROOT,
                    "%s is run: the plant cost %,.2f %s",
                    forecast.day(),
                    day.plan().operation().netCost(),
                    site.currency()));
            days.add(day);
        }
        say("Running the same days by the day-ahead plan, and with hindsight");
        Comparison comparison = Comparison.of(site, days);
        folder.write("backtest.json", Json.write(comparison));
        folder.write("index.html", Page.of(comparison).getBytes(UTF_8));
        print(comparison);
        say("Open " + folder.path().resolve("index.html") + " for the tables and plots");
        return report.status();
    }

    /** Those of the case's days, on the same slots. */
    private Map<LocalDate, Forecast> readActuals(Case input) {
        Upload file = Upload.of(requireNonNull(actuals));
        List<Forecast> days = input.days();
        // What comes after the last day is of no use, so the site is read as one that looks no further.
        Site site = input.site().withTerms(input.site().terms().withRolling(null));
        Map<LocalDate, Forecast> read = ForecastFile.read(
                        file,
                        site,
                        options.prices(input.site()),
                        new DayRange(days.get(0).day(), days.size()),
                        this::say)
                .stream()
                .collect(Collectors.toMap(Forecast::day, day -> day));
        Map<LocalDate, Forecast> came = new HashMap<>();
        for (Forecast day : days) {
            Forecast actual = read.get(day.day());
            if (actual == null) {
                throw new InputException(file.name() + ": has no day " + day.day()
                        + ". Choose the days that it has with --from and --days");
            }
            came.put(day.day(), Reality.completed(actual, day));
        }
        return came;
    }

    private void print(Comparison comparison) {

        out().printf(
                        Locale.ROOT,
                        "%-28s  %16s  %14s  %12s  %10s%n",
                        "The plant",
                        "Cost " + comparison.currency(),
                        "Demand charge",
                        "Unserved kWh",
                        "Peak kW");
        Comparison.Ways total = comparison.total();
        for (var way : List.of(
                Map.entry("planned again in every slot", total.operated()),
                Map.entry("following the day-ahead plan", total.followingPlan()),
                Map.entry("with hindsight", total.hindsight()))) {
            Comparison.Account account = way.getValue();
            out().printf(
                            Locale.ROOT,
                            "%-28s  %,16.2f  %,14.2f  %,12.1f  %,10.1f%n",
                            way.getKey(),
                            account.cost(),
                            account.demandCharge(),
                            account.unservedKwh(),
                            account.peakKw());
        }
        if (comparison.aboveHindsightPercent() != null) {
            out().printf(
                            Locale.ROOT,
                            "Planning again cost %.2f%% more than hindsight.%n",
                            comparison.aboveHindsightPercent());
        }
    }

    private Optional<Outturn> outturn(Site site, Backtest.Day day) {
        return day.outcome() instanceof Outcome.Cleared cleared
                        && day.statement().isWhole()
                        && !site.aggregators().isEmpty()
                ? Restatement.of(site, day.forecast(), options.method.stimuli(), cleared)
                        .by(
                                day.statement().deliveries(),
                                new Restatement.Replanned(
                                        day.plan(), day.forecast().slots().count()))
                : Optional.empty();
    }
}
