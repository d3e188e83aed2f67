package io.deadband.operator.journal;

import io.deadband.events.Entry;
import io.deadband.events.internal.OfferFaults;
import io.deadband.operator.intake.Rejections;
import io.deadband.response.Fault;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.response.ResponseRules;
import io.deadband.site.Aggregator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** The responses to one round, as the journal orders them. Every reading of the journal fills it the same way. */
final class RoundResponses {
    private final Entry.Inputs inputs;
    private final Entry.Priced priced;
    private final CompletableFuture<Map<String, Response>> complete;
    private final Map<String, Aggregator> awaited = new ConcurrentHashMap<>();
    private final Map<String, Response> accepted = new HashMap<>();

    RoundResponses(Entry.Inputs inputs, Entry.Priced priced, CompletableFuture<Map<String, Response>> complete) {
        this.inputs = inputs;
        this.priced = priced;
        this.complete = complete;
        inputs.site().aggregators().stream()
                .filter(aggregator -> !aggregator.passive())
                .forEach(aggregator -> awaited.put(aggregator.id(), aggregator));
        closeIfAllAnswered();
    }

    Entry.Priced priced() {
        return priced;
    }

    String site() {
        return inputs.site().id();
    }

    boolean awaits(String aggregator) {
        return awaited.containsKey(aggregator);
    }

    /** Takes a response, or says why not. */
    Optional<Fault> take(String id, Response response) {
        Aggregator aggregator = awaited.get(id);
        if (accepted.containsKey(id)) {
            return Optional.of(OfferFaults.ANSWERED);
        }
        if (aggregator == null || complete.isDone()) {
            return Optional.of(Rejections.unknownOffer());
        }
        Optional<Fault> fault = ResponseRules.check(
                Offer.of(
                        inputs.site(),
                        inputs.forecast(),
                        aggregator,
                        priced.round(),
                        priced.quote().tariff()),
                response);
        if (fault.isEmpty()) {
            accepted.put(id, response);
            awaited.remove(id);
            closeIfAllAnswered();
        }
        return fault;
    }

    void close() {
        complete.complete(Map.copyOf(accepted));
    }

    private void closeIfAllAnswered() {
        if (awaited.isEmpty()) {
            close();
        }
    }
}
