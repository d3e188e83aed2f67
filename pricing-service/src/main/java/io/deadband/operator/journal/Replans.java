package io.deadband.operator.journal;

import io.deadband.events.Entry;
import io.deadband.events.internal.PackedReplans;
import io.deadband.operation.DayPlan;
import io.deadband.operation.ErrorRule;
import io.deadband.operator.history.History;
import io.deadband.plant.Replanner;
import io.deadband.service.Causes;
import io.deadband.stored.StoredPlans;
import io.deadband.stored.StoredStatements;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/** Plans the rest of a day again, from its last plan in PostgreSQL. */
@Singleton
class Replans {
    private static final Logger LOG = Logger.getLogger(Replans.class);

    /** Each site's, for the basis that it keeps. */
    private final Map<String, Replanner> replanners = new ConcurrentHashMap<>();

    private final History history;
    private final Clock clock;

    Replans(History history, Clock clock) {
        this.history = history;
        this.clock = clock;
    }

    /** Journals a plan or a failure, unless the update has its answer already. */
    void answer(Entry.Updated news, Journal journal) throws InterruptedException {
        if (history.ask(sql -> new StoredStatements(sql).has(news.id()))) {
            return;
        }
        try {
            journal.write(news.site(), List.of(plan(news)), List.of());
        } catch (KafkaException | CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.warnf(e, "%s %s could not be planned again", news.site(), news.day());
            journal.write(
                    news.site(),
                    List.of(new Entry.Replanned(
                            news.id(), news.site(), news.day(), now(), null, null, Causes.summary(e))),
                    List.of());
        }
    }

    private Entry.ReplannedPacked plan(Entry.Updated news) throws InterruptedException {
        StoredPlans.DayAhead settled = history.ask(sql -> new StoredPlans(sql).dayAhead(news.site(), news.day()))
                .orElseThrow(() -> new IllegalArgumentException(news.day() + " has no settled plan"));
        Optional<PackedReplans.Base> last =
                history.ask(sql -> new StoredPlans(sql).latestAsBase(news.site(), news.day()));
        DayPlan before = last.isPresent() ? last.get().plan() : opened(settled);
        var rule = new ErrorRule(
                before.served().slots(),
                history.ask(sql -> new StoredPlans(sql).errorsBefore(news.site(), news.day())));
        DayPlan plan = before.after(
                news.update(), settled.site(), rule, replanners.computeIfAbsent(news.site(), site -> new Replanner()));
        return PackedReplans.pack(
                new Entry.Replanned(news.id(), news.site(), news.day(), now(), settled.clearing(), plan, null),
                last.orElse(null));
    }

    /** A day is cleared before the one before it is over, so it opens from how that really went. */
    private DayPlan opened(StoredPlans.DayAhead settled) throws InterruptedException {
        DayPlan plan = settled.plan();
        return latest(settled.site().id(), plan.served().day().minusDays(1))
                .map(eve -> plan.openingAfter(eve, settled.site()))
                .orElse(plan);
    }

    private Optional<DayPlan> latest(String site, LocalDate day) throws InterruptedException {
        return history.ask(sql -> new StoredPlans(sql).latest(site, day));
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }
}
