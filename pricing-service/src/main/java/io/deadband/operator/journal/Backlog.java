package io.deadband.operator.journal;

import io.deadband.events.Entry;
import io.deadband.events.OfferId;
import io.deadband.operator.intake.Rejections;
import io.deadband.response.Fault;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** The unfinished clearings of one partition, folded from its entries in order. It does no I/O. */
final class Backlog {
    private static final int REMEMBERED = 50_000;

    private final Map<UUID, Docket> dockets = new LinkedHashMap<>();

    /** A hash of each lately accepted response, to know a harmless repeat even once its clearing is over. */
    private final Map<OfferId, Integer> accepted = new LinkedHashMap<>();

    /** Returns the new docket, unless this request was seen before. */
    Optional<Docket> open(long offset, Entry.Requested request) {
        var docket = new Docket(offset, request);
        return dockets.putIfAbsent(request.clearing(), docket) == null ? Optional.of(docket) : Optional.empty();
    }

    void note(Entry.Step step) {
        Optional.ofNullable(dockets.get(step.clearing())).ifPresent(docket -> docket.note(step));
    }

    /** Takes a response, or says why it is rejected. */
    Optional<Fault> take(Entry.Received received) {
        OfferId offer = received.offer();
        Integer hash = received.responseKw().hashCode();
        if (hash.equals(accepted.get(offer))) {
            return Optional.empty();
        }
        Optional<Fault> fault = dockets.values().stream()
                .filter(docket -> docket.site().equals(offer.site()))
                .flatMap(docket -> docket.inbox(offer).stream())
                .findFirst()
                .map(inbox -> inbox.take(offer.aggregator(), received.responseKw()))
                .orElseGet(() -> Optional.of(Rejections.unknownOffer()));
        if (fault.isEmpty()) {
            accepted.put(offer, hash);
            if (accepted.size() > REMEMBERED) {
                accepted.remove(accepted.keySet().iterator().next());
            }
        }
        return fault;
    }

    /** Where a successor must begin to read: at the oldest unfinished request. */
    long resumeAt(long position) {
        dockets.values().removeIf(Docket::isDone);
        return dockets.values().stream()
                .mapToLong(docket -> docket.offset)
                .findFirst()
                .orElse(position);
    }
}
