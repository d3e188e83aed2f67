package io.deadband.operator.journal;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.Charges;
import io.deadband.delivery.Delivery;
import io.deadband.delivery.Outturn;
import io.deadband.events.Entry;
import io.deadband.events.Notice;
import io.deadband.operator.MarketMetrics;
import io.deadband.operator.history.History;
import io.deadband.service.internal.MarketClock;
import io.deadband.stored.StoredStatements;
import io.deadband.stored.internal.OpenDays;
import io.deadband.stored.internal.StoredOutturns;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
    private final MarketClock clock;

    Statements(History history, MarketMetrics metrics, MarketClock clock) {
        this.history = history;
        this.metrics = metrics;
        this.clock = clock;
    }

    /** Returns the id of the version that it wrote, if one was due. */
    Optional<UUID> review(String site, LocalDate day, Journal journal) throws InterruptedException {
        try {
            Optional<OpenDays.Standing> due =
                    history.ask(sql -> history.statements(sql).next(site, day));
            if (due.isEmpty()) {
                return Optional.empty();
            }
            Optional<StoredStatements.Issued> last =
                    history.ask(sql -> history.statements(sql).lastIssued(site, day)).stream()
                            .findFirst();
            return Optional.of(issue(site, day, due.get(), last, journal));
        } catch (KafkaException | CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.errorf(e, "%s %s: no statement could be made", site, day);
            metrics.stated(site, false);
            return Optional.empty();
        }
    }

    /** The version and its notices go in one transaction. Of a later version, only those whose charges it changes, or whose estimate it begins or ends, are told. */
    private UUID issue(
            String site,
            LocalDate day,
            OpenDays.Standing draft,
            Optional<StoredStatements.Issued> last,
            Journal journal)
            throws InterruptedException {
        UUID id = UUID.randomUUID();
        int version = last.map(StoredStatements.Issued::version).orElse(0) + 1;
        Instant at = clock.instant();
        String digest = requireNonNull(draft.digest());
        List<Delivery> all = draft.deliveries();
        Outturn outturn = outturn(draft).orElse(null);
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
                        from + AGGREGATORS_AN_ENTRY >= all.size(),
                        from + AGGREGATORS_AN_ENTRY >= all.size() ? outturn : null,
                        draft.sequence()))
                .toList();
        Set<String> wereEstimated = last.isEmpty()
                ? Set.of()
                : history.ask(sql -> history.statements(sql).estimatedKwh(site, day, last.get()))
                        .keySet();
        List<Notice> notices = new ArrayList<>();
        for (Delivery each : all) {
            Charges now = each.charges();
            Optional<Charges> before = last.map(issued -> issued.charges().get(each.aggregator()));
            if (before.map(now::differsFrom).orElse(true)
                    || wereEstimated.contains(each.aggregator()) != (each.estimatedKwh() != null)) {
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
                        each.deliveredKw(),
                        each.exportedKwh(),
                        each.estimatedKwh(),
                        now.referenceAmount()));
            }
        }
        journal.write(site, parts, notices);
        metrics.stated(site, true);
        return id;
    }

    private Optional<Outturn> outturn(OpenDays.Standing draft) throws InterruptedException {
        return history.ask(sql -> new StoredOutturns(sql).settled(draft.clearing()))
                .flatMap(day -> day.restatement().by(draft.deliveries(), day.replanned()));
    }
}
