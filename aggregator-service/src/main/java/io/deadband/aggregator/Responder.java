package io.deadband.aggregator;

import io.deadband.customers.CustomersFile;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.files.LiveFiles;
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
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Reads the offers to the hosted aggregators, and sends their answers. */
@Singleton
class Responder {
    private static final Logger LOG = Logger.getLogger(Responder.class);
    private static final String GROUP = "deadband-aggregators";

    private final LiveFiles<SimulatedAggregator> files;
    private final KafkaClients kafka;
    private final Clock clock;
    private final Counter answered;
    private final Counter missed;
    private volatile HostedAggregators aggregators;
    private Instant lookDue = Instant.MIN;

    Responder(
            @ConfigProperty(name = "deadband.aggregators") Path folder,
            KafkaClients kafka,
            Clock clock,
            MeterRegistry metrics) {
        this.files = CustomersFile.watch(folder);
        this.aggregators = new HostedAggregators(CustomersFile.byId(files));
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
        LOG.infof("Hosting %d aggregators", aggregators.byId().size());
        broker.want(() -> aggregators.topics());
        loops.start("offers", loop -> answerOffers(loop, broker));
    }

    private void answerOffers(Loops.Loop loop, BrokerWatch broker) throws InterruptedException {
        try (var offers = kafka.consumer(GROUP);
                var outbox = new Outbox(kafka)) {

            var subscription = new Subscription(offers, () -> aggregators.answerable(broker::has), loop, clock);
            while (loop.isRunning()) {
                ConsumerRecords<byte[], byte[]> records = subscription.poll();
                if (!records.isEmpty() || clock.instant().isAfter(lookDue)) {
                    followEdits();
                }
                List<ProducerRecord<String, byte[]>> responses = new ArrayList<>();
                records.forEach(
                        record -> aggregators.answer(record, clock.instant()).ifPresent(responses::add));
                outbox.sendAll(responses);
                outbox.flush();
                answered.increment(responses.size());
                missed.increment(records.count() - responses.size());
                subscription.commitNowAndThen();
            }
        }
    }

    private void followEdits() {
        lookDue = clock.instant().plusSeconds(1);
        if (files.refresh()) {
            aggregators = new HostedAggregators(CustomersFile.byId(files));
            files.allProblems().forEach(problem -> LOG.errorf("The last good version stays: %s", problem));
        }
    }
}
