package io.deadband.operator.journal;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.WarmStart;
import io.deadband.events.Entry;
import io.deadband.events.Topics;
import io.deadband.operator.MarketMetrics;
import io.deadband.operator.history.History;
import io.deadband.operator.intake.Deadlines;
import io.deadband.service.BrokerWatch;
import io.deadband.site.Aggregator;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Takes a request to its end, and waits until PostgreSQL has it, for the site's next day starts from there. */
@Singleton
class Clerk {
    private static final Logger LOG = Logger.getLogger(Clerk.class);

    private final History history;
    private final BrokerWatch broker;
    private final Deadlines deadlines;
    private final MarketMetrics metrics;
    private final Clock clock;
    private final Semaphore room;

    /** @param maxOpen how many sites may negotiate at once, which bounds memory */
    Clerk(
            History history,
            BrokerWatch broker,
            Deadlines deadlines,
            MarketMetrics metrics,
            Clock clock,
            @ConfigProperty(name = "deadband.max-open-clearings", defaultValue = "32") int maxOpen) {
        this.history = history;
        this.broker = broker;
        this.deadlines = deadlines;
        this.metrics = metrics;
        this.clock = clock;
        this.room = new Semaphore(maxOpen, true);
    }

    void finish(Docket docket, Pen pen) throws InterruptedException {
        UUID id = docket.request.clearing();
        Entry.Inputs inputs = docket.request.inputs();
        if (!docket.hasEnded()) {
            Optional<UUID> same = docket.isWhole(0) ? Optional.empty() : history.clearedFrom(inputs);
            if (same.isPresent()) {
                pen.write(docket.site(), List.of(new Entry.Repeated(id, same.get())), List.of());
            } else {
                clear(docket, inputs, pen);
            }
        }
        history.awaitEnd(id);
        docket.markStored();
    }

    private void clear(Docket docket, Entry.Inputs inputs, Pen pen) throws InterruptedException {
        broker.await(Topics.all(
                inputs.site().aggregators().stream().map(Aggregator::id).toList()));
        room.acquire();
        try {
            WarmStart warmStart = (inputs.cold() ? WarmStart.COLD : history.warmStart(inputs))
                    .withHandover(history.handover(inputs).orElse(null));
            var floor = new KafkaFloor(docket, pen, deadlines, metrics, clock);
            Outcome outcome = negotiate(inputs, warmStart, floor);
            floor.announce(outcome);
            LOG.infof(
                    "%s %s: %s",
                    docket.site(),
                    inputs.forecast().day(),
                    outcome instanceof Outcome.Failed failed ? failed.reason() : "settled");
        } finally {
            room.release();
        }
    }

    /** A fault of the engine would recur on every retry and hold up the site for good, so it fails the one day. */
    private static Outcome negotiate(Entry.Inputs inputs, WarmStart warmStart, KafkaFloor floor) {
        try {
            return new Clearing(inputs.site(), inputs.forecast(), inputs.method(), warmStart, floor).run();
        } catch (KafkaException | IllegalStateException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.error("The engine failed", e);

            return new Outcome.Failed("the engine failed: " + e);
        }
    }
}
