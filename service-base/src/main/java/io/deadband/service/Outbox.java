package io.deadband.service;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;

/** Sends records without waiting, and on {@link #flush} makes sure that every one arrived. */
public final class Outbox implements AutoCloseable {
    private final KafkaProducer<String, byte[]> producer;
    private final List<Future<RecordMetadata>> sent = new ArrayList<>();

    public Outbox(KafkaClients kafka) {
        this.producer = kafka.producer();
    }

    public void send(ProducerRecord<String, byte[]> record) {
        sent.add(producer.send(record));
    }

    /** Sends records that may be for many topics. */
    public void sendAll(List<ProducerRecord<String, byte[]>> records) {
        TopicMetadata.fetch(producer, records.stream().map(ProducerRecord::topic));
        records.forEach(this::send);
    }

    /** Call before committing the offsets of what the records answer. */
    public void flush() throws InterruptedException {
        try {
            for (Future<RecordMetadata> record : sent) {
                record.get();
            }
        } catch (ExecutionException e) {
            throw new KafkaException(e.getCause());
        } finally {
            sent.clear();
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
