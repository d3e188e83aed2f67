package io.deadband.operator.journal;

import io.deadband.delivery.Charges;
import io.deadband.delivery.Delivery;
import io.deadband.events.Entry;
import io.deadband.events.Notice;
import io.deadband.operator.MarketMetrics;
import io.deadband.operator.history.History;
import io.deadband.stored.StoredStatements;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/** Issues a day's statement from what PostgreSQL has of its awards and readings. */
@Singleton
class Statements {
    private static final Logger LOG = Logger.getLogger(Statements.class);
    private static final int AGGREGATORS_AN_ENTRY = 100;

    private final History history;
    private final MarketMetrics metrics;
    private final Clock clock;

    Statements(History history, MarketMetrics metrics, Clock clock) {
        this.history = history;
        this.metrics = metrics;
        this.clock = clock;
    }

    /** Returns the id of the version that it wrote, if one was due. */
    Optional<UUID> review(String site, LocalDate day, Journal journal) throws InterruptedException {
        try {
            Optional<StoredStatements.Draft> whole = history.ask(sql -> Optional.of(new StoredStatements(sql))
                            .filter(stored -> stored.hasReadings(site, day))
                            .flatMap(stored -> stored.draft(site, day)))
                    .filter(draft -> draft.statement().isWhole());
            if (whole.isEmpty()) {
                return Optional.empty();
            }
            Optional<StoredStatements.Issued> last =
                    history.ask(sql -> new StoredStatements(sql).lastIssued(site, day)).stream()
                            .findFirst();
            return last.map(StoredStatements.Issued::digest)
                            .equals(Optional.of(whole.get().digest()))
                    ? Optional.empty()
                    : Optional.of(issue(site, day, whole.get(), last, journal));
        } catch (KafkaException | CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.errorf(e, "%s %s: no statement could be made", site, day);
            metrics.stated(site, false);
            return Optional.empty();
        }
    }

    /** The version and its notices go in one transaction. Of a later version, only those whose charges it changes are told. */
    private UUID issue(
            String site,
            LocalDate day,
            StoredStatements.Draft draft,
            Optional<StoredStatements.Issued> last,
            Journal journal) {
        UUID id = UUID.randomUUID();
        int version = last.map(StoredStatements.Issued::version).orElse(0) + 1;
        Instant at = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        String digest = draft.digest();
        List<Delivery> all = draft.statement().deliveries();
        List<Entry> parts = IntStream.iterate(
                        0, from -> from == 0 || from < all.size(), from -> from + AGGREGATORS_AN_ENTRY)
                .<Entry>mapToObj(from -> new Entry.Stated(
                        id,
                        site,
                        day,
                        version,
                        draft.clearing(),
                        at,
                        draft.currency(),
                        digest,
                        all.subList(from, Math.min(all.size(), from + AGGREGATORS_AN_ENTRY)),
                        from + AGGREGATORS_AN_ENTRY >= all.size()))
                .toList();
        List<Notice> notices = new ArrayList<>();
        for (Delivery each : all) {
            Charges now = each.charges();
            Optional<Charges> before = last.map(issued -> issued.charges().get(each.aggregator()));
            if (!before.equals(Optional.of(now))) {
                notices.add(new Notice.Statement(
                        draft.clearing(),
                        site,
                        day,
                        each.aggregator(),
                        version,
                        draft.currency(),
                        now.energy(),
                        now.incentive(),
                        now.deviation(),
                        now.amount(),
                        before.map(now::minus).orElse(null),
                        each.meteredKw(),
                        each.deliveredKw()));
            }
        }
        journal.write(site, parts, notices);
        metrics.stated(site, true);
        return id;
    }
}
