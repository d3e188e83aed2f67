package io.deadband.operator.internal;

import io.deadband.delivery.Readings;
import io.deadband.events.RequestLimits;
import io.deadband.operator.history.History;
import io.deadband.stored.internal.StoredBilling;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jdbi.v3.core.JdbiException;

/** Refuses a day's readings past the most that the services can bill. It goes on by its own count while PostgreSQL is away. */
@Singleton
public class MeterLimit {

    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(30);
    private static final int DAYS_KEPT = 10_000;

    private record Count(long readings, Instant lookedAt) {}

    private final Map<SiteDay, Count> counts = new HashMap<>();
    private final History history;
    private final Clock clock;
    private final long most;
    private Instant awayUntil = Instant.MIN;

    MeterLimit(
            History history,
            Clock clock,
            @ConfigProperty(name = "deadband.max-readings-a-day", defaultValue = "" + RequestLimits.READINGS_A_DAY)
                    long most) {
        this.history = history.atOnce();
        this.clock = clock;
        this.most = most;
    }

    /** Counts some days' readings in, or else says why none of them is taken. */
    public synchronized Optional<String> admit(String site, SortedMap<LocalDate, List<Readings>> days)
            throws InterruptedException {
        if (counts.size() > DAYS_KEPT) {
            counts.clear();
        }
        Map<SiteDay, Count> raised = new HashMap<>();
        for (Map.Entry<LocalDate, List<Readings>> day : days.entrySet()) {
            var key = new SiteDay(site, day.getKey());
            Count before = count(key);
            long readings = before.readings() + Readings.count(day.getValue());
            Optional<String> refusal = RequestLimits.refusal(day.getKey(), readings, most);
            if (refusal.isPresent()) {
                return refusal;
            }
            raised.put(key, new Count(readings, before.lookedAt()));
        }
        counts.putAll(raised);
        return Optional.empty();
    }

    /** Other replicas take readings too, and the database lags behind this one. */
    private Count count(SiteDay key) throws InterruptedException {
        Instant now = clock.instant();
        Count own = counts.getOrDefault(key, new Count(0, Instant.EPOCH));
        if (now.isBefore(own.lookedAt().plus(BETWEEN_LOOKS)) || now.isBefore(awayUntil)) {
            return own;
        }
        try {
            long stored = history.ask(sql -> new StoredBilling(sql).readings(key.site(), key.day()));
            var count = new Count(Math.max(own.readings(), stored), now);
            counts.put(key, count);
            return count;
        } catch (JdbiException e) {
            awayUntil = clock.instant().plus(BETWEEN_LOOKS);
            return own;
        }
    }
}
