package io.deadband.operator.intake;

import static java.util.Objects.requireNonNull;

import io.deadband.service.KafkaClients;
import io.deadband.service.Subscription;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Writes records in one transaction with the offsets of the messages that they come from. So no message is journalled
 * twice, and a replica that was paused cannot put an old reading after its correction: Kafka refuses the offsets of one
 * that has left the group. After a failure, close both this and the consumer.
 */
final class TransactionalOutbox implements AutoCloseable {
    private final List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
    private final KafkaClients kafka;
    private final String purpose;
    private final Consumer<?, ?> source;
    private OptionalInt firstPartition = OptionalInt.empty();
    private @Nullable Producer<String, byte[]> producer;

    /** @param source a consumer of one topic */
    TransactionalOutbox(KafkaClients kafka, String purpose, Consumer<?, ?> source) {
        this.kafka = kafka;
        this.purpose = purpose;
        this.source = source;
    }

    /** Keeps a record for the next commit. */
    void send(ProducerRecord<String, byte[]> record) {
        records.add(record);
    }

    /** Says that the records sent so far stand for all that was polled. Call it after an empty poll too. */
    void commit(Subscription subscription) {
        followAssignment();
        subscription.commitThrough(this::write);
    }

    /**
     * The producer is named after the first partition that this replica holds. Taking over that name ends the transaction
     * that the last holder left open, which would hold up every reader of the journal until it timed out.
     */
    private void followAssignment() {
        OptionalInt first =
                source.assignment().stream().mapToInt(TopicPartition::partition).min();
        if (!first.equals(firstPartition)) {
            close();
            firstPartition = first;
            if (first.isPresent()) {
                producer = kafka.transactionalProducer("deadband-pricing-" + purpose + "-" + first.getAsInt());
                producer.initTransactions();
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if any send did.
    private void write(Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata member) {
        Producer<String, byte[]> writer = requireNonNull(producer);
        writer.beginTransaction();
        records.forEach(writer::send);
        writer.sendOffsetsToTransaction(offsets, member);
        writer.commitTransaction();
        records.clear();
    }

    @Override
    public void close() {
        if (producer != null) {
            producer.close(Duration.ZERO);
            producer = null;
        }
    }
}
