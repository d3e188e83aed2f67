package io.deadband.history.stream;

import io.deadband.events.Topics;
import io.deadband.service.BrokerWatch;
import org.apache.kafka.common.TopicPartition;
import org.jdbi.v3.core.Jdbi;

/** Keeps a group's positions in {@code market.journal_position}, where pricing-service reads them. */
record PositionTable(Jdbi database, BrokerWatch broker, String journal, String group) implements Positions {
    @Override
    public long committed(int partition) {
        return broker.offsetsOf(group).getOrDefault(new TopicPartition(Topics.JOURNAL, partition), 0L);
    }

    @Override
    public long stored(int partition) {
        return database.withHandle(sql -> sql.select(
                        "select next_offset from market.journal_position where (topic_id, partition, consumer_group) = (?, ?, ?)",
                        journal,
                        partition,
                        group)
                .mapTo(long.class)
                .findOne()
                .orElse(0L));
    }

    @Override
    public void advance(int partition, long position) {
        database.useHandle(sql -> sql.execute("""
                insert into market.journal_position as old values (?, ?, ?, ?)
                on conflict (topic_id, partition, consumer_group)
                do update set next_offset = excluded.next_offset where old.next_offset < excluded.next_offset""", journal, partition, group, position));
    }
}
