package io.deadband.operator.intake;

import io.deadband.events.Entry;
import io.deadband.events.OfferId;
import io.deadband.events.ResponseEvent;
import io.deadband.events.ResponseReader;
import io.deadband.events.Topics;
import io.deadband.events.internal.OfferFaults;
import io.deadband.operator.Records;
import io.deadband.operator.Sites;
import io.deadband.operator.journal.OpenOffers;
import io.deadband.service.BrokerWatch;
import io.deadband.service.JournalEntries;
import io.deadband.service.KafkaClients;
import io.deadband.service.Loops;
import io.deadband.service.Outbox;
import io.deadband.service.Subscription;
import io.deadband.service.internal.TokenBucket;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Reads every aggregator's responses topic. The first valid response to an offer goes to the journal of its site,
 * whichever replica holds that. Any other message is rejected here.
 */
@Singleton
public class Intake {
    static final String GROUP = "deadband-intake";

    // An aggregator past its allowance waits its turn. Nothing of it is dropped, and the others are not held up.
    private final Map<String, TokenBucket> allowances = new HashMap<>();

    private final Sites sites;
    private final KafkaClients kafka;
    private final BrokerWatch broker;
    private final JournalEntries entries;
    private final Rejections rejections;
    private final Clock clock;

    Intake(
            Sites sites,
            KafkaClients kafka,
            BrokerWatch broker,
            JournalEntries entries,
            Rejections rejections,
            Clock clock) {
        this.sites = sites;
        this.kafka = kafka;
        this.broker = broker;
        this.entries = entries;
        this.rejections = rejections;
        this.clock = clock;
    }

    void start(@Observes StartupEvent event, Loops loops) {
        broker.want(() -> Topics.all(sites.aggregators()));
        loops.start("responses", this::readResponses);
    }

    private void readResponses(Loops.Loop loop) throws InterruptedException {
        broker.await(List.of(Topics.JOURNAL));

        try (var responses = kafka.waryConsumer(GROUP);
                var offers = new OpenOffers(kafka, broker, entries);
                var outbox = new Outbox(kafka)) {

            var subscription = new Subscription(
                    responses,
                    () -> sites.aggregators().stream()
                            .map(Topics::responses)
                            .filter(broker::has)
                            .toList(),
                    loop,
                    clock);
            while (loop.isRunning()) {
                ConsumerRecords<byte[], byte[]> records = subscription.poll();
                offers.follow();
                records.forEach(record -> route(record, offers).forEach(outbox::send));
                outbox.flush();
                subscription.commitNowAndThen();
                responses.pause(
                        records.partitions().stream().filter(this::isOverdrawn).toList());
                responses.resume(responses.paused().stream()
                        .filter(partition -> !isOverdrawn(partition))
                        .toList());
            }
        }
    }

    private List<ProducerRecord<String, byte[]>> route(ConsumerRecord<byte[], byte[]> record, OpenOffers offers) {
        String aggregator = Topics.aggregatorOf(record.topic());
        var source = new Entry.Source(
                aggregator, record.partition(), record.offset(), Instant.ofEpochMilli(record.timestamp()));
        ResponseReader.Reading reading = ResponseReader.read(record.value());
        if (reading instanceof ResponseReader.Malformed malformed) {
            return rejections.reject(source, malformed.offerId(), malformed.fault(), record.value());
        }
        ResponseEvent response = ((ResponseReader.WellFormed) reading).event();
        Optional<OfferId> offer = OfferId.parse(response.offerId());
        if (offer.isEmpty()) {
            return rejections.reject(source, response.offerId(), Rejections.unknownOffer(), record.value());
        }
        if (!offer.get().aggregator().equals(aggregator)) {
            return rejections.reject(source, response.offerId(), OfferFaults.ANOTHERS, record.value());
        }
        allowance(aggregator).spend();
        var received = new Entry.Received(source, offer.get(), response.responseKw());
        OpenOffers.Verdict verdict = offers.judge(received);
        if (verdict instanceof OpenOffers.Refused refused) {
            return rejections.reject(source, response.offerId(), refused.fault(), record.value());
        }
        return verdict instanceof OpenOffers.Counts
                ? List.of(Records.journal(offer.get().site(), received))
                : List.of();
    }

    private boolean isOverdrawn(TopicPartition partition) {
        return allowance(Topics.aggregatorOf(partition.topic())).isSpent(clock.instant());
    }

    private TokenBucket allowance(String aggregator) {
        return allowances.computeIfAbsent(aggregator, id -> TokenBucket.ofAnAggregator());
    }
}
