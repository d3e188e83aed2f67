package io.deadband.operator.journal;

import io.deadband.events.Entry;
import io.deadband.operator.history.History;
import io.deadband.stored.StoredStatements;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import java.util.UUID;

/** Puts together the worker of a partition. */
@Singleton
class Workers {
    private final ClearingRunner clearings;
    private final Statements statements;
    private final Replans replans;
    private final History history;

    Workers(ClearingRunner clearings, Statements statements, Replans replans, History history) {
        this.clearings = clearings;
        this.statements = statements;
        this.replans = replans;
        this.history = history;
    }

    /** The worker closes the writer. */
    PartitionWorker writingTo(JournalWriter writer, String topicId, int partition, long judgedBefore, long caughtUpAt) {
        var database = new CatchUp(topicId, partition);
        var deliveries = new DeliveryWorker(new Delivering(writer, database));
        return new PartitionWorker(
                new PartitionWorker.Finisher() {
                    @Override
                    public void finish(ClearingProgress progress, Instant seen) throws InterruptedException {
                        if (progress.abandonment().isEmpty()) {
                            database.await();
                        }
                        clearings.finish(progress, writer, deliveries, seen);
                    }

                    @Override
                    public void dependOn(long offset) {
                        database.nextOffset = offset + 1;
                    }

                    @Override
                    public void close() {
                        writer.close();
                    }
                },
                deliveries,
                judgedBefore,
                caughtUpAt);
    }

    /** Holds work back until the database has what this replica has read of a partition. */
    private final class CatchUp {
        private final String topicId;
        private final int partition;
        private volatile long nextOffset;

        CatchUp(String topicId, int partition) {
            this.topicId = topicId;
            this.partition = partition;
        }

        void await() throws InterruptedException {
            history.awaitJournal(topicId, partition, nextOffset);
        }
    }

    /** Each step waits until PostgreSQL has what it wrote, for the site's next one starts from there. */
    private final class Delivering implements DeliveryWorker.Steps {
        private final Journal journal;
        private final CatchUp database;

        Delivering(Journal journal, CatchUp database) {
            this.database = database;
            this.journal = journal;
        }

        @Override
        public void awaitStored(UUID entry) throws InterruptedException {
            history.await(sql -> Optional.of(entry).filter(new StoredStatements(sql)::has), History.FOREVER);
        }

        @Override
        public void review(String site, LocalDate day) throws InterruptedException {
            database.await();
            Optional<UUID> issued = statements.review(site, day, journal);
            if (issued.isPresent()) {
                awaitStored(issued.get());
            }
        }

        @Override
        public void replan(Entry.Updated update) throws InterruptedException {
            database.await();
            replans.answer(update, journal);
            awaitStored(update.id());
        }
    }
}
