package io.deadband.embedded;

import io.deadband.events.Entry;
import io.deadband.events.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** The clearings that end from now on, whoever sent them. */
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

    /** Those since the last call, by the ids of their requests. It waits for some, but no longer than this. */
    public List<UUID> poll(Duration patience) {
        List<UUID> ended = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : journal.poll(patience)) {
            if (MarketClient.progress(record.value()) instanceof Entry.End end) {
                ended.add(end.clearing());
            }
        }
        return ended;
    }

    @Override
    public void close() {
        journal.close();
    }
}
