package io.deadband.operator.journal;

import io.deadband.events.Entry;
import io.deadband.response.Fault;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * One partition of the journal, while this replica holds it. It reads up to the end first, to learn what its last
 * holder left undone. Then each site gets a thread that takes that site's requests in order. A correction takes the
 * place of the request that it replaces, and an abandoned request ends without waiting for its turn.
 */
final class PartitionWorker implements AutoCloseable {
    /** Takes one clearing to its end. */
    interface Finisher extends AutoCloseable {
        void finish(ClearingProgress progress, Instant seen) throws InterruptedException;

        /** Hears of each entry that the database must have before any further work is begun from it. */
        default void dependOn(long offset) {}

        /** Called again and again once the partition is read to its end, for work that falls due by the clock. */
        default void tick() {}

        /** Hears that a site's days may have moved on. */
        default void touched(String site) {}

        @Override
        default void close() {}
    }

    private final OpenClearings clearings = new OpenClearings();
    private final SiteThreads threads = new SiteThreads("clearing");
    private final List<ClearingProgress> waiting = new ArrayList<>();
    private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
    private final SiteThreads abandoning = new SiteThreads("abandoning");
    private final DeliveryWorker deliveries;
    private final Finisher finisher;
    private final long judgedBefore;
    private final long caughtUpAt;
    private boolean mayHaveAbandoned;

    /**
     * @param judgedBefore the offset below which the last holder has sent every rejection
     * @param caughtUpAt the end of the partition once the last holder was fenced
     */
    PartitionWorker(Finisher finisher, DeliveryWorker deliveries, long judgedBefore, long caughtUpAt) {
        this.finisher = finisher;
        this.deliveries = deliveries;
        this.judgedBefore = judgedBefore;
        this.caughtUpAt = caughtUpAt;
    }

    /** Returns why a response is rejected, if the entry is one that still needs its notice. */
    Optional<Fault> read(long offset, Entry entry) {
        if (entry instanceof Entry.Requested || entry instanceof Entry.End || entry instanceof Entry.OfDay) {
            finisher.dependOn(offset);
        }
        if (entry instanceof Entry.OfDay news) {
            finisher.touched(news.site());
        }
        mayHaveAbandoned |= entry instanceof Entry.Requested || entry instanceof Entry.Abandoned;
        if (entry instanceof Entry.Requested request) {
            clearings.open(offset, request).ifPresent(waiting::add);
        } else if (entry instanceof Entry.Step step) {
            clearings.note(step);
        } else if (entry instanceof Entry.OfDay news) {
            deliveries.read(offset, news);
        } else if (entry instanceof Entry.Received received) {
            return clearings.take(received).filter(fault -> offset >= judgedBefore);
        }
        return Optional.empty();
    }

    /** Starts the requests read so far, once all that is journalled about them is known. Rethrows a site's failure. */
    void advance(long position, Instant now) {
        RuntimeException failed = failure.get();
        if (failed != null) {
            throw failed;
        }
        if (position >= caughtUpAt) {
            deliveries.advance();
            finisher.tick();
            waiting.forEach(progress ->
                    threads.of(progress.site()).execute(() -> guarded(progress, () -> takeTurn(progress, now))));
            waiting.clear();
            if (mayHaveAbandoned) {
                mayHaveAbandoned = false;
                clearings.abandoned().stream()
                        .filter(ClearingProgress::claim)
                        .forEach(progress -> abandoning
                                .of(progress.site())
                                .execute(() -> guarded(progress, () -> finisher.finish(progress, now))));
            }
        }
    }

    /** The offset to resume at, with the offset up to which responses are judged as its metadata. */
    OffsetAndMetadata checkpoint(long position) {
        return new OffsetAndMetadata(
                Math.min(clearings.resumeAt(position), deliveries.resumeAt(position)),
                Long.toString(Math.max(position, judgedBefore)));
    }

    static long judgedBefore(@Nullable OffsetAndMetadata checkpoint) {
        return checkpoint == null || !checkpoint.metadata().matches("\\d+") ? 0 : Long.parseLong(checkpoint.metadata());
    }

    private void takeTurn(ClearingProgress first, Instant seen) throws InterruptedException {
        for (Optional<ClearingProgress> next = Optional.of(first);
                next.isPresent();
                next = next.get().replacement()) {
            if (next.get().claim()) {
                finisher.finish(next.get(), seen);
            } else {
                next.get().awaitStored();
            }
        }
    }

    private interface Step {
        void run() throws InterruptedException;
    }

    private void guarded(ClearingProgress progress, Step step) {
        try {
            if (failure.get() == null) {
                step.run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(
                    null, new IllegalStateException("a clearing of " + progress.site() + " was cut off", e));
        }
    }

    @Override
    public void close() {
        threads.close();
        abandoning.close();
        deliveries.close();
        finisher.close();
    }
}
