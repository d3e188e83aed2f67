package io.deadband.aggregator.internal.gateway;

import io.deadband.events.Topics;
import io.deadband.service.KafkaClients;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** Puts a caller's response on its topic, byte for byte. */
@Singleton
class ResponseSender {
    /** A send blocks while the producer looks for a topic, which an event loop must not. */
    private final ExecutorService senders = Executors.newFixedThreadPool(4);

    private final KafkaProducer<String, byte[]> producer;

    ResponseSender(KafkaClients kafka) {
        this.producer = kafka.producer();
    }

    /** Completes once the broker has it. */
    CompletableFuture<RecordMetadata> send(String aggregator, byte[] message) {
        var record = new ProducerRecord<String, byte[]>(Topics.responses(aggregator), message);
        return CompletableFuture.completedFuture(record)
                .thenComposeAsync(this::send, senders)
                .orTimeout(Question.PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears the same.
    private CompletableFuture<RecordMetadata> send(ProducerRecord<String, byte[]> record) {
        var sent = new CompletableFuture<RecordMetadata>();
        producer.send(record, (place, failure) -> {
            if (failure == null) {
                sent.complete(place);
            } else {
                sent.completeExceptionally(failure);
            }
        });
        return sent;
    }

    @PreDestroy
    void close() {
        senders.shutdownNow();
        producer.close(Duration.ZERO);
    }
}
