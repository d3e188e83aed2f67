package io.deadband.aggregator.internal.gateway;

import static java.util.Objects.requireNonNull;

import io.deadband.events.Topics;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One aggregator's three topics, as far as they have been read. Each has one partition. */
final class Mailbox {
    private static final Logger LOG = Logger.getLogger(Mailbox.class);

    /**
     * How far the notices reach.
     *
     * @param since from this offset on, the latest notice is the only one
     * @param end no notice lies at this offset or after it
     */
    @SuppressWarnings("ArrayRecordComponent")
    record News(long since, long end, byte @Nullable [] latest) {}

    private final String aggregator;
    private final OfferBook book;
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private News news;
    private Instant lastUsed;

    /** @param starts where the reading of each partition begins */
    Mailbox(String aggregator, Map<TopicPartition, Long> starts, Instant now) {
        this.aggregator = aggregator;
        this.book = new OfferBook(aggregator);
        this.lastUsed = now;
        partitionsOf(aggregator).forEach(partition -> positions.put(partition, requireNonNull(starts.get(partition))));
        long start = requireNonNull(starts.get(noticesOf(aggregator)));
        this.news = new News(start, start, null);
    }

    static List<TopicPartition> partitionsOf(String aggregator) {
        return Topics.of(aggregator).stream()
                .map(topic -> new TopicPartition(topic, 0))
                .toList();
    }

    static TopicPartition noticesOf(String aggregator) {
        return new TopicPartition(Topics.notices(aggregator), 0);
    }

    OfferBook book() {
        return book;
    }

    News news() {
        return news;
    }

    void take(ConsumerRecord<byte[], byte[]> record) {
        try {
            if (record.topic().equals(Topics.offers(aggregator))) {
                book.offered(record.value());
            } else if (record.topic().equals(Topics.responses(aggregator))) {
                book.responded(record.value());
            } else {
                news = new News(news.end(), record.offset() + 1, record.value());
                book.noticed(record.value());
            }
        } catch (RuntimeException e) {
            LOG.warnf("Skipped offset %d of %s, which cannot be read: %s", record.offset(), record.topic(), e);
        }
    }

    void advance(TopicPartition partition, long position) {
        positions.put(partition, position);
    }

    boolean hasReached(Map<TopicPartition, Long> ends) {
        return positions.entrySet().stream().allMatch(own -> own.getValue() >= ends.getOrDefault(own.getKey(), 0L));
    }

    void use(Instant now) {
        lastUsed = now;
    }

    boolean isUnusedSince(Instant moment) {
        return lastUsed.isBefore(moment);
    }
}
