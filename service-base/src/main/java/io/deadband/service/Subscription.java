package io.deadband.service;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Reads those of some topics that exist, and takes up each of the others as soon as it appears. One aggregator's
 * missing topic thus holds up nobody else.
 *
 * <p>An offset is committed only once the caller has said that its record is handled. Kafka revokes the partitions when
 * a consumer is closed, which also happens after a failure, so being polled is not enough.
 */
public final class Subscription extends Membership {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration BETWEEN_COMMITS = Duration.ofMillis(500);

    private final Consumer<byte[], byte[]> consumer;
    private final Supplier<? extends Collection<String>> available;
    private final Loops.Loop loop;
    private final Clock clock;
    private final Map<TopicPartition, OffsetAndMetadata> polled = new HashMap<>();
    private final Map<TopicPartition, OffsetAndMetadata> handled = new HashMap<>();
    private boolean revokedUnhandled;
    private Instant commitDue = Instant.MIN;
    private Set<String> subscribed = Set.of();
    private boolean joined;

    public Subscription(
            KafkaConsumer<byte[], byte[]> consumer,
            Collection<String> topics,
            BrokerWatch broker,
            Loops.Loop loop,
            Clock clock) {
        this(consumer, () -> topics.stream().filter(broker::has).toList(), loop, clock);
    }

    /** @param available the topics to read at present, which must all exist */
    public Subscription(
            KafkaConsumer<byte[], byte[]> consumer,
            Supplier<? extends Collection<String>> available,
            Loops.Loop loop,
            Clock clock) {
        this(loop, clock, consumer, available);
    }

    Subscription(
            Loops.Loop loop,
            Clock clock,
            Consumer<byte[], byte[]> consumer,
            Supplier<? extends Collection<String>> available) {
        super(loop);
        this.consumer = consumer;
        this.available = available;
        this.loop = loop;
        this.clock = clock;
        loop.lagFrom(consumer::metrics);
    }

    public ConsumerRecords<byte[], byte[]> poll() throws InterruptedException {
        Collection<String> topics = available.get();
        if (topics.size() != subscribed.size() || !subscribed.containsAll(topics)) {
            subscribed = new HashSet<>(topics);
            loop.waiting("joining its consumer group");
            consumer.subscribe(subscribed, this);
        }
        if (subscribed.isEmpty()) {
            // A missing topic is for the broker's check to report.
            loop.ready();
            Thread.sleep(POLL.toMillis());
            return ConsumerRecords.empty();
        }
        ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
        polled.putAll(records.nextOffsets());
        return records;
    }

    /** Says that all that was polled is dealt with. What a crash leaves uncommitted is read again. */
    public void commitNowAndThen() {
        handled.putAll(polled);
        polled.clear();
        if (clock.instant().isAfter(commitDue) || !loop.isRunning()) {
            commitHandled();
        }
    }

    /**
     * Hands the offsets of all that was polled, if anything was, to a transaction that commits them with their effects.
     * Use either this or {@link #commitNowAndThen}.
     *
     * @throws CommitFailedException if some of it has passed to another member of the group since it was polled
     */
    public void commitThrough(BiConsumer<Map<TopicPartition, OffsetAndMetadata>, ConsumerGroupMetadata> transaction) {
        if (revokedUnhandled) {
            throw new CommitFailedException("a partition was revoked before its records were handled");
        }
        if (!polled.isEmpty()) {
            transaction.accept(Map.copyOf(polled), consumer.groupMetadata());
            polled.clear();
        }
    }

    private void commitHandled() {
        if (!handled.isEmpty()) {
            consumer.commitAsync(Map.copyOf(handled), null);
            handled.clear();
            commitDue = clock.instant().plus(BETWEEN_COMMITS);
        }
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        revokedUnhandled |= polled.keySet().removeAll(Set.copyOf(partitions));
        commitHandled();
    }

    /** Another member may have read on since, and its offsets must stand. */
    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        partitions.forEach(handled::remove);
        super.onPartitionsLost(partitions);
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        // A replica that returns under its old name is handed its old partitions, even if it now reads more topics.
        if (!joined
                && !partitions.stream()
                        .map(TopicPartition::topic)
                        .collect(Collectors.toSet())
                        .containsAll(consumer.subscription())) {
            consumer.enforceRebalance("the subscription may have grown");
        } else {
            super.onPartitionsAssigned(partitions);
        }
        joined = true;
    }
}
