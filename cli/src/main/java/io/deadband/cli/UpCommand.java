package io.deadband.cli;

import io.deadband.embedded.DataFolder;
import io.deadband.embedded.EndedDays;
import io.deadband.embedded.Endpoints;
import io.deadband.embedded.MarketClient;
import io.deadband.embedded.Services;
import io.deadband.embedded.Stack;
import io.deadband.embedded.StackException;
import io.deadband.embedded.internal.ClockFile;
import io.deadband.embedded.internal.RunningSite;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Entry;
import io.deadband.events.StatementStatus;
import io.deadband.site.Site;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "up",
        description = {
            "Starts Kafka, PostgreSQL and the services, and takes forecasts over HTTP until Ctrl-C.",
            "Each day is written to --out, and an edit to the case applies to the next forecast.",
            "Days chosen with --from, --days or --forecast are cleared first.",
            "A site with a schedule runs by itself, and --actuals plays it on a clock of its own."
        },
        footer = {
            "%nExamples:",
            "  deadband up cases/park --days 7",
            "  deadband up cases/live --actuals cases/live/actuals.csv --now 2026-04-13T00:00 --speed 1200"
        })
final class UpCommand extends StackCommand {

    @Mixin
    PlayOptions play;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Case input = readCase(options.choosesDays());
        Stack.Market market = input.market();
        List<Entry.Inputs> days = requests(input, market);
        Meters meters = readMeters(input);
        var report = new Report(input.site(), outFolder(), this::say);
        var watch = new CaseWatch(input, this::say);
        Optional<Player> player = play.player(input, DataFolder.isUsed(dataFolder()), this::say);
        try (DataFolder data = claimData();
                Stack stack = start(data, input, market, clockSettings(player, data));
                RunningSite site = stack.site(input.site().id());
                EndedDays ended = stack.client().follow()) {
            Set<UUID> reported = new HashSet<>(clear(stack, input.site(), days, meters, report));
            if (!days.isEmpty()) {
                report.finish(out());
            }
            announce(stack.endpoints(), data, input.site());
            ClockFile clock = ClockFile.in(data);
            Optional<Future<?>> playing = player.map(own -> inBackground(own, site, clock));
            while (true) {
                stack.check();
                if (playing.filter(Future::isDone).isPresent()) {
                    rethrow(playing.get());
                }
                Optional<Case> edited = watch.edited();
                if (edited.isPresent()) {
                    stack.serve(edited.get().market());
                    player.ifPresent(own -> own.follow(edited.get()));
                }
                for (Entry entry : ended.pollWithNews(Duration.ofMillis(200))) {
                    if (!(entry instanceof Entry.End end && reported.remove(end.clearing()))) {
                        write(entry, stack.client(), site, report);
                    }
                }
            }
        }
    }

    private static Map<String, String> clockSettings(Optional<Player> player, DataFolder data) throws IOException {
        if (player.isEmpty()) {
            return Map.of();
        }
        ClockFile clock = ClockFile.in(data);
        player.get().prepare(clock);
        return clock.setting();
    }

    private static Future<?> inBackground(Player player, RunningSite site, ClockFile clock) {
        var playing = new FutureTask<>(() -> {
            player.play(site, clock);
            return player;
        });
        var thread = new Thread(playing, "play");
        thread.setDaemon(true);
        thread.start();
        return playing;
    }

    private static void rethrow(Future<?> playing) throws InterruptedException {
        try {
            playing.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure
                    ? failure
                    : new StackException("the site cannot be played on", e);
        }
    }

    /** A full disk must not stop the market, whose results history-store still has. */
    private void write(Entry entry, MarketClient client, RunningSite site, Report report) throws InterruptedException {
        try {
            if (entry instanceof Entry.Noted note && note.actor() == null) {
                say(note.day() + ": " + note.text());
            } else if (entry instanceof Entry.ReplannedPacked plan) {
                site.awaitStored(plan);
                report.replanned(plan, client);
            } else if (entry instanceof Entry.Stated stated) {
                StatementStatus status = client.statement(stated.site(), stated.day());
                // A later version has an entry of its own.
                if (Objects.equals(status.version(), stated.statementVersion())) {
                    report.stated(status);
                }
            } else if (entry instanceof Entry.End end) {
                ClearingStatus status = client.awaitStored(end.clearing());
                report.ended(status);
                report.follow(status.day(), client);
                if (status.result() != null) {
                    say(status.day() + " is settled; its result and sheet are in " + outFolder());
                }
            }
        } catch (IOException e) {
            say("Could not write to " + outFolder() + ": " + e);
        }
    }

    private void announce(Endpoints endpoints, DataFolder data, Site site) {
        out().println("""
                Deadband is up. Ctrl-C stops it.
                  Dashboard  %s/
                             any user name, with the token in %s as password
                             or, to send forecasts from the page too, the one below
                  Forecasts  POST %s/v1/sites/%s/forecasts
                             with the bearer token in %s
                  Tenants    %s/tenant/
                             each with its own token in %s as password
                  Kafka      %s
                  SQL        deadband sql "QUERY", or the URI in %s""".formatted(
                        endpoints.history(),
                        data.secretFile(Services.ANALYST_TOKEN),
                        endpoints.http(),
                        site.id(),
                        data.secretFile(Services.OPERATOR_TOKEN),
                        endpoints.history(),
                        data.secretFile(Services.AGGREGATOR_TOKENS),
                        endpoints.kafka(),
                        data.root().resolve("endpoints.json")));
    }

    @Override
    boolean estimatesAtOnce() {
        return false;
    }
}
