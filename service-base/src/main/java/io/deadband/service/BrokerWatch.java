package io.deadband.service;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jspecify.annotations.Nullable;

/** Asks the broker for its topics every second. Not ready while it is silent or lacks a topic that the service needs. */
@Default
@Readiness
@Singleton
public class BrokerWatch implements HealthCheck {
    private static final int PATIENCE_MS = 3000;
    private static final int NAMED = 10;

    private final Admin admin;
    private final Clock clock;
    private final Set<String> needed = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> looking;
    private volatile Set<String> topics = Set.of();
    private volatile @Nullable String trouble = "no answer yet";
    private volatile Instant lastOutage = Instant.MIN;

    BrokerWatch(KafkaClients kafka, Clock clock) {
        this.admin = kafka.admin();
        this.clock = clock;
        this.looking = timer.scheduleWithFixedDelay(this::look, 0, 1, TimeUnit.SECONDS);
    }

    public Admin admin() {
        return admin;
    }

    /** Makes readiness depend on topics. */
    public void need(Collection<String> names) {
        needed.addAll(names);
    }

    public boolean has(String topic) {
        return topics.contains(topic);
    }

    /** The offset after a partition's last record, committed or not. */
    public long endOf(TopicPartition partition) {
        try {
            return admin.listOffsets(Map.of(partition, OffsetSpec.latest()))
                    .partitionResult(partition)
                    .get()
                    .offset();
        } catch (ExecutionException e) {
            throw new KafkaException(e.getCause());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** Waits until topics exist. */
    public void await(Collection<String> names) throws InterruptedException {
        need(names);
        while (!topics.containsAll(names)) {
            Thread.sleep(50);
        }
    }

    /** Whether the broker has answered every time since a moment, and answers now. */
    public boolean hasAnsweredSince(Instant moment) {
        look();
        return lastOutage.isBefore(moment);
    }

    private void look() {
        try {
            topics = admin.listTopics(new ListTopicsOptions().timeoutMs(PATIENCE_MS))
                    .names()
                    .get();
            trouble = null;
        } catch (ExecutionException e) {
            lastOutage = clock.instant();
            trouble = String.valueOf(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public HealthCheckResponse call() {
        var check = HealthCheckResponse.named("kafka");
        String unreachable = trouble;
        if (unreachable != null) {
            return check.down().withData("broker", unreachable).build();
        }
        List<String> missing = needed.stream()
                .filter(name -> !topics.contains(name))
                .sorted()
                .limit(NAMED)
                .toList();
        return missing.isEmpty()
                ? check.up().build()
                : check.down()
                        .withData("missing_topics", String.join(", ", missing))
                        .build();
    }

    @PreDestroy
    void close() {
        looking.cancel(true);
        timer.shutdownNow();
        admin.close(Duration.ZERO);
    }
}
