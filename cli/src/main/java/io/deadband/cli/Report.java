package io.deadband.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Bill;
import io.deadband.clearing.DayResult;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.Savings;
import io.deadband.clearing.Totals;
import io.deadband.delivery.Charges;
import io.deadband.events.ClearingStatus;
import io.deadband.events.Json;
import io.deadband.events.StatementStatus;
import io.deadband.export.Sheet;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes each day's result as it comes, and a table of them all at the end. */
final class Report {
    private static final String ROW = "%-10s  %6s  %16s  %11s  %14s  %11s  %14s  %17s  %s";

    private static final int NAMED = 5;

    private record StatementFile(String site, LocalDate day, String currency, SortedMap<String, Charges> aggregators) {}

    private final Site site;
    private final OutFolder folder;
    private final Consumer<String> progress;
    private final List<String> rows = new ArrayList<>();
    private final List<Savings> savings = new ArrayList<>();
    private double bills;
    private double referenceBills;
    private boolean anyFailed;

    Report(Site site, Path folder, Consumer<String> progress) throws IOException {
        this.site = site;
        this.folder = OutFolder.make(folder);
        this.progress = progress;
    }

    void round(LocalDate day, int round, double mapePercent, @Nullable Totals totals) {
        progress.accept(format(
                "%s round %d: MAPE %.3f%%, %s",
                day,
                round,
                mapePercent,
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

    void stated(LocalDate day, SortedMap<String, Charges> charges) throws IOException {
        OutFolder.make(folder.path().resolve("statements"))
                .write(day + ".json", Json.write(new StatementFile(site.id(), day, site.currency(), charges)));
    }

    void stated(StatementStatus status) throws IOException {
        if (status.version() != null) {
            stated(status.day(), status.aggregators());
        }
        status.change()
                .forEach((id, change) -> progress.accept(format(
                        "%s: version %d of the statement changes the amount of %s by %s",
                        status.day(), status.version(), id, change.amount().toPlainString())));
        if (!status.missing().isEmpty()) {
            unstated(status.day(), status.missing());
        }
    }

    void unstated(LocalDate day, List<String> missing) {
        progress.accept(
                day + " has no statement yet: " + missing.stream().limit(NAMED).collect(Collectors.joining("; "))
                        + (missing.size() > NAMED ? "; and " + (missing.size() - NAMED) + " more" : ""));
    }

    int status() {
        return anyFailed ? Deadband.DAY_FAILED : Deadband.DONE;
    }

    private void cleared(DayResult result) throws IOException {
        folder.write(result.day() + ".csv", Sheet.csv(result).getBytes(UTF_8));
        folder.write(result.day() + ".json", Json.write(result));
        double bill = result.bills().values().stream().mapToDouble(Bill::bill).sum();
        double referenceBill = result.bills().values().stream()
                .mapToDouble(Bill::referenceBill)
                .sum();
        Optional.ofNullable(result.savings()).ifPresent(savings::add);
        bills += bill;
        referenceBills += referenceBill;
        List<String> silent = result.rounds().get(result.settledRound() - 1).silent();
        if (!silent.isEmpty()) {
            progress.accept(
                    result.day() + ": no valid answer, and so held to the baseline: " + String.join(", ", silent));
        }
        result.deliveryRecords()
                .byAggregator()
                .forEach((id, record) -> progress.accept(format(
                        "%s: the plan expects %s to keep %.0f%% of its promise", result.day(), id, 100 * record)));
        result.notices().forEach(notice -> progress.accept(result.day() + ": " + notice));
        rows.add(format(
                ROW,
                result.day(),
                result.rounds().size(),
                format("%.3f%%", result.rounds().get(0).mapePercent()),
                Optional.ofNullable(result.rounds().get(0).responseErrorPercent())
                        .map(error -> format("%.1f%%", error))
                        .orElse("-"),
                format("%,.2f", result.totals().profit()),
                Optional.ofNullable(result.savings())
                        .map(day -> format("%,.2f", day.saved()))
                        .orElse("-"),
                format("%,.0f", result.totals().emissionsKg()),
                referenceBill > 0 ? format("%+.1f%%", 100 * (bill / referenceBill - 1)) : "-",
                Objects.toString(result.warmStartFrom(), "cold")));
    }

    private void failed(LocalDate day, String reason) {
        anyFailed = true;
        progress.accept(day + " could not be cleared: " + reason);
        if (Files.exists(file(day))) {
            progress.accept(file(day) + " is from an earlier clearing, and is left as it is");
        }
        rows.add(format(ROW, day, "failed", "-", "-", "-", "-", "-", "-", "-"));
    }

    /** Prints the table, and returns the exit status. */
    int finish(PrintWriter out) {
        out.println(format(
                ROW,
                "Day",
                "Rounds",
                "First-offer MAPE",
                "Of response",
                "Profit " + site.currency(),
                "Saved " + site.currency(),
                "Emissions kg",
                "Bills v reference",
                "Warm start"));
        rows.forEach(out::println);
        out.flush();
        if (!savings.isEmpty() && !site.aggregators().isEmpty()) {
            progress.accept(format(
                    "Against having no market, %,.2f %s was saved: the operator gains %,.2f and the customers %,.2f.",
                    savings.stream().mapToDouble(Savings::saved).sum(),
                    site.currency(),
                    savings.stream().mapToDouble(Savings::operatorGain).sum(),
                    savings.stream().mapToDouble(Savings::customerGain).sum()));
        }
        if (site.billCap() == null && bills > referenceBills) {
            progress.accept(format(
                    "The site has no bill_cap. Customers pay %,.0f %s more than at the reference tariff: that much of the%n"
                            + "profit is taken from them, not saved. With \"bill_cap: 1.0\" in site.yaml no aggregator is worse off.",
                    bills - referenceBills, site.currency()));
        }
        progress.accept("Results are in " + folder.path());
        return status();
    }

    private Path file(LocalDate day) {
        return folder.path().resolve(day + ".json");
    }

    private static String format(String pattern, @Nullable Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
