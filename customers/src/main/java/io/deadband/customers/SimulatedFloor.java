package io.deadband.customers;

import java.util.function.Consumer;
import io.deadband.clearing.Floor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import io.deadband.response.Offer;
import java.util.Optional;
import io.deadband.pricing.Quote;
import io.deadband.response.Response;
import io.deadband.clearing.Round;
/** A floor in one process: simulated aggregators answer at once, and any other stays silent. */
public record SimulatedFloor(Map<String, SimulatedAggregator> aggregators, Consumer<Round> onRound) implements Floor {

    public SimulatedFloor(Map<String, SimulatedAggregator> aggregators) {
        this(aggregators, round -> {});
    }

    @Override
    public Map<String, Response> collect(int round, Quote quote, List<Offer> offers) {
        Map<String, Response> responses = new HashMap<>();
        for (Offer offer : offers) {
            Optional.ofNullable(aggregators.get(offer.aggregator())).ifPresent(aggregator -> responses.put(offer.aggregator(), aggregator.answer(offer)));
        }
        return responses;
    }

    @Override
    public void closed(Round round) {
        onRound.accept(round);
    }
}
