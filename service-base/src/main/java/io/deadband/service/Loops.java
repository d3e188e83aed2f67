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
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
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
 * so there is one way to recover and every crash uses it. Only a {@link HaltException} ends it.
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

    private record Trouble(Kind kind, String why) {
        enum Kind {
            WAITING,
            NOT_READY,
            HALTED
        }
    }

    /** The state of one piece of work. */
    public static final class Loop {
        private final Thread thread;
        private volatile boolean running = true;
        private volatile @Nullable Trouble trouble = new Trouble(Trouble.Kind.NOT_READY, "starting");
        private volatile Supplier<Map<MetricName, ? extends Metric>> metrics = Map::of;

        Loop(String name, Work work) {
            thread = new Thread(() -> repeat(work), name);
        }

        public boolean isRunning() {
            return running;
        }

        public void ready() {
            trouble = null;
        }

        public void notReady(String why) {
            trouble = new Trouble(Trouble.Kind.NOT_READY, why);
        }

        /** Says what the work lacks, though that keeps nobody from using the service. */
        public void waiting(String why) {
            trouble = new Trouble(Trouble.Kind.WAITING, why);
        }

        /** Names the client whose lag is this loop's. */
        public void lagFrom(Supplier<Map<MetricName, ? extends Metric>> client) {
            metrics = client;
        }

        private void repeat(Work work) {
            try {
                while (running) {
                    try {
                        work.run(this);
                    } catch (RuntimeException e) {
                        recoverFrom(e);
                    }
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }

        private void recoverFrom(RuntimeException failure) throws InterruptedException {
            Optional<HaltException> halt = Causes.find(failure, HaltException.class);
            if (halt.isPresent()) {
                String why = "stopped: " + halt.get().getMessage();
                trouble = new Trouble(Trouble.Kind.HALTED, why);
                running = false;
                LOG.errorf("%s %s", thread.getName(), why);
            } else if (running) {
                notReady(failure.toString());
                LOG.warnf(failure, "%s failed and begins again", thread.getName());
                Thread.sleep(PAUSE.toMillis());
            }
        }

        private boolean isHalted() {
            Trouble now = trouble;
            return now != null && now.kind() == Trouble.Kind.HALTED;
        }
    }

    private final List<Loop> loops = new CopyOnWriteArrayList<>();
    private final MeterRegistry registry;

    private final ReadinessPolicy readiness;

    Loops(MeterRegistry registry, ReadinessPolicy readiness) {
        this.registry = registry;
        this.readiness = readiness;
    }

    public void start(String name, Work work) {
        var loop = new Loop(name, work);
        loops.add(loop);
        Gauge.builder("deadband.lag.records", loop, each -> Lag.of(each.metrics.get()))
                .tag("consumer", name)
                .description("Records not yet read")
                .register(registry);
        Gauge.builder("deadband.halted", loop, each -> each.isHalted() ? 1 : 0)
                .tag("consumer", name)
                .description("1 once it has met an entry that it does not understand")
                .register(registry);
        loop.thread.start();
    }

    /** Down only when a thread has died, which a restart mends. Waiting for Kafka or PostgreSQL is being alive. */
    @Produces
    @Liveness
    HealthCheck alive() {
        return () -> {
            var check = HealthCheckResponse.named("threads").up();
            loops.stream()
                    .filter(loop -> loop.running && !loop.thread.isAlive())
                    .forEach(loop -> check.down().withData(loop.thread.getName(), "dead"));
            return check.build();
        };
    }

    @Produces
    @Readiness
    HealthCheck working() {
        return () -> {
            var check = HealthCheckResponse.named("consumers").up();
            for (Loop loop : loops) {
                Trouble trouble = loop.trouble;
                if (trouble != null) {
                    switch (trouble.kind()) {
                        case WAITING -> ReadinessPolicy.waiting(check, loop.thread.getName(), trouble.why());
                        case NOT_READY -> readiness.kafka(check, loop.thread.getName(), trouble.why());
                        case HALTED -> check.down().withData(loop.thread.getName(), trouble.why());
                    }
                }
            }
            return check.build();
        };
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        loops.forEach(loop -> loop.running = false);
        for (Loop loop : loops) {
            loop.thread.join(GRACE.toMillis());
            loop.thread.interrupt();
        }
    }
}
