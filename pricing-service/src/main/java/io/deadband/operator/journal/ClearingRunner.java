package io.deadband.operator.journal;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.Continuity;
import io.deadband.clearing.Handover;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.ReferenceDay;
import io.deadband.clearing.WarmStart;
import io.deadband.events.Conditions;
import io.deadband.events.Entry;
import io.deadband.events.Notice;
import io.deadband.operator.MarketMetrics;
import io.deadband.operator.Sites;
import io.deadband.operator.history.History;
import io.deadband.service.internal.MarketClock;
import io.deadband.site.Forecast;
import io.deadband.stored.StoredPlans;
import io.deadband.stored.internal.StoredBilling;
import io.deadband.stored.internal.StoredTimeline;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Takes a request to its end, and waits until PostgreSQL has it, for the site's next day starts from there. */
@Singleton
class ClearingRunner {
    private static final Logger LOG = Logger.getLogger(ClearingRunner.class);

    private final History history;
    private final Sites sites;
    private final Offers offers;
    private final MarketMetrics metrics;
    private final Clock clock;
    private final MarketClock market;
    private final Semaphore room;
    private final Duration siteGrace;

    /**
     * @param maxOpen how many sites may negotiate at once, which bounds memory
     * @param siteGraceSeconds how long a request waits for its site, which another replica may have been given first
     */
    ClearingRunner(
            History history,
            Sites sites,
            Offers offers,
            MarketMetrics metrics,
            Clock clock,
            MarketClock market,
            @ConfigProperty(name = "deadband.max-open-clearings", defaultValue = "32") int maxOpen,
            @ConfigProperty(name = "deadband.site-grace-seconds", defaultValue = "60") int siteGraceSeconds) {
        this.history = history;
        this.sites = sites;
        this.offers = offers;
        this.metrics = metrics;
        this.clock = clock;
        this.market = market;
        this.room = new Semaphore(maxOpen, true);
        this.siteGrace = Duration.ofSeconds(siteGraceSeconds);
    }

    /** @param seen when this replica came to the request */
    void finish(ClearingProgress progress, Journal journal, DeliveryWorker deliveries, Instant seen)
            throws InterruptedException {
        String digest = progress.request.inputs().digest();
        var floor = new KafkaFloor(progress, digest, journal, offers, metrics, clock, market);
        Optional<Entry.End> journalled = progress.end();
        Entry.End end = journalled.isPresent()
                ? journalled.get()
                : Attempt.orFail(
                        () -> {
                            floor.stopIfAbandoned();
                            Optional<UUID> same =
                                    progress.isWhole(0) ? Optional.empty() : answeredBy(progress.request, digest);
                            return same.isPresent()
                                    ? repeat(progress, same.get(), journal)
                                    : clear(progress, floor, deliveries, seen);
                        },
                        floor);
        Optional<String> unstored = history.awaitStored(progress.id());
        if (unstored.isPresent() && end instanceof Entry.Settled) {
            // Nobody can be billed for a day that history lacks.
            end = floor.fail(unstored.get());
        } else if (end instanceof Entry.Settled) {
            // Its readings may have come first, or it may replace a clearing that has a statement or a plan.
            deliveries.settled(
                    progress.site(), progress.request.inputs().forecast().day());
        }
        LOG.infof(
                "%s %s: %s",
                progress.site(),
                progress.request.inputs().forecast().day(),
                end instanceof Entry.Failed failed ? failed.reason() : "settled");
        progress.markStored();
    }

    /** The operator's forecast may have come just before the schedule's, and then stands. */
    private Optional<UUID> answeredBy(Entry.Requested request, String digest) throws InterruptedException {
        Entry.Inputs inputs = request.inputs();
        return request.conditions().scheduled()
                ? history.ask(sql -> new StoredPlans(sql)
                        .inForce(inputs.site().id(), inputs.forecast().day()))
                : history.clearedFrom(inputs, digest);
    }

    private static Entry.End repeat(ClearingProgress progress, UUID same, Journal journal) {
        var repeated = new Entry.Repeated(progress.id(), same);
        journal.write(progress.site(), List.of(repeated), List.of());
        return repeated;
    }

    private Entry.End clear(ClearingProgress progress, KafkaFloor floor, DeliveryWorker deliveries, Instant seen)
            throws InterruptedException {
        while (sites.named(progress.site()).isEmpty()) {
            if (clock.instant().isAfter(seen.plus(siteGrace))) {
                return floor.fail("the site " + progress.site() + " is no longer served");
            }
            floor.stopIfAbandoned();
            Thread.sleep(200);
        }
        Entry.Inputs inputs = progress.request.inputs();
        deliveries.catchUp(progress.site());
        room.acquire();
        try {
            List<Notice.Cancellation> dropped = history.ask(sql -> new StoredBilling(sql)
                    .dropped(inputs.site(), inputs.forecast().day()));
            return floor.announce(run(progress, floor), dropped);
        } finally {
            room.release();
        }
    }

    private Outcome run(ClearingProgress progress, KafkaFloor floor) throws InterruptedException {
        Entry.Inputs inputs = progress.request.inputs();
        Conditions conditions = progress.request.conditions();
        Forecast forecast = history.ask(sql -> new StoredTimeline(sql, progress.site()).knownTo(progress.id()))
                .limiting(inputs.forecast(), inputs.site());
        Optional<Entry.Opened> opened = progress.opened();
        Optional<Continuity> resumed = opened.map(Entry.Opened::continuity).filter(Continuity::rolling);
        Handover handover =
                (resumed.isPresent() ? resumed.flatMap(Continuity::handover) : history.handover(inputs)).orElse(null);
        if (conditions.referenceBecause() != null) {
            return ReferenceDay.settle(inputs.site(), forecast, handover, floor, conditions.referenceBecause());
        }
        WarmStart warmStart = (inputs.cold() ? WarmStart.COLD : history.warmStart(inputs))
                .withHandover(handover)
                .withRecords(opened.isPresent() ? opened.get().records() : history.records(inputs, progress.id()))
                .withMeters(
                        opened.isPresent()
                                ? history.learntAtOpening(progress.id(), inputs)
                                : history.learnFromMeters(inputs, progress.id()));
        var clearing = new Clearing(inputs.site(), forecast, inputs.method(), warmStart, floor);
        return conditions.past() == null ? clearing.run() : clearing.runAfter(conditions.past());
    }
}
