package io.deadband.operator.journal;

import io.deadband.events.Entry;
import io.deadband.events.OfferId;
import io.deadband.response.Response;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** How far the journal has one clearing. The journal's reader writes to it, and the clearing's own thread reads. */
final class Docket {
    final long offset;
    final Entry.Requested request;

    private final Map<Integer, Inbox> inboxes = new ConcurrentHashMap<>();
    private final Map<Integer, CompletableFuture<Map<String, Response>>> responses = new ConcurrentHashMap<>();
    private volatile int lastWholeRound = -1;
    private volatile boolean ended;
    private volatile boolean stored;

    Docket(long offset, Entry.Requested request) {
        this.offset = offset;
        this.request = request;
    }

    String site() {
        return request.inputs().site().id();
    }

    void note(Entry.Step step) {
        if (step instanceof Entry.Opened) {
            lastWholeRound = 0;
        } else if (step instanceof Entry.Priced priced) {
            inboxes.put(priced.round(), new Inbox(request.inputs(), priced, responses(priced.round())));
        } else if (step instanceof Entry.DeadlinePassed passed) {
            inbox(passed.round()).ifPresent(Inbox::close);
        } else if (step instanceof Entry.Closed closed) {
            lastWholeRound = closed.round();
        } else if (step instanceof Entry.End) {
            inboxes.values().forEach(Inbox::close);
            ended = true;
        }
    }

    Optional<Inbox> inbox(int round) {
        return Optional.ofNullable(inboxes.get(round));
    }

    Optional<Inbox> inbox(OfferId offer) {
        return inboxes.values().stream()
                .filter(inbox -> inbox.priced().token().equals(offer.token()))
                .findAny();
    }

    /** Completes when all have answered, or the journal says that the deadline has passed. */
    CompletableFuture<Map<String, Response>> responses(int round) {
        return responses.computeIfAbsent(round, key -> new CompletableFuture<>());
    }

    /** Whether a round is journalled to its end. Round 0 is the opening. */
    boolean isWhole(int round) {
        return round <= lastWholeRound;
    }

    boolean hasEnded() {
        return ended;
    }

    void markStored() {
        stored = true;
    }

    /** Whether no one will need this docket again, even after a restart. */
    boolean isDone() {
        return ended && stored;
    }
}
