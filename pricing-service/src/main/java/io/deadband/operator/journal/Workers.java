package io.deadband.operator.journal;

import io.deadband.events.Entry;
import io.deadband.operator.history.History;
import io.deadband.operator.internal.mqtt.PlantLinks;
import io.deadband.operator.internal.schedule.SiteSchedule;
import io.deadband.operator.internal.schedule.SiteSchedules;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;

/** Puts together the worker of a partition. */
@Singleton
class Workers {
    private final ClearingRunner clearings;
    private final Statements statements;
    private final Replans replans;
    private final SiteSchedules schedules;
    private final PlantLinks links;
    private final History history;

    Workers(
            ClearingRunner clearings,
            Statements statements,
            Replans replans,
            SiteSchedules schedules,
            PlantLinks links,
            History history) {
        this.links = links;
        this.clearings = clearings;
        this.statements = statements;
        this.replans = replans;
        this.schedules = schedules;
        this.history = history;
    }

    /**
     * The worker closes the writer.
     *
     * @param holds whether a site's entries go to this partition
     */
    PartitionWorker writingTo(
            JournalWriter writer,
            String topicId,
            int partition,
            Predicate<String> holds,
            long judgedBefore,
            long caughtUpAt) {
        var database = new CatchUp(topicId, partition);
        var deliveries = new DeliveryWorker(new Delivering(writer, database));
        var scheduled = new ScheduleWorker(schedules, holds, new Scheduling(writer, database, deliveries));
        var plants = new PlantLinkWorker(links, holds, database::await);
        return new PartitionWorker(
                new PartitionWorker.Finisher() {
                    @Override
                    public void finish(ClearingProgress progress, Instant seen) throws InterruptedException {
                        if (progress.abandonment().isEmpty()) {
                            database.await();
                        }
                        clearings.finish(progress, writer, deliveries, seen);
                        touched(progress.site());
                    }

                    @Override
                    public void dependOn(long offset) {
                        database.nextOffset = offset + 1;
                    }

                    @Override
                    public void tick() {
                        scheduled.advance();
                        plants.advance();
                    }

                    @Override
                    public void touched(String site) {
                        scheduled.wake(site);
                        plants.wake(site);
                    }

                    @Override
                    public void close() {
                        plants.close();
                        scheduled.close();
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
            history.awaitEntry(entry);
        }

        @Override
        public void review(String site, LocalDate day) throws InterruptedException {
            database.await();
            Optional<UUID> issued;
            do {
                issued = statements.review(site, day, journal);
            } while (issued.isPresent() && isStored(issued.get()));
        }

        /** A version that history has given up on would be due again for ever. */
        private boolean isStored(UUID version) throws InterruptedException {
            awaitStored(version);
            return history.stateOf(version).isEmpty();
        }

        @Override
        public void replan(Entry.Updated update) throws InterruptedException {
            database.await();
            replans.answer(update, journal);
            // A refused update leaves its reports to be taken up here, as the later days do.
            replans.reconcile(update.site(), update.day(), journal);
        }

        @Override
        public void reconcile(String site, LocalDate from) throws InterruptedException {
            database.await();
            replans.reconcile(site, from, journal);
        }
    }

    /** The schedule writes as the partition's holder, so a replica that only seemed dead can take no step. */
    private final class Scheduling implements SiteSchedule.Steps {
        private final Journal journal;
        private final CatchUp database;
        private final DeliveryWorker deliveries;

        Scheduling(Journal journal, CatchUp database, DeliveryWorker deliveries) {
            this.journal = journal;
            this.database = database;
            this.deliveries = deliveries;
        }

        @Override
        public void catchUp(String site) throws InterruptedException {
            deliveries.inTurn(site, database::await);
        }

        @Override
        public void write(Entry.OfDay entry) throws InterruptedException {
            journal.write(entry.site(), List.of(entry), List.of());
            history.awaitEntry(entry.id());
        }

        @Override
        public void request(Entry.Requested request) throws InterruptedException {
            journal.write(request.inputs().site().id(), List.of(request), List.of());
            history.awaitState(request.clearing(), state -> true, History.FOREVER);
        }

        @Override
        public void plan(UUID id, String site, LocalDate day, int slot) throws InterruptedException {
            deliveries.inTurn(site, () -> {
                replans.advance(id, site, day, slot, journal);
                replans.reconcile(site, day.plusDays(1), journal);
            });
        }
    }
}
