package io.deadband.service;

import static java.util.Objects.requireNonNull;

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
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jspecify.annotations.Nullable;

/** Calls the broker every second, keeps a list of its topics, and reports it while the broker is silent or lacks a topic. */
@Default
@Readiness
@Singleton
public class BrokerWatch implements HealthCheck {
    private static final int PATIENCE_MS = 3000;

    /** A list takes longer the more topics there are, so a whole one is asked for less often. */
    private static final int LISTED_A_SECOND = 500;

    private static final int NAMED = 10;

    private final Contact contact = new Contact();
    private final Admin admin;
    private final Clock clock;
    private final ReadinessPolicy readiness;
    private final Set<String> needed = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> looking;
    private volatile Set<String> topics = Set.of();
    private volatile @Nullable String trouble = "no answer yet";
    private Instant listed = Instant.MIN;

    private volatile Supplier<? extends Collection<String>> wanted = List::of;

    BrokerWatch(KafkaClients kafka, Clock clock, ReadinessPolicy readiness) {
        this.readiness = readiness;
        this.admin = kafka.admin();
        this.clock = clock;
        this.looking = timer.scheduleWithFixedDelay(this::lookAndList, 0, 1, TimeUnit.SECONDS);
    }

    public Admin admin() {
        return admin;
    }

    /** Makes readiness depend on topics. */
    public void need(Collection<String> names) {
        needed.addAll(names);
    }

    /** Names the topics that readiness reports as missing, but does not depend on. */
    public void want(Supplier<? extends Collection<String>> names) {
        wanted = names;
    }

    public boolean has(String topic) {
        return topics.contains(topic);
    }

    /** The offset after a partition's last record, committed or not. */
    public long endOf(TopicPartition partition) {
        return requireNonNull(
                endsOf(List.of(partition), IsolationLevel.READ_UNCOMMITTED).get(partition));
    }

    /** For each partition, the offset after the last record that such a reader could have now. */
    public Map<TopicPartition, Long> endsOf(Collection<TopicPartition> partitions, IsolationLevel reader) {
        return offsetsAt(OffsetSpec.latest(), partitions, reader);
    }

    /** For each partition, the offset of the first record that it still keeps. */
    public Map<TopicPartition, Long> startsOf(Collection<TopicPartition> partitions) {
        return offsetsAt(OffsetSpec.earliest(), partitions, IsolationLevel.READ_UNCOMMITTED);
    }

    /** For each partition, the offset of its first record since a moment, or -1 if it has none. */
    public Map<TopicPartition, Long> offsetsSince(Instant moment, Collection<TopicPartition> partitions) {
        return offsetsAt(OffsetSpec.forTimestamp(moment.toEpochMilli()), partitions, IsolationLevel.READ_COMMITTED);
    }

    private Map<TopicPartition, Long> offsetsAt(
            OffsetSpec place, Collection<TopicPartition> partitions, IsolationLevel reader) {
        Map<TopicPartition, OffsetSpec> places =
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> place));
        return answer(admin.listOffsets(places, new ListOffsetsOptions(reader)).all()).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, end -> end.getValue().offset()));
    }

    public List<TopicPartition> partitionsOf(Collection<String> names) {
        return answer(admin.describeTopics(names).allTopicNames()).values().stream()
                .flatMap(topic ->
                        topic.partitions().stream().map(part -> new TopicPartition(topic.name(), part.partition())))
                .toList();
    }

    /** A topic that is deleted and made again has another id. */
    public String idOf(String topic) {
        return requireNonNull(answer(admin.describeTopics(List.of(topic)).allTopicNames())
                        .get(topic))
                .topicId()
                .toString();
    }

    /** Where a consumer group would go on reading. A partition that it never read is left out. */
    public Map<TopicPartition, Long> offsetsOf(String group) {
        return answer(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata()).entrySet().stream()
                .filter(read -> read.getValue() != null)
                .collect(Collectors.toMap(
                        Map.Entry::getKey, read -> read.getValue().offset()));
    }

    private static <T> T answer(Future<T> question) {
        try {
            return question.get();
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

    /** Whether the broker has been called and has answered all the time since a moment, and answers now. */
    public boolean hasAnsweredSince(Instant moment) {
        look();
        return contact.isUnbrokenSince(moment);
    }

    private void lookAndList() {
        look();
        boolean whole = topics.containsAll(needed) && topics.containsAll(wanted.get());
        if (trouble == null
                && (!whole || !clock.instant().isBefore(listed.plusSeconds(topics.size() / LISTED_A_SECOND)))) {
            try {
                topics = answer(admin.listTopics(new ListTopicsOptions().timeoutMs(3 * PATIENCE_MS))
                        .names());
                listed = clock.instant();
            } catch (KafkaException e) {
                // The last list stands, and the next call tells whether the broker is away.
            }
        }
    }

    private void look() {
        try {
            admin.describeCluster(new DescribeClusterOptions().timeoutMs(PATIENCE_MS))
                    .clusterId()
                    .get();
            contact.answered(clock.instant());
            trouble = null;
        } catch (ExecutionException e) {
            contact.failed(clock.instant());
            trouble = String.valueOf(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public HealthCheckResponse call() {
        var check = HealthCheckResponse.named("kafka").up();
        String unreachable = trouble;
        if (unreachable != null) {
            readiness.kafka(check, "broker", unreachable);
        } else if (!topics.containsAll(needed)) {
            readiness.kafka(check, "missing_topics", missing(needed));
        } else if (!topics.containsAll(wanted.get())) {
            ReadinessPolicy.waiting(check, "missing_topics", missing(wanted.get()));
        }
        return check.build();
    }

    private String missing(Collection<String> names) {
        return names.stream().filter(name -> !has(name)).sorted().limit(NAMED).collect(Collectors.joining(", "));
    }

    @PreDestroy
    void close() {
        looking.cancel(true);
        timer.shutdownNow();
        admin.close(Duration.ZERO);
    }
}
