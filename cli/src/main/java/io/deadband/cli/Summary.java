package io.deadband.cli;

import io.deadband.clearing.Bill;
import io.deadband.clearing.DayResult;
import io.deadband.clearing.Savings;
import io.deadband.delivery.Outturn;
import io.deadband.response.Stimuli;
import io.deadband.revision.Method;
import io.deadband.site.Site;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of a command's days, and what they come to together. */
final class Summary {

    private static final String ROW = "%-10s  %6s  %16s  %11s  %14s  %11s  %14s  %17s  %s";
    private static final String NONE = "-";

    private final Site site;
    private final List<String> rows = new ArrayList<>();
    private final Map<LocalDate, Savings> savings = new TreeMap<>();
    private final Map<LocalDate, Outturn> outturns = new TreeMap<>();
    private @Nullable Method method;
    private int cleared;
    private double bills;
    private double referenceBills;

    Summary(Site site) {
        this.site = site;
    }

    /** Where nobody is asked, a prediction has nothing to miss. */
    boolean asksAnybody() {
        return site.aggregators().stream()
                .anyMatch(aggregator ->
                        !aggregator.passive() && !aggregator.programmes().isEmpty());
    }

    void cleared(DayResult result) {
        double bill = result.bills().values().stream().mapToDouble(Bill::bill).sum();
        double referenceBill = result.bills().values().stream()
                .mapToDouble(Bill::referenceBill)
                .sum();
        cleared++;
        bills += bill;
        referenceBills += referenceBill;
        method = result.method();
        Optional<Savings> saved = Optional.ofNullable(result.savings())
                .filter(day -> result.method().stimuli() == Stimuli.GAIN);
        saved.ifPresent(day -> savings.put(result.day(), day));
        Optional<DayResult.RoundResult> first =
                Optional.of(result.rounds().get(0)).filter(round -> asksAnybody());
        rows.add(format(
                ROW,
                result.day(),
                result.rounds().size(),
                first.map(round -> format("%.3f%%", round.mapePercent())).orElse(NONE),
                first.map(DayResult.RoundResult::responseErrorPercent)
                        .map(error -> format("%.1f%%", error))
                        .orElse(NONE),
                format("%,.2f", result.totals().profit()),
                saved.map(day -> format("%,.2f", day.saved())).orElse(NONE),
                format("%,.0f", result.totals().emissionsKg()),
                referenceBill > 0 ? format("%+.1f%%", 100 * (bill / referenceBill - 1)) : NONE,
                Objects.toString(result.warmStartFrom(), "cold")));
    }

    void failed(LocalDate day) {
        rows.add(format(ROW, day, "failed", NONE, NONE, NONE, NONE, NONE, NONE, NONE));
    }

    void metered(LocalDate day, Outturn outturn) {
        outturns.put(day, outturn);
    }

    void print(PrintWriter out) {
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
    }

    List<String> conclusions() {
        return site.aggregators().isEmpty()
                ? List.of()
                : Stream.of(planned(), byTheMeters(), transfer())
                        .flatMap(Optional::stream)
                        .toList();
    }

    private Optional<String> planned() {
        if (method != null && method.stimuli() != Stimuli.GAIN) {
            return Optional.of("No saving is given under " + method
                    + ", whose thresholds do not tell what responding costs the customers.");
        }
        return savings.isEmpty()
                ? Optional.empty()
                : Optional.of(format(
                        "Against having no market, %,.2f %s was saved: the operator gains %,.2f and the customers %,.2f.%s",
                        sum(Savings::saved),
                        site.currency(),
                        sum(Savings::operatorGain),
                        sum(Savings::customerGain),
                        savings.size() == cleared
                                ? ""
                                : format(
                                        " That is on %d of %d days. The plant could not serve the others with no market.",
                                        savings.size(), cleared)));
    }

    private double sum(ToDoubleFunction<Savings> part) {
        return savings.values().stream().mapToDouble(part).sum();
    }

    /** The days' errors are taken to be independent. */
    private Optional<String> byTheMeters() {
        double planned = 0;
        double saved = 0;
        double squares = 0;
        int days = 0;
        for (Map.Entry<LocalDate, Savings> day : savings.entrySet()) {
            Outturn outturn = outturns.get(day.getKey());
            if (outturn != null && outturn.saved() != null && outturn.savedMargin() != null) {
                planned += day.getValue().saved();
                saved += outturn.saved();
                squares += outturn.savedMargin() * outturn.savedMargin();
                days++;
            }
        }
        return days == 0
                ? Optional.empty()
                : Optional.of(format(
                        "That is by the plan. The meters show a saving of %,.2f %s, give or take %,.2f%s.",
                        saved,
                        site.currency(),
                        Math.sqrt(squares),
                        days == savings.size()
                                ? ""
                                : format(
                                        ", on the %d of these days that they cover, for which %,.2f was planned",
                                        days, planned)));
    }

    private Optional<String> transfer() {
        return site.billsInTwoParts() || site.billCap() != null || bills <= referenceBills
                ? Optional.empty()
                : Optional.of(format(
                        "The site has no bill_cap. Customers pay %,.0f %s more than at the reference tariff: that much of the%n"
                                + "profit is taken from them, not saved. With \"billing: {scheme: two_part}\" in site.yaml no aggregator is worse off.",
                        bills - referenceBills, site.currency()));
    }

    static String format(String pattern, @Nullable Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
