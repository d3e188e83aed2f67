package io.deadband.service;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Reads those of some topics that exist, and takes up each of the others as soon as it appears. One aggregator's
 * missing topic thus holds up nobody else.
 */
public final class Subscription extends Membership {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration BETWEEN_COMMITS = Duration.ofMillis(500);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Supplier<? extends Collection<String>> available;
    private final Loops.Loop loop;
    private final Clock clock;
    private final Map<TopicPartition, OffsetAndMetadata> uncommitted = new HashMap<>();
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
        uncommitted.putAll(records.nextOffsets());
        return records;
    }

    /** Says that all that was polled is dealt with. What a crash leaves uncommitted is read again. */
    public void commitNowAndThen() {
        if (!uncommitted.isEmpty() && (clock.instant().isAfter(commitDue) || !loop.isRunning())) {
            consumer.commitAsync(Map.copyOf(uncommitted), null);
            uncommitted.clear();
            commitDue = clock.instant().plus(BETWEEN_COMMITS);
        }
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        commitDue = Instant.MIN;
        commitNowAndThen();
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
