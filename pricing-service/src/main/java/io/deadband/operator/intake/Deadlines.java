package io.deadband.operator.intake;

import io.deadband.events.Topics;
import io.deadband.service.BrokerWatch;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Makes sure that an aggregator is called silent for its own silence, and not for the market's deafness. */
@Singleton
public class Deadlines {
    /** Long enough for a dead replica's topics to pass to a live one. */
    private static final Duration GRACE = Duration.ofSeconds(15);

    private final BrokerWatch broker;
    private final Clock clock;

    Deadlines(BrokerWatch broker, Clock clock) {
        this.broker = broker;
        this.clock = clock;
    }

    /**
     * Waits for what these aggregators have sent so far to reach the journal. False if the broker was away at any time
     * since the offer, which then has to be made again.
     */
    public boolean couldBeHeard(Collection<String> aggregators, Instant offered) throws InterruptedException {
        try {
            Map<TopicPartition, Long> unread = ends(aggregators);
            Instant giveUp = clock.instant().plus(GRACE);
            while (!unread.isEmpty() && clock.instant().isBefore(giveUp)) {
                Map<TopicPartition, OffsetAndMetadata> read = broker.admin()
                        .listConsumerGroupOffsets(Intake.GROUP)
                        .partitionsToOffsetAndMetadata()
                        .get();
                unread.entrySet()
                        .removeIf(end -> end.getValue()
                                <= Optional.ofNullable(read.get(end.getKey()))
                                        .map(OffsetAndMetadata::offset)
                                        .orElse(0L));
                Thread.sleep(unread.isEmpty() ? 0 : 100);
            }
            return broker.hasAnsweredSince(offered);
        } catch (ExecutionException e) {
            throw new KafkaException(e.getCause());
        }
    }

    private Map<TopicPartition, Long> ends(Collection<String> aggregators)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        broker.admin()
                .describeTopics(aggregators.stream().map(Topics::responses).toList())
                .allTopicNames()
                .get()
                .forEach((topic, description) -> description
                        .partitions()
                        .forEach(part -> latest.put(new TopicPartition(topic, part.partition()), OffsetSpec.latest())));
        Map<TopicPartition, Long> ends = new HashMap<>();
        broker.admin().listOffsets(latest).all().get().forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }
}
