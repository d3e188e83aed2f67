package io.deadband.cli;

import io.deadband.clearing.DayResult;
import io.deadband.delivery.Readings;
import io.deadband.embedded.DataFolder;
import io.deadband.embedded.Installation;
import io.deadband.embedded.MarketClient;
import io.deadband.embedded.Services;
import io.deadband.embedded.Stack;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Entry;
import io.deadband.events.RequestLimits;
import io.deadband.events.Ruling;
import io.deadband.events.StatementStatus;
import io.deadband.files.InputException;
import io.deadband.site.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code run} and {@code up} share: a case, the embedded stack, and clearing days through it. */
abstract class StackCommand extends Subcommand {
    private static final int SHIPPED_DAYS = 3;

    @Parameters(
            paramLabel = "CASE",
            arity = "0..1",
            description = "A folder with site.yaml and forecast.csv (default: the shipped park).")
    @Nullable
    Path path;

    @Mixin
    CaseOptions options;

    @Mixin
    PortOptions ports;

    @Mixin
    Meters.Source meterFile;

    @Option(names = "--no-rebill", description = "Refuse to clear a day anew that is already billed.")
    boolean noRebill;

    final Case readCase(boolean withDays) {
        Integer usualDays = path == null && options.forecast == null ? Integer.valueOf(SHIPPED_DAYS) : null;
        Case input = Case.read(
                orShipped(path),
                (folder, site) -> withDays ? options.read(folder, site, usualDays, this::say) : List.of(),
                this::say);
        withinLimits(input.folder().siteFile(), input.site());
        return input;
    }

    final Meters readMeters(Case input) {
        var meters = new Meters(meterFile, input, DataFolder.isUsed(dataFolder()), this::say);
        meters.checkSize();
        return meters;
    }

    /** Whether a site that estimates does so at once, and not when the time has come. */
    abstract boolean estimatesAtOnce();

    static Site withinLimits(Path file, Site site) {
        RequestLimits.DEFAULT.refusal(site).ifPresent(why -> {
            throw new InputException(file + ": " + why);
        });
        return site;
    }

    /** The case's days as the market takes them. One that is too large is refused before anything starts. */
    final List<Entry.Inputs> requests(Case input, Stack.Market market) {
        List<Entry.Inputs> days = input.days().stream()
                .map(forecast ->
                        new Entry.Inputs(input.site(), forecast, options.method, options.cold, market.inputsContext()))
                .toList();
        days.stream()
                .flatMap(day -> RequestLimits.DEFAULT.refusal(day).stream())
                .findFirst()
                .ifPresent(why -> {
                    throw new InputException(why);
                });
        return days;
    }

    final DataFolder claimData() throws IOException {
        Optional<DataFolder> data = DataFolder.claim(dataFolder(), spec.name());
        if (data.isEmpty()) {
            throw new InputException(dataFolder() + ": is in use by another deadband ("
                    + DataFolder.holder(dataFolder()) + "). Stop that one, or choose another folder with --data");
        }
        return data.get();
    }

    final Stack start(DataFolder data, Case input, Stack.Market market, Map<String, String> settings)
            throws IOException, InterruptedException {
        Stack stack =
                Stack.start(Installation.current(), data, market, ports.claim(data, this::say), settings, this::say);
        if (!input.awaited().isEmpty()) {
            say(String.format(
                    Locale.ROOT,
                    "Each round waits up to %.0f s for %s to answer on Kafka at %s",
                    input.site().negotiation().roundDeadlineSeconds(),
                    String.join(", ", input.awaited()),
                    stack.endpoints().kafka()));
            say("Or over HTTP at " + stack.endpoints().history() + ", each with its token in "
                    + data.secretFile(Services.AGGREGATOR_TOKENS));
        }
        return stack;
    }

    /** Returns the clearings that were reported. A day's readings are counted before the next day opens, as under {@code solve}. */
    final Set<UUID> clear(Stack stack, Site site, List<Entry.Inputs> days, Meters meters, Report report)
            throws IOException, InterruptedException {
        MarketClient client = stack.client();
        meters.checkStrangers(id -> stack.books().hadAggregator(site.id(), id));
        List<String> rebilled = stack.books().billedOtherwise(site.id(), days);
        if (!rebilled.isEmpty() && noRebill) {
            throw new InputException(rebilled.stream()
                    .map(day -> day + ". Leave it out with --from, or leave out --no-rebill")
                    .toList());
        }
        rebilled.forEach(
                day -> say(
                        day
                                + ". It is cleared and billed anew, and whoever the site no longer has is cancelled. --no-rebill would refuse that"));
        List<Ruling> accepting = meters.areAccepted() ? List.of(Ruling.accept(null)) : List.of();
        List<Ruling> rulings = new ArrayList<>(accepting);
        if (estimatesAtOnce() && site.billing().estimateAfterDays() != null) {
            rulings.add(Ruling.ESTIMATE);
        }
        for (Map.Entry<LocalDate, List<Readings>> other : meters.ofOtherDays().entrySet()) {
            StatementStatus status = client.meter(site.id(), other.getKey(), givenAtStart(other.getValue()), accepting);
            if (status.version() != null || !status.held().isEmpty()) {
                report.stated(status);
            }
        }
        if (meters.isEmpty() && rebilled.isEmpty()) {
            return clear(client, days, report).keySet();
        }
        Set<UUID> reported = new HashSet<>();
        for (Entry.Inputs day : days) {
            for (ClearingStatus status : clear(client, List.of(day), report).values()) {
                reported.add(status.id());
                DayResult result = status.result();
                // A new clearing makes a version of its own, before the readings make the next.
                Optional<StatementStatus> anew =
                        rebilled.isEmpty() ? Optional.empty() : Optional.of(client.statement(site.id(), status.day()));
                StatementStatus metered = client.meter(
                        site.id(),
                        status.day(),
                        givenAtStart(meters.of(
                                day.forecast(), result == null ? List.of() : result.awards(site, day.forecast()))),
                        rulings);
                anew.filter(first -> !Objects.equals(first.version(), metered.version()))
                        .ifPresent(report::changed);
                if (!meters.isEmpty() || metered.version() != null) {
                    report.stated(metered);
                }
            }
        }
        return reported;
    }

    private static List<Readings> givenAtStart(List<Readings> readings) {
        return readings.stream()
                .map(each -> each.withOrigin(each.origin().givenAtStart()))
                .toList();
    }

    private Map<UUID, ClearingStatus> clear(MarketClient client, List<Entry.Inputs> days, Report report)
            throws IOException, InterruptedException {
        Map<UUID, ClearingStatus> ended = new HashMap<>();
        client.clear(days, new MarketClient.Listener() {
            @Override
            public void roundClosed(LocalDate day, Entry.Closed round) {
                report.round(day, round.round(), round.mapePercent(), round.totals());
            }

            @Override
            public void ended(ClearingStatus status, boolean repeated) throws IOException {
                if (repeated) {
                    say(status.day() + " is already cleared from the same inputs; this is its stored result");
                }
                ended.put(status.id(), status);
                report.ended(status);
                report.follow(status.day(), client);
            }
        });
        return ended;
    }
}
