package io.deadband.embedded;

import io.deadband.events.Entry;
import io.deadband.events.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** The clearings that end and the statements that are made from now on, whoever sent their files. */
public final class EndedDays implements AutoCloseable {
    private final KafkaConsumer<byte[], byte[]> journal;

    EndedDays(Properties kafka) {
        journal = new KafkaConsumer<>(kafka, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        journal.assign(IntStream.range(0, Broker.JOURNAL_PARTITIONS)
                .mapToObj(partition -> new TopicPartition(Topics.JOURNAL, partition))
                .toList());
        journal.seekToEnd(journal.assignment());
        // Seeking is lazy, and asking for a position is what fixes it.
        journal.assignment().forEach(journal::position);
    }

    /** As {@link #poll}, with each {@link Entry.Noted} and each new plan too. */
    public List<Entry> pollWithNews(Duration patience) {
        List<Entry> news = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : journal.poll(patience)) {
            Entry entry = MarketClient.progress(record.value());
            if (entry != null
                    && !(entry instanceof Entry.Closed)
                    && !(entry instanceof Entry.Stated part && !part.last())) {
                news.add(entry);
            }
        }
        return news;
    }

    /** Each {@link Entry.End} and {@link Entry.Stated} since the last call. It waits for some, but no longer than this. */
    public List<Entry> poll(Duration patience) {
        return pollWithNews(patience).stream()
                .filter(entry -> entry instanceof Entry.End || entry instanceof Entry.Stated)
                .toList();
    }

    @Override
    public void close() {
        journal.close();
    }
}
