package io.deadband.history.stream;

import io.deadband.service.Loops;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.flywaydb.core.Flyway;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Migrates PostgreSQL once it answers, and retries a write for as long as it takes. Not ready while it must. */
@Default
@Readiness
@Singleton
class Database implements HealthCheck {
    private static final Logger LOG = Logger.getLogger(Database.class);
    private static final Duration PAUSE = Duration.ofMillis(500);

    private final Flyway flyway;
    private final MeterRegistry metrics;
    private final Counter retries;
    private volatile @Nullable String trouble = "not migrated yet";

    Database(Flyway flyway, MeterRegistry metrics) {
        this.flyway = flyway;
        this.metrics = metrics;
        this.retries = metrics.counter("deadband.history.retries");
    }

    void migrateOnce() {
        flyway.migrate();
    }

    void migrate(Loops.Loop loop) {
        retry(loop, this::migrateOnce);
    }

    /** No write is ever skipped: a round that cannot be stored holds up its partition until it can. */
    void write(Loops.Loop loop, Runnable transaction) {
        retry(loop, () -> metrics.timer("deadband.history.writes").record(transaction));
    }

    private void retry(Loops.Loop loop, Runnable work) {
        for (int attempt = 0; loop.isRunning(); attempt++) {
            try {
                work.run();
                trouble = null;
                return;
            } catch (RuntimeException e) {
                trouble = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
                retries.increment();
                if (attempt % 20 == 0) {
                    LOG.warnf("Waiting for PostgreSQL: %s", e);
                }
                pause();
            }
        }
        throw new CancellationException("the service is stopping");
    }

    private static void pause() {
        try {
            Thread.sleep(PAUSE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    @Override
    public HealthCheckResponse call() {
        String why = trouble;
        return why == null
                ? HealthCheckResponse.up("writes")
                : HealthCheckResponse.named("writes")
                        .down()
                        .withData("cause", why)
                        .build();
    }
}
