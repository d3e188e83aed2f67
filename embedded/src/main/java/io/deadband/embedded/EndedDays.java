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

    /** Each {@link Entry.End} and {@link Entry.Stated} since the last call. It waits for some, but no longer than this. */
    public List<Entry> poll(Duration patience) {
        List<Entry> ended = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : journal.poll(patience)) {
            Entry entry = MarketClient.progress(record.value());
            if (entry instanceof Entry.End || (entry instanceof Entry.Stated part && part.last())) {
                ended.add(entry);
            }
        }
        return ended;
    }

    @Override
    public void close() {
        journal.close();
    }
}
