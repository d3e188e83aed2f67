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
    PartitionWorker writingTo(JournalWriter writer, long judgedBefore, long caughtUpAt) {
        var deliveries = new DeliveryWorker(new Delivering(writer));
        return new PartitionWorker(
                new PartitionWorker.Finisher() {
                    @Override
                    public void finish(ClearingProgress progress, Instant seen) throws InterruptedException {
                        clearings.finish(progress, writer, deliveries, seen);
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

    /** Each step waits until PostgreSQL has what it wrote, for the site's next one starts from there. */
    private final class Delivering implements DeliveryWorker.Steps {
        private final Journal journal;

        Delivering(Journal journal) {
            this.journal = journal;
        }

        @Override
        public void awaitStored(UUID entry) throws InterruptedException {
            history.await(sql -> Optional.of(entry).filter(new StoredStatements(sql)::has), History.FOREVER);
        }

        @Override
        public void review(String site, LocalDate day) throws InterruptedException {
            Optional<UUID> issued = statements.review(site, day, journal);
            if (issued.isPresent()) {
                awaitStored(issued.get());
            }
        }

        @Override
        public void replan(Entry.Updated update) throws InterruptedException {
            replans.answer(update, journal);
            awaitStored(update.id());
        }
    }
}
