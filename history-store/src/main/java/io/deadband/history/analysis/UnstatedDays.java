package io.deadband.history.analysis;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Tells Prometheus of days whose meters are missing. It asks in the background, so that no scrape waits for PostgreSQL. */
@Singleton
class UnstatedDays {
    private static final Logger LOG = Logger.getLogger(UnstatedDays.class);
    private static final int EVERY_SECONDS = 15;

    /** A site counts from its first day with a reading, since one without meters is missing nothing. */
    private static final String QUERY = """
            select c.site, count(distinct c.day) filter (
                       where c.first_slot_start < now() - interval '48 hours'
                       and not exists (select from market.statement_version v where v.site = c.site and v.day = c.day)) as days
            from market.clearing c
            where c.status <> 'open' and c.day >= current_date - 31
              and exists (select from market.meter_reading m where m.site = c.site and m.day <= c.day)
            group by c.site""";

    public record Count(String site, int days) {}

    private final Views views;
    private final MultiGauge gauge;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

    UnstatedDays(Views views, MeterRegistry registry) {
        this.views = views;
        gauge = MultiGauge.builder("deadband.unstated.days")
                .description("Settled or failed days of the last 31 that ended over 24 hours ago and have no statement")
                .register(registry);
    }

    void start(@Observes StartupEvent event) {
        var unused = timer.scheduleWithFixedDelay(this::refresh, EVERY_SECONDS, EVERY_SECONDS, TimeUnit.SECONDS);
    }

    private void refresh() {
        try {
            gauge.register(
                    views.list(Count.class, QUERY).stream()
                            .map(count -> MultiGauge.Row.of(Tags.of("site", count.site()), count.days()))
                            .toList(),
                    true);
        } catch (RuntimeException e) {
            LOG.debug("The last counts stay until PostgreSQL answers", e);
        }
    }

    void stop(@Observes ShutdownEvent event) {
        timer.shutdownNow();
    }
}
