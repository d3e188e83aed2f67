package io.deadband.history.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The writes of one partition, and the position that says how far they have come. pricing-service trusts the database up
 * to that position, so it must never pass over a gap. A copy is therefore kept in Kafka, in the state store, and nothing
 * is written to a database whose position is behind the copy.
 */
final class PartitionWrites implements RoundProcessor.Writes {
    /** The write is tried again, in case the right database comes back. */
    static final class LostEntriesException extends RuntimeException {
        private static final long serialVersionUID = 1;

        LostEntriesException(int partition, long stored, long expected) {
            super(
                    "the database has lost entries: it has the journal's partition " + partition + " up to offset "
                            + stored
                            + ", and had it up to " + expected
                            + ". Replay the journal with a new DEADBAND_HISTORY_GROUP, or delete postgres/ from an embedded data folder");
        }
    }

    private final RoundProcessor.Writes database;
    private final Positions positions;
    private final KeyValueStore<String, byte[]> store;
    private final int partition;
    private final String key;
    private long published;
    private long current;

    PartitionWrites(
            RoundProcessor.Writes database, Positions positions, KeyValueStore<String, byte[]> store, int partition) {
        this.database = database;
        this.positions = positions;
        this.store = store;
        this.partition = partition;
        this.key = "position/" + positions.journal();
        byte[] copy = store.get(key);
        this.published = copy == null ? 0 : Long.parseLong(new String(copy, UTF_8));
    }

    /** Checks the database. An earlier release kept no position, so the group's offset stands for what that stored. */
    void resume() {
        current = Math.max(published, positions.committed(partition));
        if (current > 0) {
            writePosition();
        }
    }

    /** Names the entry that the next writes are for. All before it are dealt with. */
    void begin(long offset) {
        current = offset + 1;
    }

    /** Skips an entry that the group has stored already, as it has all those that a paused replica wakes up with. */
    @Override
    public Optional<String> attempt(Runnable transaction) {
        return database.attempt(() -> {
            long stored = positions.stored(partition);
            if (stored < published) {
                throw new LostEntriesException(partition, stored, published);
            }
            if (stored < current) {
                transaction.run();
            }
        });
    }

    /** Says that the current entry is dealt with. */
    void publish() {
        if (current > published) {
            writePosition();
        }
    }

    private void writePosition() {
        if (attempt(() -> positions.advance(partition, current)).isEmpty()) {
            published = current;
            store.put(key, Long.toString(published).getBytes(UTF_8));
        }
    }
}
