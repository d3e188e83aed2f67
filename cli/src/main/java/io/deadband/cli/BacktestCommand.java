package io.deadband.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Outcome;
import io.deadband.customers.SimulatedFloor;
import io.deadband.delivery.Outturn;
import io.deadband.delivery.internal.Restatement;
import io.deadband.events.Json;
import io.deadband.files.InputException;
import io.deadband.files.Upload;
import io.deadband.site.Site;
import io.deadband.study.Page;
import io.deadband.study.backtest.Backtest;
import io.deadband.study.backtest.Comparison;
import io.deadband.study.backtest.Reality;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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

    @Option(
            names = "--own-forecasts",
            description =
                    "Forecast each day from the actuals before it, as a site that runs by itself does. The first day is then the 29th, unless --from is given.")
    boolean ownForecasts;

    @Mixin
    CaseOptions options;

    @Override
    public Integer call() throws IOException {
        if (ownForecasts && (options.forecast != null || options.gridPrices != null || options.state != null)) {
            throw new InputException(
                    "--own-forecasts takes all from the actuals, so leave out --forecast, --grid-prices and --state");
        }
        Case input = Case.read(
                path,
                (folder, site) -> ownForecasts ? List.of() : options.read(folder, site, null, this::say),
                this::say);
        Site site = input.site();
        Upload file = Upload.of(requireNonNull(actuals));
        BacktestDays given = ownForecasts
                ? BacktestDays.forecastFrom(file, site, options, this::say)
                : BacktestDays.of(input, file, options, this::say);
        var report = new Report(site, outFolder(), this::say);
        var folder = OutFolder.make(outFolder());
        var operated = OutFolder.make(outFolder().resolve("operated"));
        var backtest = new Backtest(site, options.method, options.cold, new SimulatedFloor(input.simulated()));
        List<Backtest.Day> days = new ArrayList<>();
        backtest.run(
                given.dates(),
                given.forecasts(),
                day -> Reality.of(given.actuals(day, site), input.simulated()),
                day -> {
                    write(day, site, report, operated);
                    days.add(day);
                });
        say("Running the same days by the day-ahead plan, and with hindsight");
        Comparison comparison = Comparison.of(site, days);
        folder.write("backtest.json", Json.write(comparison));
        folder.write("index.html", Page.of(comparison).getBytes(UTF_8));
        print(comparison);
        say("Open " + folder.path().resolve("index.html") + " for the tables and plots");
        return report.status();
    }

    private void write(Backtest.Day day, Site site, Report report, OutFolder operated) {
        LocalDate date = day.forecast().day();
        try {
            report.ended(day.forecast(), options.method, requireNonNull(day.outcome()));
            if (!day.statement().deliveries().isEmpty()) {
                report.stated(date, day.statement(), outturn(site, day).orElse(null));
            }
            operated.write(date + ".json", Json.write(day.operated()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        say(String.format(
                Locale.ROOT,
                "%s is run: the plant cost %,.2f %s",
                date,
                day.plan().plantCost(),
                site.currency()));
    }

    private void print(Comparison comparison) {

        out().printf(
                        Locale.ROOT,
                        "%-28s  %16s  %14s  %12s  %10s  %12s%n",
                        "The plant",
                        "Cost " + comparison.currency(),
                        "Demand charge",
                        "Unserved kWh",
                        "Peak kW",
                        "Spilt kWh");
        Comparison.Ways total = comparison.total();
        for (var way : List.of(
                Map.entry("planned again in every slot", total.operated()),
                Map.entry("following the day-ahead plan", total.followingPlan()),
                Map.entry("with hindsight", total.hindsight()))) {
            Comparison.Account account = way.getValue();
            out().printf(
                            Locale.ROOT,
                            "%-28s  %,16.2f  %,14.2f  %,12.1f  %,10.1f  %,12.1f%n",
                            way.getKey(),
                            account.cost(),
                            account.demandCharge(),
                            account.unservedKwh(),
                            account.peakKw(),
                            account.spiltKwh());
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
