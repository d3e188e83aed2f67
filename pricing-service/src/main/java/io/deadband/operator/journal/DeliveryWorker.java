package io.deadband.operator.journal;

import io.deadband.events.Entry;
import io.deadband.operator.internal.SiteDay;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;

/**
 * The readings and updates of one partition. Each site has a thread for them beside that of its clearings, so that today's
 * plan never waits for tomorrow's negotiation.
 */
final class DeliveryWorker implements AutoCloseable {
    /** The work itself. Each step may be done again after a crash, and then adds nothing. */
    interface Steps {
        void awaitStored(UUID entry) throws InterruptedException;

        /** Issues a day's statement if its readings are whole, and change it. */
        void review(String site, LocalDate day) throws InterruptedException;

        void replan(Entry.Updated update) throws InterruptedException;

        /** Plans again whichever days from one on no longer agree with the site's timeline. */
        default void reconcile(String site, LocalDate from) throws InterruptedException {}
    }

    /** It keeps no readings, of which a backlog may have millions. */
    private record Task(long offset, Entry.OfDay entry) {

        Task {
            if (entry instanceof Entry.Metered lot) {
                entry = new Entry.Metered(lot.id(), lot.site(), lot.day(), List.of(), lot.last());
            }
        }

        /** What an earlier holder wrote must be in the database before anything is worked out from there. */
        boolean isAnswer() {
            return entry instanceof Entry.Stated
                    || entry instanceof Entry.Replanned
                    || entry instanceof Entry.ReplannedPacked;
        }
    }

    private final List<Task> waiting = new ArrayList<>();
    private final NavigableMap<Long, Future<?>> begun = new TreeMap<>();

    /** The last readings or ruling of each day that are still to be reviewed. Reviewing those covers the earlier ones. */
    private final Map<SiteDay, UUID> lastReadings = new ConcurrentHashMap<>();

    private final SiteThreads threads = new SiteThreads("delivery");
    private final Steps steps;

    DeliveryWorker(Steps steps) {
        this.steps = steps;
    }

    void read(long offset, Entry.OfDay entry) {
        // Nothing follows from columns or a month's closing, and a closing that came second is never stored.
        if (entry instanceof Entry.MonthClosed
                || entry instanceof Entry.Supplied
                || (entry instanceof Entry.Metered lot && !lot.last())) {
            return;
        }
        if (entry instanceof Entry.Metered || entry instanceof Entry.Ruled) {
            lastReadings.put(new SiteDay(entry.site(), entry.day()), entry.id());
        }
        waiting.add(new Task(offset, entry));
    }

    /** Starts what has been read. Rethrows the failure of anything begun. */
    void advance() {
        waiting.stream()
                .sorted(Comparator.comparing(task -> !task.isAnswer()))
                .forEach(task ->
                        begun.put(task.offset, threads.of(task.entry.site()).submit(() -> run(task.entry))));
        waiting.clear();
        begun.values().removeIf(DeliveryWorker::isOver);
    }

    /** Work on a site's plans or statements. */
    interface Turn {
        void take() throws InterruptedException;
    }

    /** Does something in its site's turn, and waits for that. */
    void inTurn(String site, Turn turn) throws InterruptedException {
        await(threads.of(site).submit(() -> {
            turn.take();
            return site;
        }));
    }

    /** Brings a day that has just settled up to date with its readings and its plant. */
    void settled(String site, LocalDate day) throws InterruptedException {
        inTurn(site, () -> {
            steps.reconcile(site, day);
            steps.review(site, day);
        });
    }

    /** Returns once the statements of all the site's readings that have been read are issued. */
    void catchUp(String site) throws InterruptedException {
        inTurn(site, () -> {
            for (SiteDay unreviewed : lastReadings.keySet()) {
                if (unreviewed.site().equals(site)) {
                    steps.review(site, unreviewed.day());
                }
            }
        });
    }

    long resumeAt(long position) {
        return Math.min(
                begun.isEmpty() ? position : begun.firstKey(), waiting.isEmpty() ? position : waiting.get(0).offset);
    }

    private UUID run(Entry.OfDay entry) throws InterruptedException {
        if (entry instanceof Entry.Updated update) {
            steps.replan(update);
        } else if (entry instanceof Entry.Reported report) {
            steps.awaitStored(report.id());
            if (!report.updateFollows()) {
                steps.reconcile(report.site(), report.day());
            }
        } else {
            steps.awaitStored(entry.id());
            if (lastReadings.remove(new SiteDay(entry.site(), entry.day()), entry.id())) {
                steps.review(entry.site(), entry.day());
            }
        }
        return entry.id();
    }

    /** Whether some work has succeeded. Rethrows its failure. */
    static boolean isOver(Future<?> work) {
        try {
            if (!work.isDone()) {
                return false;
            }
            await(work);
            return true;
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private static void await(Future<?> work) throws InterruptedException {
        try {
            work.get();
        } catch (ExecutionException e) {
            throw new KafkaException("a day's delivery was cut off", e.getCause());
        }
    }

    @Override
    public void close() {
        threads.close();
    }
}
