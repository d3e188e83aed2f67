package io.deadband.operator.journal;

import io.deadband.events.Entry;
import io.deadband.response.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** How far the journal has one clearing. The journal's reader writes to it, and the clearing's own thread reads. */
final class ClearingProgress {
    final long offset;
    final Entry.Requested request;

    private final Map<Integer, RoundResponses> rounds = new ConcurrentHashMap<>();
    private final Map<Integer, CompletableFuture<Map<String, Response>>> responses = new ConcurrentHashMap<>();
    private volatile int lastWholeRound = -1;
    private volatile Entry.@Nullable End end;
    private volatile boolean stored;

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
        if (step instanceof Entry.Opened) {
            lastWholeRound = 0;
        } else if (step instanceof Entry.Priced priced) {
            rounds.put(priced.round(), new RoundResponses(request.inputs(), priced, responses(priced.round())));
        } else if (step instanceof Entry.DeadlinePassed passed) {
            round(passed.round()).ifPresent(RoundResponses::close);
        } else if (step instanceof Entry.Closed closed) {
            lastWholeRound = closed.round();
        } else if (step instanceof Entry.End last) {
            rounds.values().forEach(RoundResponses::close);
            end = last;
        }
    }

    /** A round that has its prices. */
    Optional<RoundResponses> round(int number) {
        return Optional.ofNullable(rounds.get(number));
    }

    List<String> tokens() {
        return rounds.values().stream().map(round -> round.priced().token()).toList();
    }

    /** Completes when all have answered, or the journal says that the deadline has passed. */
    CompletableFuture<Map<String, Response>> responses(int round) {
        return responses.computeIfAbsent(round, key -> new CompletableFuture<>());
    }

    /** Whether a round is journalled to its end. Round 0 is the opening. */
    boolean isWhole(int round) {
        return round <= lastWholeRound;
    }

    Optional<Entry.End> end() {
        return Optional.ofNullable(end);
    }

    boolean hasEnded() {
        return end != null;
    }

    void markStored() {
        stored = true;
    }

    /** Whether no one will need this clearing again, even after a restart. */
    boolean isDone() {
        return hasEnded() && stored;
    }
}
