package io.deadband.service;

import java.util.Collection;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Keeps a loop's readiness in step with its consumer's group: ready once it has joined, even with no partitions. */
public class Membership implements ConsumerRebalanceListener {
    private final Loops.Loop loop;
    private final KafkaConsumer<?, ?> consumer;
    private boolean joined;

    public Membership(Loops.Loop loop, KafkaConsumer<?, ?> consumer) {
        this.loop = loop;
        this.consumer = consumer;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        // A replica that returns under its old name is handed its old partitions, even if it now reads more topics.
        boolean lacksTopics = !partitions.stream()
                .map(TopicPartition::topic)
                .collect(Collectors.toSet())
                .containsAll(consumer.subscription());
        if (!joined && lacksTopics) {
            consumer.enforceRebalance("the subscription may have grown");
        } else {
            loop.ready();
        }
        joined = true;
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {}

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        loop.notReady("dropped from its consumer group");
        onPartitionsRevoked(partitions);
    }
}
