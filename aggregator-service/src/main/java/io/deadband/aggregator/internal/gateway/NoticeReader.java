package io.deadband.aggregator.internal.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.util.RawValue;
import io.deadband.service.KafkaClients;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Reads notices from any place of their topic, a page at a time and for one caller after another. */
@Singleton
class NoticeReader {
    private static final int PAGE = 100;
    private static final Duration POLL = Duration.ofMillis(100);

    /** @param next what to give as {@code after} for the notices that follow these */
    record Page(List<RawValue> notices, long next) {}

    private final ExecutorService reader = Executors.newSingleThreadExecutor();
    private final Consumer<byte[], byte[]> consumer;
    private final Clock clock;

    NoticeReader(KafkaClients kafka, Clock clock) {
        this.consumer = kafka.seekingConsumer();
        this.clock = clock;
    }

    /** The notices from one offset up to another. Those that the topic no longer keeps are passed over. */
    CompletableFuture<Page> read(String aggregator, long from, long end) {
        Instant until = clock.instant().plus(Question.PATIENCE);
        return from >= end
                ? CompletableFuture.completedFuture(new Page(List.of(), end))
                : CompletableFuture.supplyAsync(() -> read(Mailbox.noticesOf(aggregator), from, end, until), reader);
    }

    private Page read(TopicPartition partition, long from, long end, Instant until) {
        List<RawValue> notices = new ArrayList<>();
        long next = from;
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        while (next < end && notices.size() < PAGE) {
            if (clock.instant().isAfter(until)) {
                throw new KafkaException(partition + " was not read in time");
            }
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                if (record.offset() >= end || notices.size() == PAGE) {
                    return new Page(notices, Math.min(end, record.offset()));
                }
                notices.add(new RawValue(new String(record.value(), UTF_8)));
            }
            next = consumer.position(partition, Question.PATIENCE);
        }
        return new Page(notices, Math.min(end, next));
    }

    @PreDestroy
    void close() {
        reader.execute(consumer::close);
        reader.shutdown();
    }
}
