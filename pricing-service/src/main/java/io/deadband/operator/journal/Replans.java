package io.deadband.operator.journal;

import io.deadband.events.Entry;
import io.deadband.events.internal.PackedReplans;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.SiteMeters;
import io.deadband.market.Slots;
import io.deadband.operation.Channel;
import io.deadband.operation.DayPlan;
import io.deadband.operation.ErrorRule;
import io.deadband.operation.Measurement;
import io.deadband.operation.Update;
import io.deadband.operation.internal.Headroom;
import io.deadband.operation.internal.PlantTimeline;
import io.deadband.operator.Sites;
import io.deadband.operator.history.History;
import io.deadband.plant.Planner;
import io.deadband.plant.Replanner;
import io.deadband.service.Causes;
import io.deadband.service.internal.MarketClock;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import io.deadband.stored.StoredPlans;
import io.deadband.stored.StoredStatements;
import io.deadband.stored.internal.StoredLoads;
import io.deadband.stored.internal.StoredSchedule;
import io.deadband.stored.internal.StoredTimeline;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/** Plans days again, from their plans in force and the site's timeline in PostgreSQL. */
@Singleton
class Replans {
    private static final Logger LOG = Logger.getLogger(Replans.class);

    /** A report changes the plans of so many days after it at once. A later day takes it up when it is first planned. */
    private static final int DAYS_AHEAD = 7;

    /** Each site's, for the basis that it keeps. Days that have not begun do not use it. */
    private final Map<String, Replanner> replanners = new ConcurrentHashMap<>();

    private final Sites sites;
    private final History history;
    private final MarketClock clock;

    Replans(Sites sites, History history, MarketClock clock) {
        this.sites = sites;
        this.history = history;
        this.clock = clock;
    }

    /** Journals a plan or a failure, unless the update has its answer already. Returns once that is stored. */
    void answer(Entry.Updated news, Journal journal) throws InterruptedException {
        answer(news.id(), news.site(), news.day(), journal, now -> plan(now, news.update()));
    }

    /** The schedule's plan from a slot. From the slot after the last, it only accounts for how the day was run. */
    void advance(UUID id, String site, LocalDate day, int slot, Journal journal) throws InterruptedException {
        answer(id, site, day, journal, now -> plan(now, new Update(slot, List.of(), null, Map.of(), null)));
    }

    /** Plans again each day from one on that takes over from an earlier clearing, or whose units are not as the timeline has them. */
    void reconcile(String site, LocalDate from, Journal journal) throws InterruptedException {
        PlantTimeline timeline = history.ask(sql -> new StoredTimeline(sql, site).outages());
        LocalDate last = from.plusDays(timeline.isEmpty() ? 0 : DAYS_AHEAD);
        for (LocalDate day : history.ask(sql -> new StoredTimeline(sql, site).settledDays(from, last))) {
            Optional<StoredTimeline.InForce> due = history.ask(sql -> new StoredTimeline(sql, site).inForce(day))
                    .filter(now -> now.continues() || !now.plan().agreesWith(timeline, firstOpenSlot(now), now.site()));
            if (due.isPresent()) {
                advance(UUID.randomUUID(), site, day, firstOpenSlot(due.get()), journal);
            }
        }
    }

    /** A day that is over with no schedule to account for it is taken to be where its last plan began. */
    private int firstOpenSlot(StoredTimeline.InForce now) {
        int running = now.slots().at(clock.instant());
        return running >= now.slots().count()
                        && sites.scheduled(now.site().id()).isEmpty()
                ? now.plan().from()
                : Math.max(now.plan().from(), Math.min(running, now.slots().count()));
    }

    private interface Planning {
        DayPlan from(StoredTimeline.InForce now) throws InterruptedException;
    }

    private void answer(UUID id, String site, LocalDate day, Journal journal, Planning planning)
            throws InterruptedException {
        if (history.ask(sql -> new StoredStatements(sql).has(id))) {
            return;
        }
        try {
            StoredTimeline.InForce now = history.ask(sql -> new StoredTimeline(sql, site).inForce(day))
                    .orElseThrow(() -> new IllegalArgumentException(day + " has no settled plan"));
            var answer = new Entry.Replanned(
                    id, site, day, clock.instant(), now.settled().clearing(), planning.from(now), null);
            journal.write(site, List.of(PackedReplans.pack(answer, now.stored())), List.of());
        } catch (KafkaException | CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.warnf(e, "%s %s could not be planned again", site, day);
            journal.write(
                    site,
                    List.of(new Entry.Replanned(id, site, day, clock.instant(), null, null, Causes.summary(e))),
                    List.of());
        }
        history.awaitEntry(id);
    }

    private DayPlan plan(StoredTimeline.InForce now, Update given) throws InterruptedException {
        Site site = now.site();
        Slots slots = now.slots();
        DayPlan plan = now.plan();
        Update update = given;
        PlantTimeline timeline =
                history.ask(sql -> new StoredTimeline(sql, site.id()).read(slots.start(0), slots.start(slots.count())));
        Optional<Site> scheduled = sites.scheduled(site.id());
        if (scheduled.isPresent()) {
            update = withReadings(given, plan, site);
            plan = withLaterNews(
                    plan.correctedBy(update.measured(), site, timeline)
                            .ranUntil(update.slot(), update.measured(), site),
                    scheduled.get());
        }
        if (given.slot() == slots.count() && plan.from() == slots.count()) {
            return plan;
        }
        Instant start = slots.start(update.slot());

        PlantState measured = timeline.measured(plan.stateAt(Math.max(update.slot(), plan.from()), site), start, start)
                .updatedBy(update.state());
        var rule = new ErrorRule(slots, history.ask(sql -> new StoredPlans(sql).errorsBefore(site.id(), slots.date())));
        return plan.deferringTo(timeline)
                .after(
                        new Update(update.slot(), update.measured(), measured, update.outages(), update.forecast()),
                        site,
                        rule,
                        planner(site, slots, scheduled.isPresent()),
                        timeline);
    }

    private Planner planner(Site site, Slots day, boolean scheduled) {
        Replanner lasting = replanners.computeIfAbsent(site.id(), id -> new Replanner());
        return scheduled ? new Headroom(day.at(clock.instant()) < 0 ? new Replanner() : lasting) : lasting;
    }

    /** The site's meters count first, and what the operator sends corrects them. A slot that has passed meanwhile is not planned. */
    private Update withReadings(Update given, DayPlan plan, Site site) throws InterruptedException {
        int slot = Math.max(given.slot(), plan.from());
        Forecast expected = plan.outlook().forecast();
        SortedMap<Integer, Map<Channel, Double>> kw = new TreeMap<>();
        Stream.concat(
                        SiteMeters.measured(
                                site,
                                expected,
                                history.ask(sql -> StoredLoads.ofTheSite(sql, site.id(), expected.day())),
                                slot,
                                held -> {})
                                .stream(),
                        given.measured().stream())
                .forEach(each ->
                        kw.computeIfAbsent(each.slot(), key -> new TreeMap<>()).putAll(each.kw()));
        return new Update(
                slot,
                kw.entrySet().stream()
                        .map(each -> new Measurement(each.getKey(), each.getValue()))
                        .toList(),
                given.state(),
                given.outages(),
                given.forecast());
    }

    /** Grid prices may come after a day has got its tariff, and tomorrow is cleared while today runs. */
    private DayPlan withLaterNews(DayPlan plan, Site site) throws InterruptedException {
        Slots slots = plan.served().slots();
        DayPlan priced = history.ask(sql -> new StoredSchedule(sql, site).sent(slots))
                .get(Column.GRID_PRICE)
                .map(plan::withGridPrice)
                .orElse(plan);
        return history.ask(sql ->
                        new StoredPlans(sql).dayAhead(site.id(), slots.date().plusDays(1)))
                .map(tomorrow -> priced.lookingAheadTo(tomorrow.plan()))
                .orElse(priced);
    }
}
