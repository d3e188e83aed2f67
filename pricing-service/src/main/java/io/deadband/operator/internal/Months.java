package io.deadband.operator.internal;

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
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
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

    /** Closing it again gives the same answer. */
    public Closed close(Site site, YearMonth month) throws InterruptedException {
        Optional<Closed> before = history.ask(sql -> closed(sql, site, month));
        if (before.isPresent()) {
            return before.get();
        }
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
        List<Entry.Ruled> due = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        List<LocalDate> unissued = new ArrayList<>();
        for (StoredMonth.Day day : days) {
            Review review = history.ask(sql -> review(sql, site, day));
            due.addAll(review.rulings());
            missing.addAll(named(day.day(), review.missing()));
            if (review.makesAVersion()) {
                unissued.add(day.day());
            }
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
        journal.send(due);
        for (Entry.Ruled ruled : due) {
            await(sql ->
                    Optional.of(ruled).filter(entry -> history.statements(sql).has(entry.id())));
        }
        for (LocalDate day : unissued) {
            await(sql -> Optional.of(history.statements(sql).status(site.id(), day, null))
                    .filter(status -> status.current() && status.missing().isEmpty()));
        }
        journal.send(List.of(new Entry.MonthClosed(UUID.randomUUID(), site.id(), month.atDay(1), clock.instant())));
        return await(sql -> closed(sql, site, month));
    }

    private record Review(List<Entry.Ruled> rulings, List<String> missing, boolean makesAVersion) {}

    /** A day whose history or readings were deleted keeps the statement that it has. */
    private Review review(Handle sql, Site site, StoredMonth.Day day) {
        if (day.clearing()) {
            return new Review(List.of(), List.of("it is still being cleared"), false);
        }
        if (day.stated() && !day.hasTerms()) {
            return new Review(List.of(), List.of(), false);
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
            return new Review(List.of(), List.of(), false);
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
                statements.isDue(site.id(), day.day(), standing));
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
