package io.deadband.aggregator;

import static java.util.Objects.requireNonNull;

import io.deadband.customers.SimulatedAggregator;
import io.deadband.events.Json;
import io.deadband.events.OfferEvent;
import io.deadband.events.ResponseEvent;
import io.deadband.events.Topics;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;

/** The simulated aggregators' answers. An answer depends on its offer alone, so a second one does no harm. */
record HostedAggregators(Map<String, SimulatedAggregator> byId) {
    private static final Logger LOG = Logger.getLogger(HostedAggregators.class);

    /** None if the record is no offer, or its deadline has passed. */
    Optional<ProducerRecord<String, byte[]>> answer(ConsumerRecord<byte[], byte[]> record, Instant now) {
        String id = Topics.aggregatorOf(record.topic());
        try {
            OfferEvent offer = Json.read(record.value(), OfferEvent.class);
            if (offer.deadline().isBefore(now)) {
                return Optional.empty();
            }
            var response = new ResponseEvent(
                    offer.offerId(), requireNonNull(byId.get(id)).answer(offer.toOffer()));
            return Optional.of(new ProducerRecord<>(Topics.responses(id), Json.write(response)));
        } catch (RuntimeException e) {
            LOG.warnf("Skipped offset %d of %s, which is no offer: %s", record.offset(), record.topic(), e);
            return Optional.empty();
        }
    }

    List<String> topics() {
        return byId.keySet().stream()
                .flatMap(id -> Stream.of(Topics.offers(id), Topics.responses(id)))
                .toList();
    }

    /** The offers of those who have a topic to answer on. Sending to a missing one would hold up the others. */
    List<String> answerable(Predicate<String> exists) {
        return byId.keySet().stream()
                .filter(id -> exists.test(Topics.responses(id)))
                .map(Topics::offers)
                .filter(exists)
                .toList();
    }
}
