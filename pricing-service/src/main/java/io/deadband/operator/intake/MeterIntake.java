package io.deadband.operator.intake;

import io.deadband.delivery.Readings;
import io.deadband.events.Entry;
import io.deadband.events.MeterEvent;
import io.deadband.events.Topics;
import io.deadband.operator.Records;
import io.deadband.operator.Sites;
import io.deadband.operator.history.History;
import io.deadband.operator.internal.Customers;
import io.deadband.operator.internal.MeterLimit;
import io.deadband.operator.internal.SiteDay;
import io.deadband.response.Fault;
import io.deadband.service.BrokerWatch;
import io.deadband.service.Causes;
import io.deadband.service.KafkaClients;
import io.deadband.service.Loops;
import io.deadband.service.Subscription;
import io.deadband.service.internal.MarketClock;
import io.deadband.site.Site;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Reads the topic of the operator's meters into the journal. A message that is wrong is recorded as a rejection. */
@Singleton
class MeterIntake {
    private static final String GROUP = "deadband-meters";

    /** Stands for the aggregator in a rejection. No aggregator's id can begin so. */
    private static final String SENDER = "_meters";

    /** Messages that follow each other closely make one lot, which the journal keeps far smaller. It is cut after so long, or so many readings. */
    private static final Duration GATHERING = Duration.ofSeconds(1);

    private static final int MOST_GATHERED = 50_000;

    private final Sites sites;
    private final KafkaClients kafka;
    private final BrokerWatch broker;
    private final Rejections rejections;
    private final Customers customers;
    private final MeterLimit limit;
    private final History history;
    private final Clock clock;
    private final MarketClock market;

    MeterIntake(
            Sites sites,
            KafkaClients kafka,
            BrokerWatch broker,
            Rejections rejections,
            Customers customers,
            MeterLimit limit,
            History history,
            Clock clock,
            MarketClock market) {
        this.market = market;
        this.customers = customers;
        this.limit = limit;
        this.history = history;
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
                var outbox = new TransactionalOutbox(kafka, "meters", meters)) {
            var subscription = new Subscription(meters, List.of(Topics.METERS), broker, loop, clock);
            while (loop.isRunning()) {
                gather(subscription, outbox)
                        .forEach((whose, readings) -> Entry.Metered.of(whose.site(), whose.day(), readings)
                                .forEach(lot -> outbox.send(Records.journal(whose.site(), lot))));
                outbox.commit(subscription);
            }
        }
    }

    private Map<SiteDay, List<Readings>> gather(Subscription subscription, TransactionalOutbox outbox)
            throws InterruptedException {
        Map<SiteDay, List<Readings>> lots = new LinkedHashMap<>();
        Instant until = clock.instant().plus(GATHERING);
        long gathered = 0;
        ConsumerRecords<byte[], byte[]> records;
        do {
            records = subscription.poll();
            for (ConsumerRecord<byte[], byte[]> record : records) {
                try {
                    gathered += read(record, lots);
                } catch (IllegalArgumentException e) {
                    reject(record, Causes.summary(e)).forEach(outbox::send);
                }
            }
        } while (!records.isEmpty()
                && gathered < MOST_GATHERED
                && clock.instant().isBefore(until));
        return lots;
    }

    /** Adds a message's readings to their days' lots, and returns how many they are. */
    private long read(ConsumerRecord<byte[], byte[]> record, Map<SiteDay, List<Readings>> lots)
            throws InterruptedException {
        MeterEvent event = MeterEvent.read(record.value());
        Optional<Site> named = Optional.ofNullable(event.site()).flatMap(sites::named);
        List<Readings> readings = event.readings(id -> named, (site, id) -> customers.has(site.id(), id, history));
        Site site = named.orElseThrow();
        SortedMap<LocalDate, List<Readings>> days =
                Readings.byDay(Readings.arriving(readings, market.instant()), site.timezone());
        limit.admit(site.id(), days).ifPresent(why -> {
            throw new IllegalArgumentException(why);
        });
        days.forEach((day, own) -> lots.computeIfAbsent(new SiteDay(site.id(), day), key -> new ArrayList<>())
                .addAll(own));
        return Readings.count(readings);
    }

    private List<ProducerRecord<String, byte[]>> reject(ConsumerRecord<byte[], byte[]> record, String reason) {
        return rejections.reject(
                new Entry.Source(SENDER, record.partition(), record.offset(), Instant.ofEpochMilli(record.timestamp())),
                null,
                new Fault(null, null, reason.substring(0, Math.min(reason.length(), 300))),
                record.value());
    }
}
