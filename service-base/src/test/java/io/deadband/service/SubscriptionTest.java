package io.deadband.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetCommitCallback;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The clock stands still, so only the first commit is ever due. */
class SubscriptionTest {
    private static final TopicPartition PARTITION = new TopicPartition("topic", 0);

    private final List<Long> committed = new ArrayList<>();
    private final MockConsumer<byte[], byte[]> consumer = new MockConsumer<>("earliest") {
        @Override
        public synchronized void commitAsync(
                Map<TopicPartition, OffsetAndMetadata> offsets, OffsetCommitCallback callback) {
            committed.add(offsets.get(PARTITION).offset());
        }
    };
    private final Subscription subscription = new Subscription(
            new Loops.Loop("test", loop -> {}),
            Clock.fixed(Instant.EPOCH, ZoneOffset.UTC),
            consumer,
            () -> List.of(PARTITION.topic()));

    @BeforeEach
    void join() throws InterruptedException {
        subscription.poll();
        consumer.rebalance(List.of(PARTITION));
        consumer.updateBeginningOffsets(Map.of(PARTITION, 0L));
    }

    private void poll(long offset) throws InterruptedException {
        consumer.addRecord(new ConsumerRecord<>(PARTITION.topic(), 0, offset, new byte[0], new byte[0]));
        assertThat(subscription.poll()).hasSize(1);
    }

    private void handleTwoAndPollAThird() throws InterruptedException {
        poll(0);
        subscription.commitNowAndThen();
        poll(1);
        subscription.commitNowAndThen();
        poll(2);
    }

    @Test
    void closingOrARebalanceCommitsWhatWasHandledAndNotWhatWasOnlyPolled() throws InterruptedException {
        handleTwoAndPollAThird();

        subscription.onPartitionsRevoked(List.of(PARTITION));
        subscription.commitNowAndThen();
        subscription.onPartitionsRevoked(List.of());

        assertThat(committed).containsExactly(1L, 2L);
    }

    @Test
    void nothingIsCommittedForAPartitionThatWasLost() throws InterruptedException {
        handleTwoAndPollAThird();

        subscription.onPartitionsLost(List.of(PARTITION));

        assertThat(committed).containsExactly(1L);
    }

    @Test
    void aTransactionGetsEachOffsetOnceAndNoneThatHasPassedToAnotherMember() throws InterruptedException {
        List<Long> written = new ArrayList<>();
        Runnable commit = () -> subscription.commitThrough(
                (offsets, member) -> written.add(offsets.get(PARTITION).offset()));
        poll(0);
        poll(1);
        commit.run();
        commit.run();
        poll(2);

        subscription.onPartitionsRevoked(List.of(PARTITION));

        assertThatThrownBy(commit::run).isInstanceOf(CommitFailedException.class);
        assertThat(written).containsExactly(2L);
        assertThat(committed).isEmpty();
    }
}
