package io.deadband.operator.journal;

import io.deadband.events.Entry;
import io.deadband.operator.Sites;
import io.deadband.response.Fault;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * One partition of the journal, while this replica holds it. It reads up to the end first, to learn what its last
 * holder left undone. Then each site gets a thread that takes that site's requests in order.
 */
final class Desk implements AutoCloseable {
    private final Backlog backlog = new Backlog();
    private final Map<String, ExecutorService> lanes = new HashMap<>();
    private final List<Docket> waiting = new ArrayList<>();
    private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
    private final Pen pen;
    private final Clerk clerk;
    private final Sites sites;
    private final long judgedBefore;
    private final long caughtUpAt;

    /**
     * @param judgedBefore the offset below which the last holder has sent every rejection
     * @param caughtUpAt the end of the partition once the pen was taken up
     */
    Desk(Pen pen, Clerk clerk, Sites sites, long judgedBefore, long caughtUpAt) {
        this.pen = pen;
        this.clerk = clerk;
        this.sites = sites;
        this.judgedBefore = judgedBefore;
        this.caughtUpAt = caughtUpAt;
    }

    /** Returns why a response is rejected, if the entry is one that still needs its notice. */
    Optional<Fault> read(long offset, Entry entry) {
        if (entry instanceof Entry.Requested request) {
            // The request of a site that is not served at present keeps its place until it is served again.
            backlog.open(offset, request)
                    .filter(docket -> sites.named(docket.site()).isPresent())
                    .ifPresent(waiting::add);
        } else if (entry instanceof Entry.Step step) {
            backlog.note(step);
        } else if (entry instanceof Entry.Received received) {
            return backlog.take(received).filter(fault -> offset >= judgedBefore);
        }
        return Optional.empty();
    }

    /** Starts the requests read so far, once all that is journalled about them is known. Rethrows a lane's failure. */
    void advance(long position) {
        RuntimeException failed = failure.get();
        if (failed != null) {
            throw failed;
        }
        if (position >= caughtUpAt) {
            waiting.forEach(
                    docket -> lanes.computeIfAbsent(docket.site(), Desk::lane).execute(() -> finish(docket)));
            waiting.clear();
        }
    }

    /** The offset to resume at, with the offset up to which responses are judged as its metadata. */
    OffsetAndMetadata checkpoint(long position) {
        return new OffsetAndMetadata(backlog.resumeAt(position), Long.toString(Math.max(position, judgedBefore)));
    }

    static long judgedBefore(@Nullable OffsetAndMetadata checkpoint) {
        return checkpoint == null || !checkpoint.metadata().matches("\\d+") ? 0 : Long.parseLong(checkpoint.metadata());
    }

    private void finish(Docket docket) {
        try {
            if (failure.get() == null) {
                clerk.finish(docket, pen);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(
                    null, new IllegalStateException("a clearing of " + docket.site() + " was cut off", e));
        }
    }

    /** One thread, which ends when the site is idle. */
    private static ExecutorService lane(String site) {
        return new ThreadPoolExecutor(
                0, 1, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), work -> new Thread(work, "clearing-" + site));
    }

    @Override
    public void close() {
        lanes.values().forEach(ExecutorService::shutdownNow);
        pen.close();
    }
}
