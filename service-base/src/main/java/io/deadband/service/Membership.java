package io.deadband.service;

import java.util.Collection;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.common.TopicPartition;

/** Keeps a loop's readiness in step with its consumer's group: ready once it has joined, even with no partitions. */
public class Membership implements ConsumerRebalanceListener {
    private final Loops.Loop loop;

    public Membership(Loops.Loop loop) {
        this.loop = loop;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        loop.ready();
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {}

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        loop.notReady("dropped from its consumer group");
        onPartitionsRevoked(partitions);
    }
}
