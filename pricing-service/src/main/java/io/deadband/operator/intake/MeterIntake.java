package io.deadband.operator.intake;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.Readings;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.MeterEvent;
import io.deadband.events.Topics;
import io.deadband.operator.Records;
import io.deadband.operator.Sites;
import io.deadband.response.Fault;
import io.deadband.service.BrokerWatch;
import io.deadband.service.Causes;
import io.deadband.service.KafkaClients;
import io.deadband.service.Loops;
import io.deadband.service.Outbox;
import io.deadband.service.Subscription;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Reads the topic of the operator's meters into the journal. A message that is wrong is recorded as a rejection. */
@Singleton
class MeterIntake {
    private static final String GROUP = "deadband-meters";

    /** Stands for the aggregator in a rejection. No aggregator's id can begin so. */
    private static final String SENDER = "_meters";

    private final Sites sites;
    private final KafkaClients kafka;
    private final BrokerWatch broker;
    private final Rejections rejections;
    private final Clock clock;

    MeterIntake(Sites sites, KafkaClients kafka, BrokerWatch broker, Rejections rejections, Clock clock) {
        this.sites = sites;
        this.kafka = kafka;
        this.broker = broker;
        this.rejections = rejections;
        this.clock = clock;
    }

    void start(@Observes StartupEvent event, Loops loops) {
        loops.start("meters", this::readMeters);
    }

    private void readMeters(Loops.Loop loop) throws InterruptedException {
        broker.await(List.of(Topics.JOURNAL));
        try (var meters = kafka.waryConsumer(GROUP);
                var outbox = new Outbox(kafka)) {
            var subscription = new Subscription(meters, List.of(Topics.METERS), broker, loop, clock);
            while (loop.isRunning()) {
                Map<String, List<Readings>> bySite = new TreeMap<>();
                subscription.poll().forEach(record -> read(record, bySite).forEach(outbox::send));
                bySite.forEach((id, readings) -> sites.named(id)
                        .ifPresent(site -> Readings.byDay(readings, site.timezone())
                                .forEach((day, own) -> Entry.Metered.of(id, day, own)
                                        .forEach(lot -> outbox.send(Records.journal(id, lot))))));
                outbox.flush();
                subscription.commitNowAndThen();
            }
        }
    }

    /** Adds a message's readings to its site's, or returns its rejection. */
    private List<ProducerRecord<String, byte[]>> read(
            ConsumerRecord<byte[], byte[]> record, Map<String, List<Readings>> bySite) {
        try {
            MeterEvent event = requireNonNull(
                    Json.read(requireNonNull(record.value(), "the message is empty"), MeterEvent.class),
                    "the message is empty");
            List<Readings> readings = event.readings(sites::named);
            bySite.computeIfAbsent(requireNonNull(event.site()), site -> new ArrayList<>())
                    .addAll(readings);
            return List.of();
        } catch (RuntimeException e) {
            String reason = Causes.summary(e);
            return rejections.reject(
                    new Entry.Source(
                            SENDER, record.partition(), record.offset(), Instant.ofEpochMilli(record.timestamp())),
                    null,
                    new Fault(null, null, reason.substring(0, Math.min(reason.length(), 300))),
                    record.value());
        }
    }
}
