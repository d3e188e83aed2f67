package io.deadband.operator.internal;

import static java.util.Objects.requireNonNull;

import io.deadband.events.Entry;
import io.deadband.events.Ruling;
import io.deadband.events.Topics;
import io.deadband.operator.Sites;
import io.deadband.operator.history.History;
import io.deadband.service.BrokerWatch;
import io.deadband.service.Loops;
import io.deadband.service.internal.MarketClock;
import io.deadband.site.Site;
import io.deadband.stored.internal.StoredBilling;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;

/**
 * Makes the rulings that fall due by themselves, so that no day waits for ever: on a failed clearing, on a tenant who
 * has left, or on a meter that never answers. Every replica may make the same one, which then counts once.
 */
@Singleton
public class Rulings {

    private static final Logger LOG = Logger.getLogger(Rulings.class);
    private static final LocalDate FIRST_DAY = LocalDate.of(1, 1, 1);
    private static final LocalDate LAST_DAY = LocalDate.of(9999, 12, 31);
    private static final Duration BETWEEN_SWEEPS = Duration.ofSeconds(2);

    /** The sweeps take at most this part of the time, however many sites there are. */
    private static final int REST_FOR_EACH_WORKED = 20;

    /** A day that is cleared long after its end has so long for its readings to follow. */
    private static final Duration FOR_READINGS = Duration.ofSeconds(15);

    /** Another replica may have an edit of the site so much sooner than this one. */
    private static final Duration FOR_EDITS = Duration.ofMinutes(2);

    private final Sites sites;
    private final History history;
    private final DayEntries journal;
    private final BrokerWatch broker;
    private final Clock clock;
    private final MarketClock market;
    private final Instant startedAt;

    Rulings(Sites sites, History history, DayEntries journal, BrokerWatch broker, Clock clock, MarketClock market) {
        this.market = market;
        this.sites = sites;
        this.history = history;
        this.journal = journal;
        this.broker = broker;
        this.clock = clock;
        this.startedAt = market.instant();
    }

    void start(@Observes StartupEvent event, Loops loops) {
        loops.start("rulings", loop -> {
            loop.ready();
            broker.await(List.of(Topics.JOURNAL));
            while (loop.isRunning()) {
                Instant began = clock.instant();
                try {
                    sweep();
                } catch (JdbiException | KafkaException e) {
                    LOG.debug("The rulings wait for PostgreSQL and Kafka", e);
                    began = clock.instant();
                }
                Instant now = clock.instant();
                Instant next = now.plus(BETWEEN_SWEEPS)
                        .plus(Duration.between(began, now).multipliedBy(REST_FOR_EACH_WORKED));
                while (loop.isRunning() && clock.instant().isBefore(next)) {
                    Thread.sleep(100);
                }
            }
        });
    }

    private void sweep() throws InterruptedException {
        Set<String> metered = history.atOnce().ask(sql -> new StoredBilling(sql).meteredSites());
        for (Site site :
                sites.ids().stream().flatMap(id -> sites.named(id).stream()).toList()) {
            if (metered.contains(site.id()) || site.billing().estimateAfterDays() != null) {
                journal.send(history.atOnce().ask(sql -> due(sql, site, FIRST_DAY, LAST_DAY, false)));
            }
        }
    }

    /**
     * The rulings that are due on some days.
     *
     * @param asked whether the operator has just sent their readings or wants them billed, so that nothing more is waited for
     */
    public List<Entry.Ruled> due(Handle sql, Site site, LocalDate from, LocalDate to, boolean asked) {
        var stored = new StoredBilling(sql);
        Instant now = market.instant();
        List<LocalDate> uncleared = stored.unclearedDays(site.id(), from, to);
        List<Entry.Ruled> due = new ArrayList<>();
        for (LocalDate day : uncleared) {
            Ruling reference = stored.reference(site, day);
            Stream<Ruling> leavers = requireNonNull(reference.terms()).aggregators().stream()
                    .filter(id -> sites.isAbsent(site.id(), id))
                    .map(Ruling::left);
            Stream.concat(leavers, Stream.of(reference))
                    .forEach(ruling -> due.add(Entry.Ruled.of(site.id(), day, now, ruling)));
        }
        for (StoredBilling.Unbilled day : stored.unbilled(site, from, to, asked)) {
            Consumer<Ruling> rule = ruling -> due.add(Entry.Ruled.of(site.id(), day.day(), now, ruling));
            boolean overdue = site.billing().isOverdue(day.day(), site.timezone(), now)
                    && (asked || now.isAfter(day.endedAt().plus(FOR_READINGS)));
            if (!day.settled() && !day.atReference() && overdue && !uncleared.contains(day.day())) {
                rule.accept(stored.reference(site, day.day()));
            }
            if (overdue && !day.estimating()) {
                rule.accept(Ruling.ESTIMATE);
            }
            boolean editsAreKnown = day.endedAt().isBefore(startedAt)
                    || now.isAfter(day.endedAt().plus(FOR_EDITS));
            day.gone().stream()
                    .filter(id -> editsAreKnown || sites.hasLeft(site.id(), id))
                    .map(Ruling::left)
                    .forEach(rule);
        }
        return due;
    }
}
