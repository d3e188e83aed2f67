package io.deadband.operator.internal.schedule;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.ReferenceDay;
import io.deadband.events.Conditions;
import io.deadband.events.ConditionsBuilder;
import io.deadband.events.Entry;
import io.deadband.events.EntrySuppliedBuilder;
import io.deadband.files.InputException;
import io.deadband.forecast.internal.Column;
import io.deadband.market.Slots;
import io.deadband.operator.history.History;
import io.deadband.site.Schedule;
import io.deadband.site.Site;
import io.deadband.stored.StoredStatements;
import io.deadband.stored.internal.StoredSchedule;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.Logger;

/** Sees to it that each day of one site gets a tariff: a negotiated one if that can be had, and otherwise the reference. */
final class DayTariffs {
    private static final Logger LOG = Logger.getLogger(DayTariffs.class);

    /** Yesterday's readings are waited for so long after {@code clear_at}. Then older ones will do. */
    private static final Duration FOR_READINGS = Duration.ofHours(3);

    private static final Duration OLDEST_READINGS = Duration.ofDays(7);

    /** No negotiation is begun this shortly before its day. */
    private static final Duration LAST_CALL = Duration.ofMinutes(10);

    /** The exchange publishes at about 13:00 in Central Europe. It is asked from this long before {@code clear_at}, and this often. */
    private static final Duration EARLY = Duration.ofMinutes(30);

    private static final Duration BETWEEN_FETCHES = Duration.ofMinutes(5);

    /** All that could change the outcome of an attempt. The next is made only once this has changed. */
    private record Situation(
            Site site, StoredSchedule.Day day, long news, long meters, Instant hour, boolean evening) {}

    private final History history;
    private final Drafts drafts;
    private final Entsoe entsoe;
    private final SiteSchedule.Steps steps;
    private final Map<LocalDate, Situation> tried = new HashMap<>();
    private final Map<LocalDate, Instant> fetchedAt = new HashMap<>();
    private String feedTrouble = "";

    DayTariffs(History history, Drafts drafts, Entsoe entsoe, SiteSchedule.Steps steps) {
        this.history = history;
        this.drafts = drafts;
        this.entsoe = entsoe;
        this.steps = steps;
    }

    /** For tomorrow. Returns whether it made a request. */
    boolean clear(Site site, StoredSchedule.Day day, Instant now) throws InterruptedException {
        Schedule schedule = site.schedule().orElseThrow();
        Instant clearAt = schedule.clearing(day.day(), site.timezone());
        if (now.isBefore(clearAt.minus(EARLY))) {
            return false;
        }
        fetchPrices(site, day.day(), now);
        if (now.isBefore(clearAt) || !isNew(site, day, now)) {
            return false;
        }
        Instant referenceAt = schedule.reference(day.day(), site.timezone());
        Optional<Drafts.Draft> draft = drafts.of(site, day.day(), clearAt);
        if (draft.isEmpty()) {
            draft = drafts.of(site, day.day(), now);
        }
        Instant patience = Collections.min(List.of(clearAt.plus(FOR_READINGS), referenceAt));
        Optional<String> obstacle = draft.isEmpty()
                ? Optional.of(Drafts.NOTHING_TO_GO_BY)
                : obstacle(site, day, draft.get(), now, patience);
        if (obstacle.isEmpty()) {
            Drafts.Draft ready = draft.orElseThrow();
            return request(
                    day,
                    drafts.inputs(site, ready.forecast()),
                    ConditionsBuilder.builder()
                            .scheduled(true)
                            .until(site.startOf(day.day()))
                            .notices(ready.notices(site, now))
                            .build());
        }
        if (draft.isPresent() && !now.isBefore(referenceAt)) {
            return requestReference(site, day, draft.get(), obstacle.get(), now);
        }
        say(site, day.day(), now, "it waits, since " + obstacle.get());
        return false;
    }

    private Optional<String> obstacle(
            Site site, StoredSchedule.Day day, Drafts.Draft draft, Instant now, Instant patience)
            throws InterruptedException {
        if (!draft.priced()) {
            return Optional.of(
                    "its grid prices have not come" + (site.automation().entsoeZone() == null ? "" : feedTrouble));
        }
        if (!draft.loadsSent()) {
            Instant until = draft.readUntil();
            if (until == null
                    || Duration.between(requireNonNull(draft.readSince()), until)
                                    .toHours()
                            < 23) {
                return Optional.of("the site has less than a day of readings to forecast from");
            }
            if (until.isBefore(now.minus(OLDEST_READINGS))
                    || (draft.lacksYesterday(site, now) && now.isBefore(patience))) {
                return Optional.of("the readings are late: " + draft.lastReading(site));
            }
        }
        Entry.Inputs inputs = drafts.inputs(site, draft.forecast());
        if (day.failure() != null && history.ask(sql -> new StoredSchedule(sql, site).hasFailed(inputs))) {
            return Optional.of("its clearing failed: " + day.failure());
        }
        return drafts.refusal(inputs)
                .or(() -> Optional.of("too little time was left to negotiate it")
                        .filter(why -> now.isAfter(site.startOf(day.day()).minus(LAST_CALL))));
    }

    /** For a day that has begun. Returns whether it made a request. */
    boolean giveReference(Site site, StoredSchedule.Day day, Instant now) throws InterruptedException {
        if (!isNew(site, day, now)) {
            return false;
        }
        fetchPrices(site, day.day(), now);
        Optional<Drafts.Draft> draft = drafts.of(site, day.day(), site.startOf(day.day()));
        if (draft.isEmpty()) {
            draft = drafts.of(site, day.day(), now);
        }
        if (draft.isEmpty()) {
            say(site, day.day(), now, "it has no plan, since " + Drafts.NOTHING_TO_GO_BY);
            return false;
        }
        String why = day.failure() == null
                ? "it had begun before it could be cleared"
                : "its clearing failed: " + day.failure();
        return requestReference(site, day, draft.get(), why, now);
    }

    private boolean requestReference(Site site, StoredSchedule.Day day, Drafts.Draft draft, String why, Instant now)
            throws InterruptedException {
        var inputs = new Entry.Inputs(ReferenceDay.of(site), draft.forecast(), ReferenceDay.METHOD, true, "");
        if (day.failure() != null && history.ask(sql -> new StoredSchedule(sql, site).hasFailed(inputs))) {
            return false;
        }
        LOG.warnf("%s %s gets the reference tariff, since %s", site.id(), day.day(), why);
        return request(
                day,
                inputs,
                ConditionsBuilder.builder()
                        .scheduled(true)
                        .referenceBecause(why)
                        .notices(draft.notices(site, now))
                        .build());
    }

    private boolean request(StoredSchedule.Day day, Entry.Inputs inputs, Conditions conditions)
            throws InterruptedException {
        steps.request(new Entry.Requested(
                Entry.idOf(inputs.site().id(), day.day(), "request " + day.requests()), inputs, conditions));
        return true;
    }

    /** Asks the site's feed for a day's grid prices, if it has none yet. */
    void fetchPrices(Site site, LocalDate day, Instant now) throws InterruptedException {
        String zone = site.automation().entsoeZone();
        if (zone == null
                || now.isBefore(fetchedAt.getOrDefault(day, Instant.EPOCH).plus(BETWEEN_FETCHES))
                || history.ask(sql -> new StoredSchedule(sql, site).sent(Slots.of(day, site.timezone(), 15)))
                        .has(Column.GRID_PRICE)) {
            return;
        }
        fetchedAt.values().removeIf(earlier -> earlier.plus(BETWEEN_FETCHES).isBefore(now));
        fetchedAt.put(day, now);
        try {
            steps.write(EntrySuppliedBuilder.builder()
                    .id(UUID.randomUUID())
                    .site(site.id())
                    .day(day)
                    .at(now)
                    .columns(entsoe.prices(site, zone, day))
                    .fetched(true)
                    .build());
        } catch (InputException e) {
            feedTrouble = ": " + e.problems().get(0);
        }
    }

    private boolean isNew(Site site, StoredSchedule.Day day, Instant now) throws InterruptedException {
        Instant midnight = site.startOf(site.dayAt(now));
        Situation situation = history.ask(sql -> {
            var stored = new StoredSchedule(sql, site);
            return new Situation(
                    site,
                    day,
                    stored.lastNews(),
                    stored.meters().stream()
                            .mapToLong(meter -> meter.readUntil().isBefore(midnight) ? 1 : 2)
                            .sum(),
                    now.truncatedTo(ChronoUnit.HOURS),
                    !now.isBefore(site.schedule().orElseThrow().reference(day.day(), site.timezone())));
        });
        tried.values().removeIf(earlier -> !earlier.hour().equals(situation.hour()));
        return !situation.equals(tried.put(day.day(), situation));
    }

    private void say(Site site, LocalDate day, Instant now, String text) throws InterruptedException {
        Entry.Noted note = Entry.Noted.bySchedule(site.id(), day, now, text);
        if (!history.ask(sql -> new StoredStatements(sql).has(note.id()))) {
            LOG.warnf("%s %s: %s", site.id(), day, text);
            steps.write(note);
        }
    }
}
