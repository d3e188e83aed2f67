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
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.jspecify.annotations.Nullable;

/**
 * The right to write one partition's clearings. Taking it up fences whoever held it before, and undoes what they left
 * half written, so a replica that only seemed dead can never publish a second award.
 */
final class JournalWriter implements Journal, AutoCloseable {
    /** More than a record's key and the header of its batch take. */
    private static final int FRAMING_BYTES = 1024;

    private final Producer<String, byte[]> producer;
    private final Predicate<String> topicExists;
    private final int partition;

    JournalWriter(KafkaClients kafka, BrokerWatch broker, int partition) {
        this(kafka.transactionalProducer("deadband-pricing-" + partition), broker::has, partition);
    }

    JournalWriter(Producer<String, byte[]> producer, Predicate<String> topicExists, int partition) {
        this.producer = producer;
        this.topicExists = topicExists;
        this.partition = partition;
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
                        notices.stream().map(Records::notice).filter(notice -> topicExists.test(notice.topic())))
                .toList();
        // Waiting for metadata must not count against the transaction's time.
        TopicMetadata.fetch(producer, records.stream().map(ProducerRecord::topic));
        // The records that fail after the first only share its fate.
        var firstFailed = new AtomicReference<@Nullable ProducerRecord<String, byte[]>>();
        try {
            guarded(() -> commit(records, record -> firstFailed.compareAndSet(null, record)));
        } catch (KafkaException e) {
            if (Causes.of(e).noneMatch(JournalWriter::isRefusal) || isJournalAtFault(firstFailed.get(), e)) {
                throw e;
            }
            guarded(producer::abortTransaction);
            throw new RefusedException(e);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if any send did.
    private void commit(List<ProducerRecord<String, byte[]>> records, Consumer<ProducerRecord<String, byte[]>> failed) {
        producer.beginTransaction();
        for (ProducerRecord<String, byte[]> record : records) {
            producer.send(record, (place, failure) -> {
                if (failure != null) {
                    failed.accept(record);
                }
            });
        }
        producer.commitTransaction();
    }

    /** Whether the journal refused an entry that it is meant to take. Its settings can be mended, so the entry waits. */
    private static boolean isJournalAtFault(@Nullable ProducerRecord<String, byte[]> refused, KafkaException failure) {
        return refused != null
                && refused.topic().equals(Topics.JOURNAL)
                && refused.value().length <= Topics.JOURNAL_MAX_BYTES - FRAMING_BYTES
                && Causes.find(failure, TopicAuthorizationException.class).isEmpty();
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
