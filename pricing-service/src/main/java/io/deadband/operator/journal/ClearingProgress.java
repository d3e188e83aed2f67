package io.deadband.operator.journal;

import io.deadband.events.Entry;
import io.deadband.response.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** How far the journal has one clearing. The journal's reader writes to it, and the clearing's own thread reads. */
final class ClearingProgress {
    final long offset;
    final Entry.Requested request;

    private final Map<Integer, RoundResponses> rounds = new ConcurrentHashMap<>();
    private final Map<Integer, CompletableFuture<Map<String, Response>>> responses = new ConcurrentHashMap<>();
    private volatile int lastWholeRound = -1;
    private volatile Entry.@Nullable Opened opened;
    private volatile Entry.@Nullable End end;
    private volatile @Nullable String abandonment;
    private volatile @Nullable ClearingProgress replacement;
    private final AtomicBoolean claimed = new AtomicBoolean();
    private final CountDownLatch stored = new CountDownLatch(1);

    ClearingProgress(long offset, Entry.Requested request) {
        this.offset = offset;
        this.request = request;
    }

    UUID id() {
        return request.clearing();
    }

    String site() {
        return request.inputs().site().id();
    }

    void note(Entry.Step step) {
        if (step instanceof Entry.Opened first) {
            opened = first;
            lastWholeRound = 0;
        } else if (step instanceof Entry.Priced priced) {
            rounds.put(priced.round(), new RoundResponses(request.inputs(), priced, responses(priced.round())));
        } else if (step instanceof Entry.DeadlinePassed passed) {
            round(passed.round()).ifPresent(RoundResponses::close);
        } else if (step instanceof Entry.Closed closed) {
            lastWholeRound = closed.round();
        } else if (step instanceof Entry.Abandoned) {
            abandon("abandoned by the operator");
        } else if (step instanceof Entry.End last) {
            rounds.values().forEach(RoundResponses::close);
            end = last;
        }
    }

    /**
     * Gives way to a later request for the same day, if that corrects the forecast or the site. One that differs only in
     * its method is a comparison, and waits its turn.
     */
    void giveWayTo(ClearingProgress later) {
        Entry.Inputs own = request.inputs();
        Entry.Inputs other = later.request.inputs();
        if (!hasEnded()
                && !later.request.conditions().scheduled()
                && abandonment == null
                && site().equals(later.site())
                && own.forecast().day().equals(other.forecast().day())
                && !(own.forecast().equals(other.forecast()) && own.site().equals(other.site()))) {
            replacement = later;
            abandon("replaced by a corrected forecast, the clearing " + later.id());
        }
    }

    private void abandon(String reason) {
        if (abandonment == null) {
            abandonment = reason;
            responses.values().forEach(round -> round.complete(Map.of()));
        }
    }

    /** Why the clearing is to stop, if it is. */
    Optional<String> abandonment() {
        return Optional.ofNullable(abandonment);
    }

    /** The correction that takes this one's place among the site's days. */
    Optional<ClearingProgress> replacement() {
        return Optional.ofNullable(replacement);
    }

    /** A round that has its prices. */
    Optional<RoundResponses> round(int number) {
        return Optional.ofNullable(rounds.get(number));
    }

    List<String> tokens() {
        return rounds.values().stream().map(round -> round.priced().token()).toList();
    }

    /** Completes when all have answered, or the journal says that the deadline has passed or the clearing is to stop. */
    CompletableFuture<Map<String, Response>> responses(int round) {
        CompletableFuture<Map<String, Response>> future =
                responses.computeIfAbsent(round, key -> new CompletableFuture<>());
        if (abandonment != null) {
            future.complete(Map.of());
        }
        return future;
    }

    /** Whether a round is journalled to its end. Round 0 is the opening. */
    boolean isWhole(int round) {
        return round <= lastWholeRound;
    }

    /** What the clearing opened with. Statements and plans made since must not change one that is resumed. */
    Optional<Entry.Opened> opened() {
        return Optional.ofNullable(opened);
    }

    Optional<Entry.End> end() {
        return Optional.ofNullable(end);
    }

    boolean hasEnded() {
        return end != null;
    }

    /** True for the one thread that is to take the clearing to its end. */
    boolean claim() {
        return claimed.compareAndSet(false, true);
    }

    void markStored() {
        stored.countDown();
    }

    void awaitStored() throws InterruptedException {
        stored.await();
    }

    /** Whether no one will need this clearing again, even after a restart. A correction needs it to find its place. */
    boolean isDone() {
        return hasEnded()
                && stored.getCount() == 0
                && replacement().map(ClearingProgress::isDone).orElse(true);
    }
}
