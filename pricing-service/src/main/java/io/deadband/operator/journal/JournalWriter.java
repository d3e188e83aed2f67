package io.deadband.operator.journal;

import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.Notice;
import io.deadband.events.Topics;
import io.deadband.operator.Records;
import io.deadband.service.BrokerWatch;
import io.deadband.service.Causes;
import io.deadband.service.KafkaClients;
import io.deadband.service.TopicMetadata;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/**
 * The right to write one partition's clearings. Taking it up fences whoever held it before, and undoes what they left
 * half written, so a replica that only seemed dead can never publish a second award.
 */
final class JournalWriter implements Journal, AutoCloseable {
    private final KafkaProducer<String, byte[]> producer;
    private final BrokerWatch broker;
    private final int partition;

    JournalWriter(KafkaClients kafka, BrokerWatch broker, int partition) {
        this.broker = broker;
        this.partition = partition;
        this.producer = kafka.transactionalProducer("deadband-pricing-" + partition);
        try {
            producer.initTransactions();
        } catch (KafkaException e) {
            close();
            throw e;
        }
    }

    /** A notice whose topic is missing is left out, since waiting for it would hold up every site of the partition. */
    @Override
    public synchronized void write(String site, List<Entry> entries, List<Notice> notices) {
        List<ProducerRecord<String, byte[]>> records = Stream.concat(
                        entries.stream()
                                .map(entry -> new ProducerRecord<>(Topics.JOURNAL, partition, site, Json.write(entry))),
                        notices.stream().map(Records::notice).filter(notice -> broker.has(notice.topic())))
                .toList();
        // Waiting for metadata must not count against the transaction's time.
        TopicMetadata.fetch(producer, records.stream().map(ProducerRecord::topic));
        try {
            guarded(() -> commit(records));
        } catch (KafkaException e) {
            if (Causes.of(e).noneMatch(JournalWriter::isRefusal)) {
                throw e;
            }
            guarded(producer::abortTransaction);
            throw new RefusedException(e);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if any send did.
    private void commit(List<ProducerRecord<String, byte[]>> records) {
        producer.beginTransaction();
        records.forEach(producer::send);
        producer.commitTransaction();
    }

    /** A producer that is closed or has lost its way says so with an IllegalStateException. That is no fault of the day's. */
    private static void guarded(Runnable call) {
        try {
            call.run();
        } catch (IllegalStateException e) {
            throw new KafkaException(e);
        }
    }

    static boolean isRefusal(Throwable cause) {
        return cause instanceof RecordTooLargeException
                || cause instanceof InvalidRecordException
                || (cause instanceof TopicAuthorizationException denied
                        && !denied.unauthorizedTopics().contains(Topics.JOURNAL));
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
