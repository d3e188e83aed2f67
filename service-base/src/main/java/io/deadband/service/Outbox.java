package io.deadband.service;

import io.deadband.events.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.jboss.logging.Logger;

/** Sends records without waiting, and on {@link #flush} makes sure that every one arrived. */
public final class Outbox implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Outbox.class);
    private static final long LOOK_MS = 100;

    private record Sent(String topic, Future<RecordMetadata> arrival) {
        boolean isNotice() {
            return topic.equals(Topics.notices(Topics.aggregatorOf(topic)));
        }
    }

    private final Producer<String, byte[]> producer;
    private final List<Sent> sent = new ArrayList<>();

    public Outbox(KafkaClients kafka) {
        this(kafka.producer());
    }

    Outbox(Producer<String, byte[]> producer) {
        this.producer = producer;
    }

    public void send(ProducerRecord<String, byte[]> record) {
        sent.add(new Sent(record.topic(), producer.send(record)));
    }

    /** Sends records that may be for many topics. */
    public void sendAll(List<ProducerRecord<String, byte[]>> records) {
        TopicMetadata.fetch(producer, records.stream().map(ProducerRecord::topic));
        records.forEach(this::send);
    }

    /**
     * Call before committing the offsets of what the records answer. A notice that its topic refuses is logged and
     * dropped, since trying it again would hold up every other aggregator.
     */
    public void flush() throws InterruptedException {
        try {
            for (Sent record : sent) {
                await(record);
            }
        } finally {
            sent.clear();
        }
    }

    private void await(Sent record) throws InterruptedException {
        while (true) {
            try {
                record.arrival().get(LOOK_MS, TimeUnit.MILLISECONDS);
                return;
            } catch (TimeoutException e) {
                if (hasSplitABatch()) {
                    throw new RecordTooLargeException(
                            "Kafka refuses a batch as too large; see max.message.bytes of " + record.topic(), e);
                }
            } catch (ExecutionException e) {
                if (!record.isNotice()
                        || !(e.getCause() instanceof RecordTooLargeException
                                || e.getCause() instanceof TopicAuthorizationException
                                || e.getCause() instanceof InvalidRecordException)) {
                    throw new KafkaException(e.getCause());
                }
                LOG.errorf("Kafka refused a notice on %s: %s", record.topic(), Causes.summary(e));
                return;
            }
        }
    }

    /**
     * The producer splits a batch that is too large by its own {@code batch.size}. Under a lower limit it therefore sends
     * the same batch again and again, and never fails it. Nothing here is compressed, so a split has no other cause.
     */
    private boolean hasSplitABatch() {
        return producer.metrics().entrySet().stream()
                .anyMatch(metric -> metric.getKey().name().equals("batch-split-total")
                        && metric.getValue().metricValue() instanceof Double splits
                        && splits > 0);
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
