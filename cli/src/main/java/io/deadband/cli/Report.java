package io.deadband.cli;

import static io.deadband.cli.Summary.format;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.clearing.DayResult;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.Totals;
import io.deadband.delivery.Charges;
import io.deadband.delivery.Outturn;
import io.deadband.delivery.Statement;
import io.deadband.embedded.MarketClient;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.ReplanStatus;
import io.deadband.events.StatementStatus;
import io.deadband.export.Sheet;
import io.deadband.internal.Few;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes each day's result as it comes, and a table of them all at the end. */
final class Report {

    private static final int NAMED = 5;

    private record StatementFile(
            String site,
            LocalDate day,
            String currency,
            SortedMap<String, Charges> aggregators,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) SortedMap<String, Double> estimatedKwh,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> estimated,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Outturn outturn) {}

    private final Site site;
    private final OutFolder folder;
    private final Consumer<String> progress;
    private final Summary summary;
    private boolean anyFailed;

    Report(Site site, Path folder, Consumer<String> progress) throws IOException {
        this.site = site;
        this.folder = OutFolder.make(folder);
        this.progress = progress;
        this.summary = new Summary(site);
    }

    void round(LocalDate day, int round, double mapePercent, @Nullable Totals totals) {
        progress.accept(format(
                "%s round %d: %s%s",
                day,
                round,
                summary.asksAnybody() ? format("MAPE %.3f%%, ", mapePercent) : "",
                totals == null
                        ? "a load that the plant cannot serve"
                        : format("profit %,.2f %s", totals.profit(), site.currency())));
    }

    void ended(ClearingStatus status) throws IOException {
        DayResult result = status.result();
        if (result != null) {
            cleared(result);
        } else {
            failed(status.day(), requireNonNull(status.failure()));
            if (status.inForce() != null) {
                progress.accept(status.day() + ": its earlier clearing, " + status.inForce() + ", stays in force");
            }
        }
    }

    void ended(Forecast forecast, Method method, Outcome outcome) throws IOException {
        if (outcome instanceof Outcome.Cleared cleared) {
            cleared(DayResult.of(site, forecast, method, cleared));
        } else {
            failed(forecast.day(), ((Outcome.Failed) outcome).reason());
        }
    }

    /** Brings a day's sheet up to its last plan, and returns that. There is none before the day is first planned again. */
    Optional<ReplanStatus> follow(LocalDate day, MarketClient market) throws IOException {
        Optional<ReplanStatus> plan = market.lastPlan(site.id(), day);
        Path file = folder.path().resolve("plans").resolve(day + ".json");
        if (plan.isPresent()) {
            OutFolder.make(folder.path().resolve("plans")).write(day + ".json", Json.write(plan.get()));
            folder.write(day + ".csv", market.sheet(site.id(), day));
        } else {
            Files.deleteIfExists(file);
        }
        return plan;
    }

    /** A day that has been run to its end says what it cost. */
    void replanned(Entry.ReplannedPacked entry, MarketClient market) throws IOException {
        follow(entry.day(), market)
                .filter(plan -> plan.id().equals(entry.id())
                        && plan.fromSlot() == plan.slots().size())
                .ifPresent(plan -> progress.accept(
                        format("%s is run: the plant cost %,.2f %s", entry.day(), plan.plantCost(), site.currency())));
    }

    void stated(LocalDate day, Statement statement, @Nullable Outturn outturn) throws IOException {
        if (statement.isWhole()) {
            write(new StatementFile(
                    site.id(),
                    day,
                    site.currency(),
                    statement.charges(),
                    statement.estimatedKwh(),
                    statement.estimated(),
                    outturn));
        }
        tell(day + " has no statement yet: ", statement.missing());
        remark(day, statement.held(), statement.estimated(), statement.notices());
    }

    void stated(StatementStatus status) throws IOException {
        LocalDate day = status.day();
        if (status.version() != null) {
            write(new StatementFile(
                    site.id(),
                    day,
                    site.currency(),
                    status.aggregators(),
                    status.estimatedKwh(),
                    status.estimated(),
                    status.outturn()));
        }
        changed(status);
        tell(
                day
                        + (status.version() == null
                                ? " has no statement yet: "
                                : " keeps version " + status.version() + " of its statement, while "),
                status.missing());
        remark(day, status.held(), status.estimated(), status.notices());
    }

    void changed(StatementStatus status) {
        status.change()
                .forEach((id, change) -> progress.accept(format(
                        "%s: version %d of the statement changes the amount of %s by %s",
                        status.day(), status.version(), id, change.amount().toPlainString())));
    }

    private void write(StatementFile statement) throws IOException {
        Optional.ofNullable(statement.outturn()).ifPresent(outturn -> summary.metered(statement.day(), outturn));
        OutFolder.make(folder.path().resolve("statements")).write(statement.day() + ".json", Json.write(statement));
    }

    private void remark(LocalDate day, List<String> held, List<String> estimated, List<String> notices) {
        tell(day + " is billed by an estimate where ", estimated);
        if (!held.isEmpty()) {
            progress.accept(day
                    + ": correct the readings that are held or, if they are true, accept them with --accept-meters");
        }
        tell(day + ": ", notices);
    }

    private void tell(String opening, List<String> all) {
        if (!all.isEmpty()) {
            progress.accept(opening + Few.clauses(all, NAMED));
        }
    }

    int status() {
        return anyFailed ? Deadband.DAY_FAILED : Deadband.DONE;
    }

    private void cleared(DayResult result) throws IOException {
        folder.write(result.day() + ".csv", Sheet.csv(result).getBytes(UTF_8));
        folder.write(result.day() + ".json", Json.write(result));

        List<String> silent = result.rounds().get(result.settledRound() - 1).silent();
        if (!silent.isEmpty()) {
            progress.accept(
                    result.day() + ": no valid answer, and so held to the baseline: " + String.join(", ", silent));
        }
        result.deliveryRecords().byAggregator().entrySet().stream()
                .filter(record -> result.responses().containsKey(record.getKey()))
                .forEach(record -> progress.accept(format(
                        "%s: the plan expects %s to keep %.0f%% of its promise",
                        result.day(), record.getKey(), 100 * record.getValue())));
        result.notices().forEach(notice -> progress.accept(result.day() + ": " + notice));
        summary.cleared(result);
    }

    private void failed(LocalDate day, String reason) {
        anyFailed = true;
        progress.accept(day + " could not be cleared: " + reason);
        if (Files.exists(file(day))) {
            progress.accept(file(day) + " is from an earlier clearing, and is left as it is");
        }
        summary.failed(day);
    }

    /** Prints the table, and returns the exit status. */
    int finish(PrintWriter out) {
        summary.print(out);
        summary.conclusions().forEach(progress);
        progress.accept("Results are in " + folder.path());
        return status();
    }

    private Path file(LocalDate day) {
        return folder.path().resolve(day + ".json");
    }
}
