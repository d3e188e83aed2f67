package io.deadband.operator.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.ResponseEvent;
import io.deadband.events.Topics;
import io.deadband.operator.intake.Rejections;
import io.deadband.response.Fault;
import io.deadband.service.BrokerWatch;
import io.deadband.service.JournalEntries;
import io.deadband.service.KafkaClients;
import io.deadband.service.Loops;
import io.deadband.service.Membership;
import io.deadband.service.Outbox;
import io.deadband.service.internal.MarketClock;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;

/** Shares the journal's partitions among the replicas, and keeps a {@link PartitionWorker} for each that falls to this one. */
@Singleton
class JournalReader {
    static final String GROUP = "deadband-pricing";
    private static final Duration POLL = Duration.ofMillis(200);

    /** The schedule looks at the clock between polls, and a played slot lasts less than a second. */
    private static final Duration PLAYED_POLL = Duration.ofMillis(20);

    private static final Duration BETWEEN_CHECKPOINTS = Duration.ofSeconds(1);

    private final Map<TopicPartition, PartitionWorker> workers = new HashMap<>();
    private final Map<TopicPartition, OffsetAndMetadata> committed = new HashMap<>();
    private final KafkaClients kafka;
    private final BrokerWatch broker;
    private final Workers factory;
    private final JournalEntries entries;
    private final Rejections rejections;
    private final Clock clock;
    private final Duration poll;

    JournalReader(
            KafkaClients kafka,
            BrokerWatch broker,
            Workers factory,
            JournalEntries entries,
            Rejections rejections,
            Clock clock,
            MarketClock market) {
        this.poll = market.isSet() ? PLAYED_POLL : POLL;
        this.kafka = kafka;
        this.broker = broker;
        this.factory = factory;
        this.entries = entries;
        this.rejections = rejections;
        this.clock = clock;
    }

    void start(@Observes StartupEvent event, Loops loops) {
        loops.start("journal", this::readJournal);
    }

    private void readJournal(Loops.Loop loop) throws InterruptedException {
        broker.await(List.of(Topics.JOURNAL));
        try (var journal = kafka.consumer(GROUP);
                var outbox = new Outbox(kafka)) {
            loop.lagFrom(journal::metrics);
            journal.subscribe(List.of(Topics.JOURNAL), new Handover(loop, journal));
            Instant due = clock.instant();
            while (loop.isRunning()) {
                journal.poll(poll).forEach(record -> read(record).forEach(outbox::send));
                outbox.flush();
                workers.forEach((partition, worker) -> worker.advance(journal.position(partition), clock.instant()));
                if (clock.instant().isAfter(due) || !loop.isRunning()) {
                    checkpoint(journal);
                    due = clock.instant().plus(BETWEEN_CHECKPOINTS);
                }
            }
        } finally {
            leave(List.copyOf(workers.keySet()));
        }
    }

    private List<ProducerRecord<String, byte[]>> read(ConsumerRecord<byte[], byte[]> record) {
        Entry entry = entries.read(record.partition(), record.offset(), record.value(), OpenClearings.UNUSED)
                .orElse(null);
        if (entry == null) {
            return List.of();
        }
        Optional<Fault> fault = requireNonNull(workers.get(new TopicPartition(record.topic(), record.partition())))
                .read(record.offset(), entry);
        if (fault.isPresent() && entry instanceof Entry.Received received) {
            String offerId = received.offer().toString();
            return rejections.reject(
                    received.source(),
                    offerId,
                    fault.get(),
                    Json.write(new ResponseEvent(offerId, received.responseKw())));
        }
        return List.of();
    }

    private void checkpoint(KafkaConsumer<byte[], byte[]> journal) {
        Map<TopicPartition, OffsetAndMetadata> now = new HashMap<>();
        workers.forEach((partition, worker) -> now.put(partition, worker.checkpoint(journal.position(partition))));
        if (!now.equals(committed)) {
            // A lost checkpoint only makes a successor read more.
            journal.commitAsync(now, null);
            committed.clear();
            committed.putAll(now);
        }
    }

    private void leave(Collection<TopicPartition> partitions) {
        partitions.forEach(
                partition -> Optional.ofNullable(workers.remove(partition)).ifPresent(PartitionWorker::close));
    }

    private final class Handover extends Membership {
        private final KafkaConsumer<byte[], byte[]> journal;

        Handover(Loops.Loop loop, KafkaConsumer<byte[], byte[]> journal) {
            super(loop);
            this.journal = journal;
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            Map<TopicPartition, OffsetAndMetadata> checkpoints = journal.committed(Set.copyOf(partitions));
            String topicId = broker.idOf(Topics.JOURNAL);
            int count = broker.partitionsOf(List.of(Topics.JOURNAL)).size();
            for (TopicPartition partition : partitions) {
                // The writer comes first: until the last holder is fenced, the end can still move.
                var writer = new JournalWriter(kafka, broker, partition.partition());
                try {
                    OffsetAndMetadata checkpoint = checkpoints.get(partition);
                    if (checkpoint == null) {
                        journal.seekToBeginning(List.of(partition));
                    } else {
                        journal.seek(partition, checkpoint.offset());
                    }
                    workers.put(
                            partition,
                            factory.writingTo(
                                    writer,
                                    topicId,
                                    partition.partition(),
                                    site -> Utils.toPositive(Utils.murmur2(site.getBytes(UTF_8))) % count
                                            == partition.partition(),
                                    PartitionWorker.judgedBefore(checkpoint),
                                    broker.endOf(partition)));
                } catch (RuntimeException e) {
                    writer.close();
                    throw e;
                }
            }
            super.onPartitionsAssigned(partitions);
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            leave(partitions);
        }
    }
}
