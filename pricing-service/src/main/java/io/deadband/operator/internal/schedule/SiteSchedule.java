package io.deadband.operator.internal.schedule;

import io.deadband.events.Entry;
import io.deadband.events.Ruling;
import io.deadband.market.Slots;
import io.deadband.operator.history.History;
import io.deadband.operator.internal.Rulings;
import io.deadband.site.Site;
import io.deadband.stored.StoredStatements;
import io.deadband.stored.internal.StoredSchedule;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Takes the steps that are due for one site. What is due follows from the clock and from PostgreSQL alone, and each step is
 * stored before the next is chosen. So a replica that takes over, or one that was down for days, skips and repeats nothing.
 */
public final class SiteSchedule {
    private static final Logger LOG = Logger.getLogger(SiteSchedule.class);

    /** After a longer outage, the older days are billed when their month is closed. */
    private static final int MOST_DAYS_BEHIND = 62;

    /** A slot's plan waits so long for the readings of the slot before, from meters that gave those of the one before that. */
    private static final Duration FOR_READINGS = Duration.ofMinutes(2);

    /** The ways to act. Each returns once what it wrote is stored. */
    public interface Steps {
        /** Waits until PostgreSQL has all that has been read of the site, and the work on that is done. */
        void catchUp(String site) throws InterruptedException;

        void write(Entry.OfDay entry) throws InterruptedException;

        void request(Entry.Requested request) throws InterruptedException;

        /** Plans a day from a slot, unless a plan with this id is stored. */
        void plan(UUID id, String site, LocalDate day, int slot) throws InterruptedException;
    }

    private final History history;
    private final Steps steps;
    private final DayTariffs tariffs;
    private final Rulings rulings;
    private final ScheduleGauges gauges;
    private final InstantSource clock;
    private volatile @Nullable Instant idleAt;

    SiteSchedule(
            History history,
            Steps steps,
            DayTariffs tariffs,
            Rulings rulings,
            ScheduleGauges gauges,
            InstantSource clock) {
        this.history = history;
        this.steps = steps;
        this.tariffs = tariffs;
        this.rulings = rulings;
        this.gauges = gauges;
        this.clock = clock;
    }

    /** Trouble with Kafka and a handover are thrown on. Anything else is tried again in a minute, so that it holds up no other site. */
    public void run(Site site) throws InterruptedException {
        try {
            Instant now = clock.instant();
            steps.catchUp(site.id());
            if (isDoneAfterSteps(site, now)) {
                idleAt = now;
                gauges.idle(site, now);
            }
        } catch (KafkaException | CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.errorf(e, "The schedule of %s failed, and tries again", site.id());
        }
    }

    /** Returns false while a clearing or a reading is waited for. */
    private boolean isDoneAfterSteps(Site site, Instant now) throws InterruptedException {
        LocalDate today = site.dayAt(now);
        Optional<LocalDate> first = history.ask(sql -> new StoredSchedule(sql, site).firstDay());
        if (first.isEmpty()) {
            steps.write(Entry.Noted.bySchedule(site.id(), today, now, "the site runs by itself from this day on"));
        }
        LocalDate from = Collections.max(
                List.of(today.minusDays(MOST_DAYS_BEHIND), Collections.min(List.of(today, first.orElse(today)))));
        List<StoredSchedule.Day> days = history.ask(sql -> new StoredSchedule(sql, site).days(from, today.plusDays(1)));
        for (StoredSchedule.Day day : days.subList(0, days.size() - 1)) {
            boolean owed = day.wantsATariff() && (day.day().equals(today) || !day.billed());
            if ((owed && tariffs.giveReference(site, day, now)) || (day.pending() && day.inForce() == null)) {
                return false;
            }
            if (day.inForce() != null && !day.operated() && !isPlannedAfterStep(site, day.day(), day.inForce(), now)) {
                return false;
            }
        }
        admitNewcomers(site, days.get(days.size() - 2), now);
        releaseLeavers(site, today);
        tariffs.fetchPrices(site, today, now);
        StoredSchedule.Day tomorrow = days.get(days.size() - 1);
        return !(tomorrow.wantsATariff() && tariffs.clear(site, tomorrow, now))
                && days.stream().noneMatch(StoredSchedule.Day::pending);
    }

    /** A tenant who joins has no part in the days that are cleared already, and must still be billed for them. */
    private void admitNewcomers(Site site, StoredSchedule.Day today, Instant now) throws InterruptedException {
        UUID clearing = today.inForce();
        if (clearing != null) {
            for (String id : history.ask(sql -> new StoredSchedule(sql, site).newcomers(today.day(), clearing))) {
                steps.write(Entry.Ruled.of(site.id(), today.day(), now, Ruling.joined(id)));
            }
        }
    }

    /** Ruled here, and not left to the sweep, so that it is known of the days that had not begun when the tenant left. */
    private void releaseLeavers(Site site, LocalDate today) throws InterruptedException {
        for (Entry.Ruled ruled : history.ask(sql -> rulings.due(sql, site, today, today.plusDays(1), false))) {
            if (ruled.ruling().kind() == Ruling.Kind.LEFT) {
                steps.write(ruled);
            }
        }
    }

    private boolean isPlannedAfterStep(Site site, LocalDate day, UUID clearing, Instant now)
            throws InterruptedException {
        Slots slots = history.ask(sql -> new StoredSchedule(sql, site).slots(clearing));
        int slot = Math.min(slots.at(now), slots.count());
        UUID id = Entry.idOf(site.id(), day, clearing + "/" + slot);
        if (slot < 0 || history.ask(sql -> new StoredStatements(sql).has(id))) {
            return true;
        }
        Instant start = slots.start(slot);
        if (now.isBefore(start.plus(FOR_READINGS))
                && history.ask(sql -> new StoredSchedule(sql, site).meters()).stream()
                        .anyMatch(meter -> meter.column().isOfTheSite()
                                && meter.readUntil().isBefore(start)
                                && !meter.readUntil().isBefore(slots.start(slot - 1)))) {
            return false;
        }
        steps.plan(id, site.id(), day, slot);
        return true;
    }

    Optional<Instant> idleAt() {
        return Optional.ofNullable(idleAt);
    }
}
