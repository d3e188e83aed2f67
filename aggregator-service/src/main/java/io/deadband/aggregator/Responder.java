package io.deadband.aggregator;

import static java.util.Objects.requireNonNull;

import io.deadband.customers.CustomersFile;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.events.Json;
import io.deadband.events.OfferEvent;
import io.deadband.events.ResponseEvent;
import io.deadband.events.Topics;
import io.deadband.service.BrokerWatch;
import io.deadband.service.KafkaClients;
import io.deadband.service.Loops;
import io.deadband.service.Outbox;
import io.deadband.service.Subscription;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Answers each offer to a hosted aggregator. An answer depends on its offer alone, so a second one does no harm. */
@Singleton
class Responder {
    private static final Logger LOG = Logger.getLogger(Responder.class);
    private static final String GROUP = "deadband-aggregators";

    private final Map<String, SimulatedAggregator> aggregators;
    private final KafkaClients kafka;
    private final Clock clock;
    private final Counter answered;
    private final Counter missed;

    Responder(
            @ConfigProperty(name = "deadband.aggregators") Path folder,
            KafkaClients kafka,
            Clock clock,
            MeterRegistry metrics) {
        this.aggregators = CustomersFile.readAll(folder);
        this.kafka = kafka;
        this.clock = clock;
        this.answered = Counter.builder("deadband.offers.answered")
                .description("Offers answered")
                .register(metrics);
        this.missed = Counter.builder("deadband.offers.missed")
                .description("Offers read after their deadline, or unreadable")
                .register(metrics);
    }

    void start(@Observes StartupEvent event, Loops loops, BrokerWatch broker) {
        LOG.infof("Hosting %d aggregators", aggregators.size());
        aggregators.keySet().forEach(id -> broker.need(List.of(Topics.offers(id), Topics.responses(id))));
        if (!aggregators.isEmpty()) {
            loops.start("offers", loop -> answerOffers(loop, broker));
        }
    }

    private void answerOffers(Loops.Loop loop, BrokerWatch broker) throws InterruptedException {
        try (var offers = kafka.consumer(GROUP);
                var outbox = new Outbox(kafka)) {

            var subscription = new Subscription(
                    offers, aggregators.keySet().stream().map(Topics::offers).toList(), broker, loop, clock);
            while (loop.isRunning()) {
                for (ConsumerRecord<byte[], byte[]> record : subscription.poll()) {
                    String id = Topics.aggregatorOf(record.topic());
                    answer(id, record)
                            .ifPresentOrElse(
                                    response -> {
                                        outbox.send(new ProducerRecord<>(Topics.responses(id), Json.write(response)));
                                        answered.increment();
                                    },
                                    missed::increment);
                }
                outbox.flush();
                subscription.commitNowAndThen();
            }
        }
    }

    private Optional<ResponseEvent> answer(String id, ConsumerRecord<byte[], byte[]> record) {
        try {
            OfferEvent offer = Json.read(record.value(), OfferEvent.class);
            return offer.deadline().isBefore(clock.instant())
                    ? Optional.empty()
                    : Optional.of(new ResponseEvent(
                            offer.offerId(), requireNonNull(aggregators.get(id)).answer(offer.toOffer())));
        } catch (RuntimeException e) {
            LOG.warnf("Skipped offset %d of %s, which is no offer: %s", record.offset(), record.topic(), e);
            return Optional.empty();
        }
    }
}
