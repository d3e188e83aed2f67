package io.deadband.customers;

import io.deadband.clearing.Floor;
import io.deadband.clearing.Round;
import io.deadband.pricing.Quote;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A floor in one process: simulated aggregators answer at once, and any other stays silent. */
public record SimulatedFloor(Map<String, SimulatedAggregator> aggregators, Consumer<Round> onRound) implements Floor {

    public SimulatedFloor(Map<String, SimulatedAggregator> aggregators) {
        this(aggregators, round -> {});
    }

    @Override
    public Map<String, Response> collect(int round, Quote quote, List<Offer> offers) {
        Map<String, Response> responses = new HashMap<>();
        for (Offer offer : offers) {
            Optional.ofNullable(aggregators.get(offer.aggregator()))
                    .ifPresent(aggregator -> responses.put(offer.aggregator(), aggregator.answer(offer)));
        }
        return responses;
    }

    @Override
    public void closed(Round round) {
        onRound.accept(round);
    }
}
