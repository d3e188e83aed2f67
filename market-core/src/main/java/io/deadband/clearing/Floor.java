package io.deadband.clearing;

import io.deadband.pricing.Quote;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Where the operator meets the aggregators: a call in one process, or Kafka. All of a clearing's I/O is behind it. */
@FunctionalInterface
public interface Floor {

    /** Makes a round's offers, and returns the valid responses by aggregator. One that is left out stayed silent. */
    Map<String, Response> collect(int round, Quote quote, List<Offer> offers);

    /** A round's quote. A floor that has made it before, ahead of a restart, gives that one and prices nothing. */
    default Optional<Quote> quote(int round, Supplier<Optional<Quote>> pricing) {
        return pricing.get();
    }

    default void opened(Opening opening) {}

    default void closed(Round round) {}
}
