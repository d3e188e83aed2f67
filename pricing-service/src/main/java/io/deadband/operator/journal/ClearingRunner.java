package io.deadband.operator.journal;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.WarmStart;
import io.deadband.delivery.DeliveryRecords;
import io.deadband.events.Entry;
import io.deadband.events.Notice;
import io.deadband.operator.MarketMetrics;
import io.deadband.operator.Sites;
import io.deadband.operator.history.History;
import io.deadband.stored.internal.StoredBilling;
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
            @ConfigProperty(name = "deadband.max-open-clearings", defaultValue = "32") int maxOpen,
            @ConfigProperty(name = "deadband.site-grace-seconds", defaultValue = "60") int siteGraceSeconds) {
        this.history = history;
        this.sites = sites;
        this.offers = offers;
        this.metrics = metrics;
        this.clock = clock;
        this.room = new Semaphore(maxOpen, true);
        this.siteGrace = Duration.ofSeconds(siteGraceSeconds);
    }

    /** @param seen when this replica came to the request */
    void finish(ClearingProgress progress, Journal journal, DeliveryWorker deliveries, Instant seen)
            throws InterruptedException {
        String digest = progress.request.inputs().digest();
        var floor = new KafkaFloor(progress, digest, journal, offers, metrics, clock);
        Optional<Entry.End> journalled = progress.end();
        Entry.End end = journalled.isPresent()
                ? journalled.get()
                : Attempt.orFail(
                        () -> {
                            floor.stopIfAbandoned();
                            Optional<UUID> same = progress.isWhole(0)
                                    ? Optional.empty()
                                    : history.clearedFrom(progress.request.inputs(), digest);
                            return same.isPresent()
                                    ? repeat(progress, same.get(), journal)
                                    : clear(progress, floor, seen);
                        },
                        floor);
        Optional<String> unstored = history.awaitStored(progress.id());
        if (unstored.isPresent() && end instanceof Entry.Settled) {
            // Nobody can be billed for a day that history lacks.
            end = floor.fail(unstored.get());
        } else if (end instanceof Entry.Settled) {
            // Its readings may have come first, or it may replace a clearing that has a statement.
            deliveries.reviewNow(
                    progress.site(), progress.request.inputs().forecast().day());
        }
        LOG.infof(
                "%s %s: %s",
                progress.site(),
                progress.request.inputs().forecast().day(),
                end instanceof Entry.Failed failed ? failed.reason() : "settled");
        progress.markStored();
    }

    private static Entry.End repeat(ClearingProgress progress, UUID same, Journal journal) {
        var repeated = new Entry.Repeated(progress.id(), same);
        journal.write(progress.site(), List.of(repeated), List.of());
        return repeated;
    }

    private Entry.End clear(ClearingProgress progress, KafkaFloor floor, Instant seen) throws InterruptedException {
        while (sites.named(progress.site()).isEmpty()) {
            if (clock.instant().isAfter(seen.plus(siteGrace))) {
                return floor.fail("the site " + progress.site() + " is no longer served");
            }
            floor.stopIfAbandoned();
            Thread.sleep(200);
        }
        Entry.Inputs inputs = progress.request.inputs();
        room.acquire();
        try {
            WarmStart warmStart = (inputs.cold() ? WarmStart.COLD : history.warmStart(inputs))
                    .withHandover(history.handover(inputs).orElse(null))
                    .withRecords(records(progress))
                    .withMeters(
                            progress.isWhole(0)
                                    ? history.learntAtOpening(progress.id(), inputs)
                                    : history.learnFromMeters(inputs));
            List<Notice.Cancellation> dropped = history.ask(sql -> new StoredBilling(sql)
                    .dropped(inputs.site(), inputs.forecast().day()));
            return floor.announce(
                    new Clearing(inputs.site(), inputs.forecast(), inputs.method(), warmStart, floor).run(), dropped);
        } finally {
            room.release();
        }
    }

    private DeliveryRecords records(ClearingProgress progress) throws InterruptedException {
        Optional<DeliveryRecords> opened = progress.records();
        return opened.isPresent() ? opened.get() : history.records(progress.request.inputs());
    }
}
