package io.deadband.history.stream;

import io.deadband.service.Causes;
import io.deadband.service.Loops;
import io.deadband.service.SqlFault;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.flywaydb.core.Flyway;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Migrates PostgreSQL once it answers, and retries a write for as long as that can help. Not ready while it must. */
@Default
@Readiness
@Singleton
class Database implements HealthCheck {
    private static final Logger LOG = Logger.getLogger(Database.class);
    private static final Duration PAUSE = Duration.ofMillis(500);

    /** A clash with a replica that has just lost the partition looks like bad data once. */
    private static final int TRIES_OF_BAD_DATA = 3;

    private final Flyway flyway;
    private final MeterRegistry metrics;
    private final Counter retries;
    private final Counter unstored;
    private volatile @Nullable String trouble = "not migrated yet";

    Database(Flyway flyway, MeterRegistry metrics) {
        this.flyway = flyway;
        this.metrics = metrics;
        this.unstored = metrics.counter("deadband.history.unstored");
        this.retries = metrics.counter("deadband.history.retries");
    }

    void migrateOnce() {
        flyway.migrate();
    }

    void migrate(Loops.Loop loop) {
        retry(loop::isRunning, this::migrateOnce, failure -> false);
    }

    /** Holds up the partition until a transaction has committed, or returns why it never will. */
    Optional<String> write(BooleanSupplier running, Runnable transaction) {
        Optional<String> refusal = retry(
                running, () -> metrics.timer("deadband.history.writes").record(transaction), Database::isPermanent);
        refusal.ifPresent(why -> unstored.increment());
        return refusal;
    }

    /** The fault is in what is written if the database says so, or if it arose before the database was asked. */
    static boolean isPermanent(RuntimeException failure) {
        return SqlFault.of(failure)
                .map(fault -> fault == SqlFault.BAD_DATA)
                .orElseGet(() -> Causes.of(failure)
                        .allMatch(cause -> cause instanceof RuntimeException
                                && cause.getClass().getName().startsWith("java.")));
    }

    private Optional<String> retry(BooleanSupplier running, Runnable work, Predicate<RuntimeException> permanent) {
        int refusals = 0;
        for (int attempt = 0; running.getAsBoolean(); attempt++) {
            try {
                work.run();
                trouble = null;
                return Optional.empty();
            } catch (RuntimeException e) {
                refusals = permanent.test(e) ? refusals + 1 : 0;
                if (refusals == TRIES_OF_BAD_DATA) {
                    LOG.error("An entry cannot be stored", e);
                    trouble = null;
                    return Optional.of(Causes.summary(e));
                }
                trouble = Causes.summary(e);
                retries.increment();
                if (attempt % 20 == 0) {
                    LOG.warnf("Waiting for PostgreSQL: %s", trouble);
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
