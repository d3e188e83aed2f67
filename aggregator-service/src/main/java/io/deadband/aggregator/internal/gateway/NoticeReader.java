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

    /**
     * The notices from an offset on. Those that the topic no longer keeps are passed over. A caller who lacks only the latest gets
     * it at once, so that a whole site that has waited for its awards does not queue for the broker.
     */
    CompletableFuture<Page> read(String aggregator, long from, Mailbox.News news) {
        long end = news.end();
        if (from >= end) {
            return CompletableFuture.completedFuture(new Page(List.of(), end));
        }
        byte[] latest = news.latest();
        if (latest != null && from >= news.since()) {
            return CompletableFuture.completedFuture(new Page(List.of(raw(latest)), end));
        }
        Instant until = clock.instant().plus(Question.PATIENCE);
        return CompletableFuture.supplyAsync(() -> read(Mailbox.noticesOf(aggregator), from, end, until), reader);
    }

    private static RawValue raw(byte[] notice) {
        return new RawValue(new String(notice, UTF_8));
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
                notices.add(raw(record.value()));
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
