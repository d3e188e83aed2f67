package io.deadband.operator.internal;

import io.deadband.delivery.Charges;
import io.deadband.events.Entry;
import io.deadband.events.Ruling;
import io.deadband.http.Problem;
import io.deadband.internal.Few;
import io.deadband.operator.history.History;
import io.deadband.service.internal.MarketClock;
import io.deadband.site.Site;
import io.deadband.stored.StoredStatements;
import io.deadband.stored.internal.OpenDays;
import io.deadband.stored.internal.StoredBilling;
import io.deadband.stored.internal.StoredMonth;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleCallback;

/** Closes a month: bills what is still unbilled of it, and fixes its amounts. If anything is missing, nothing is changed. */
@Singleton
public class Months {

    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final int NAMED_A_DAY = 10;

    /** A closed month, with what each aggregator pays for it. */
    public record Closed(String site, String month, Instant closedAt, List<StoredMonth.Line> aggregators) {}

    private final History history;
    private final DayEntries journal;
    private final MarketClock clock;

    Months(History history, DayEntries journal, MarketClock clock) {
        this.history = history.atOnce();
        this.journal = journal;
        this.clock = clock;
    }

    /**
     * What closing a month would do.
     *
     * @param amounts what each aggregator would pay for the month's own days
     */
    public record Preview(String site, String month, SortedMap<String, BigDecimal> amounts, List<String> notices) {}

    /** Closing it again gives the same answer. */
    public Closed close(Site site, YearMonth month) throws InterruptedException {
        Optional<Closed> before = history.ask(sql -> closed(sql, site, month));
        if (before.isPresent()) {
            return before.get();
        }
        Map<StoredMonth.Day, Review> reviews = reviewAll(site, month);
        List<Entry.Ruled> due = reviews.values().stream()
                .flatMap(review -> review.rulings().stream())
                .toList();
        journal.send(due);
        for (Entry.Ruled ruled : due) {
            await(sql ->
                    Optional.of(ruled).filter(entry -> history.statements(sql).has(entry.id())));
        }
        for (LocalDate day : daysWhere(reviews, (any, review) -> review.makesAVersion())) {
            await(sql -> Optional.of(history.statements(sql).status(site.id(), day, null))
                    .filter(status -> status.current() && status.missing().isEmpty()));
        }
        journal.send(List.of(new Entry.MonthClosed(UUID.randomUUID(), site.id(), month.atDay(1), clock.instant())));
        return await(sql -> closed(sql, site, month));
    }

    /** Changes nothing, and refuses what closing would refuse. */
    public Preview preview(Site site, YearMonth month) throws InterruptedException {
        if (history.ask(sql -> closed(sql, site, month)).isPresent()) {
            throw Problem.of(409, month + " is closed already").toException();
        }
        Map<StoredMonth.Day, Review> reviews = reviewAll(site, month);
        SortedMap<String, BigDecimal> amounts = new TreeMap<>();
        reviews.values()
                .forEach(review ->
                        review.charges().forEach((id, own) -> amounts.merge(id, own.amount(), BigDecimal::add)));
        return new Preview(
                site.id(),
                month.toString(),
                amounts,
                Stream.of(
                                remark(
                                        "never cleared, and so billed at the reference tariff",
                                        daysWhere(reviews, (day, review) -> !day.hasTerms() && !day.stated())),
                                remark(
                                        "before the first day that was sent, and billed since the month has readings from then",
                                        daysWhere(reviews, (day, review) -> day.beforeTheMarket() && !day.stated())),
                                remark(
                                        "without any reading, and so wholly an estimate",
                                        daysWhere(reviews, (day, review) -> !day.metered() && review.estimated())),
                                remark(
                                        "partly an estimate",
                                        daysWhere(reviews, (day, review) -> day.metered() && review.estimated())))
                        .flatMap(Optional::stream)
                        .toList());
    }

    private static List<LocalDate> daysWhere(
            Map<StoredMonth.Day, Review> reviews, BiPredicate<StoredMonth.Day, Review> wanted) {
        return reviews.entrySet().stream()
                .filter(each -> wanted.test(each.getKey(), each.getValue()))
                .map(each -> each.getKey().day())
                .toList();
    }

    private static Optional<String> remark(String what, List<LocalDate> days) {
        return days.stream()
                .findAny()
                .map(any -> "these days are " + what + ": "
                        + Few.names(days.stream().map(LocalDate::toString).toList(), NAMED_A_DAY));
    }

    /** Each day of a month that can be closed. */
    private Map<StoredMonth.Day, Review> reviewAll(Site site, YearMonth month) throws InterruptedException {
        if (clock.instant()
                .isBefore(month.plusMonths(1)
                        .atDay(1)
                        .atStartOfDay(site.timezone())
                        .toInstant())) {
            throw Problem.of(409, month + " is not over yet").toException();
        }
        List<StoredMonth.Day> days = history.ask(sql -> new StoredMonth(sql, site.id(), month).days());
        if (days.isEmpty()) {
            throw Problem.of(409, "the site has no clearing and no reading in " + month + " or before")
                    .toException();
        }
        Map<StoredMonth.Day, Review> reviews = new LinkedHashMap<>();
        List<String> missing = new ArrayList<>();
        for (StoredMonth.Day day : days) {
            Review review = history.ask(sql -> review(sql, site, day));
            reviews.put(day, review);
            missing.addAll(named(day.day(), review.missing()));
        }
        if (!missing.isEmpty()) {
            throw Problem.of(
                            409,
                            month + " cannot be closed yet. Send or accept what is missing"
                                    + (site.billing().estimateAfterDays() == null
                                            ? ", or set billing.estimate_after_days"
                                            : ""),
                            missing)
                    .toException();
        }
        return reviews;
    }

    private record Review(
            List<Entry.Ruled> rulings,
            List<String> missing,
            boolean makesAVersion,
            Map<String, Charges> charges,
            boolean estimated) {
        static Review leftAlone(List<String> missing, Map<String, Charges> charges) {
            return new Review(List.of(), missing, false, charges, false);
        }
    }

    /** A day whose history or readings were deleted keeps the statement that it has. */
    private Review review(Handle sql, Site site, StoredMonth.Day day) {
        if (day.clearing()) {
            return Review.leftAlone(List.of("it is still being cleared"), Map.of());
        }
        if (day.stated() && !day.hasTerms()) {
            return asStated(sql, site, day);
        }
        if (day.beforeTheMarket() && !day.metered() && !day.stated()) {
            return Review.leftAlone(
                    List.of(
                            "it has no reading, and lies before the first day that was sent, so it is not estimated. If an earlier reading has a wrong date, send zeros for these days"),
                    Map.of());
        }
        Instant now = clock.instant();
        Map<UUID, Entry.Ruled> due = new LinkedHashMap<>();
        Consumer<Entry.Ruled> rule = ruled -> due.putIfAbsent(ruled.id(), ruled);
        if (!day.hasTerms()) {
            rule.accept(Entry.Ruled.of(site.id(), day.day(), now, new StoredBilling(sql).reference(site, day.day())));
        }
        StoredStatements statements = history.statements(sql);
        OpenDays.Standing standing = statements
                .standingAfter(site.id(), day.day(), List.copyOf(due.values()))
                .orElseThrow();
        if (day.stated() && !day.metered() && standing.digest() == null) {
            return asStated(sql, site, day);
        }
        if (!standing.statement().isWhole() && site.billing().isOverdue(day.day(), site.timezone(), now)) {
            rule.accept(Entry.Ruled.of(site.id(), day.day(), now, Ruling.ESTIMATE));
            standing = statements
                    .standingAfter(site.id(), day.day(), List.copyOf(due.values()))
                    .orElseThrow();
        }
        return new Review(
                List.copyOf(due.values()),
                standing.statement().missing(),
                statements.isDue(site.id(), day.day(), standing),
                standing.statement().charges(),
                !standing.statement().estimated().isEmpty());
    }

    private Review asStated(Handle sql, Site site, StoredMonth.Day day) {
        return Review.leftAlone(
                List.of(),
                history.statements(sql).status(site.id(), day.day(), null).aggregators());
    }

    private static List<String> named(LocalDate day, List<String> missing) {
        return Few.of(missing, NAMED_A_DAY).stream()
                .map(words -> day + ": " + words)
                .toList();
    }

    private <T> T await(HandleCallback<Optional<T>, RuntimeException> query) throws InterruptedException {
        return history.await(query, PATIENCE)
                .orElseThrow(() -> Problem.of(503, "the month's statements are not all recorded yet; try again")
                        .toException());
    }

    private static Optional<Closed> closed(Handle sql, Site site, YearMonth month) {
        var stored = new StoredMonth(sql, site.id(), month);
        return stored.closedAt().map(at -> new Closed(site.id(), month.toString(), at, stored.lines()));
    }
}
