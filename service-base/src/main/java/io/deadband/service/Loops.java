package io.deadband.service;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Runs a service's long-lived work, each on a thread of its own. Work that fails is begun again from what Kafka holds,
 * so there is one way to recover and every crash uses it.
 */
@Singleton
public class Loops {
    private static final Logger LOG = Logger.getLogger(Loops.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);
    private static final Duration GRACE = Duration.ofSeconds(3);

    /** Work that goes on until its loop stops it. */
    @FunctionalInterface
    public interface Work {
        void run(Loop loop) throws InterruptedException;
    }

    /** The state of one piece of work. */
    public static final class Loop {
        private final Thread thread;
        private volatile boolean running = true;
        private volatile @Nullable String notReady = "starting";
        private volatile Supplier<Map<MetricName, ? extends Metric>> metrics = Map::of;

        private Loop(String name, Work work) {
            thread = new Thread(() -> repeat(work), name);
        }

        public boolean isRunning() {
            return running;
        }

        public void ready() {
            notReady = null;
        }

        public void notReady(String why) {
            notReady = why;
        }

        /** Names the client whose lag is this loop's. */
        public void lagFrom(Supplier<Map<MetricName, ? extends Metric>> client) {
            metrics = client;
        }

        private double lag() {
            return metrics.get().values().stream()
                    .filter(metric -> metric.metricName().name().equals("records-lag"))
                    .mapToDouble(
                            metric -> metric.metricValue() instanceof Double records && !records.isNaN() ? records : 0)
                    .sum();
        }

        private void repeat(Work work) {
            try {
                while (running) {
                    try {
                        work.run(this);
                    } catch (RuntimeException e) {
                        if (running) {
                            notReady(e.toString());
                            LOG.warnf(e, "%s failed and begins again", thread.getName());
                            Thread.sleep(PAUSE.toMillis());
                        }
                    }
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private final List<Loop> loops = new CopyOnWriteArrayList<>();
    private final MeterRegistry registry;

    Loops(MeterRegistry registry) {
        this.registry = registry;
    }

    public void start(String name, Work work) {
        var loop = new Loop(name, work);
        loops.add(loop);
        Gauge.builder("deadband.lag.records", loop, Loop::lag)
                .tag("consumer", name)
                .description("Records not yet read")
                .register(registry);
        loop.thread.start();
    }

    /** Down only when a thread has died, which a restart mends. Waiting for Kafka or PostgreSQL is being alive. */
    @Produces
    @Liveness
    HealthCheck alive() {
        return () -> report("threads", loop -> loop.thread.isAlive() || !loop.running ? null : "dead");
    }

    @Produces
    @Readiness
    HealthCheck working() {
        return () -> report("consumers", loop -> loop.notReady);
    }

    private HealthCheckResponse report(String name, Function<Loop, @Nullable String> trouble) {
        var check = HealthCheckResponse.named(name).up();
        for (Loop loop : loops) {
            String why = trouble.apply(loop);
            if (why != null) {
                check.down().withData(loop.thread.getName(), why);
            }
        }
        return check.build();
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        loops.forEach(loop -> loop.running = false);
        for (Loop loop : loops) {
            loop.thread.join(GRACE.toMillis());
            loop.thread.interrupt();
        }
    }
}
