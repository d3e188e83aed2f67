package io.deadband.aggregator.internal.gateway;

import static java.util.Objects.requireNonNull;

import io.deadband.events.Topics;
import io.deadband.http.Problem;
import io.deadband.service.BrokerWatch;
import io.deadband.service.KafkaClients;
import io.deadband.service.Loops;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/**
 * Follows the topics of the aggregators that have called lately, and answers their questions. One thread does all of it, so a
 * caller who waits holds none. It has no consumer group: every replica reads for its own callers.
 */
@Singleton
class Mailboxes {
    private static final Duration POLL = Duration.ofMillis(25);
    private static final Duration KEPT_UNUSED = Duration.ofMinutes(15);

    private final BlockingQueue<Question<?>> asked = new LinkedBlockingQueue<>();
    private final List<Question<?>> waiting = new ArrayList<>();
    private final Map<String, Mailbox> mailboxes = new HashMap<>();
    private final KafkaClients kafka;
    private final BrokerWatch broker;
    private final Clock clock;

    Mailboxes(KafkaClients kafka, BrokerWatch broker, Clock clock, MeterRegistry metrics) {
        this.kafka = kafka;
        this.broker = broker;
        this.clock = clock;
        Gauge.builder("deadband.gateway.waiting", waiting, List::size)
                .description("Callers who wait for an offer or a notice")
                .register(metrics);
    }

    void start(@Observes StartupEvent event, Loops loops) {
        loops.start("gateway", this::follow);
    }

    /** Looks into an aggregator's mailbox until what is found is enough, or the wait is over. */
    <T> CompletableFuture<T> ask(String aggregator, Duration wait, Function<Mailbox, T> look, Predicate<T> isEnough) {
        if (!Topics.of(aggregator).stream().allMatch(broker::has)) {
            return CompletableFuture.failedFuture(unreachable(aggregator));
        }
        var question = new Question<>(aggregator, clock.instant().plus(wait), look, isEnough);
        asked.add(question);
        return question.answer().orTimeout(wait.plus(Question.PATIENCE).toMillis(), TimeUnit.MILLISECONDS);
    }

    private static RuntimeException unreachable(String aggregator) {
        return Problem.of(
                        503,
                        "the gateway cannot reach the topics of " + aggregator
                                + "; try again, and if this lasts, ask the operator to open them for HTTP")
                .toException();
    }

    private void follow(Loops.Loop loop) throws InterruptedException {
        loop.ready();
        try (var consumer = kafka.seekingConsumer()) {
            while (loop.isRunning()) {
                admit(consumer);
                read(consumer);
                Instant now = clock.instant();
                waiting.removeIf(question -> question.answer().isDone());
                for (Question<?> question : waiting) {
                    Mailbox mailbox = requireNonNull(mailboxes.get(question.aggregator()));
                    mailbox.use(now);
                    question.tryOn(mailbox, now);
                }
                if (mailboxes.values().removeIf(mailbox -> mailbox.isUnusedSince(now.minus(KEPT_UNUSED)))) {
                    consumer.assign(partitionsOf(mailboxes.keySet()));
                }
            }
        } finally {
            asked.addAll(waiting);
            waiting.clear();
            mailboxes.clear();
        }
    }

    /** Takes up the new questions together, since each batch costs calls to the broker. */
    private void admit(Consumer<byte[], byte[]> consumer) throws InterruptedException {
        int before = waiting.size();
        Optional.ofNullable(asked.poll(mailboxes.isEmpty() ? 500 : 0, TimeUnit.MILLISECONDS))
                .ifPresent(waiting::add);
        asked.drainTo(waiting);
        List<Question<?>> fresh = waiting.subList(before, waiting.size());
        fresh.removeIf(question -> question.answer().isDone());
        if (fresh.isEmpty()) {
            return;
        }
        Set<String> callers = fresh.stream().map(Question::aggregator).collect(Collectors.toSet());
        Map<TopicPartition, Long> ends = broker.endsOf(partitionsOf(callers), IsolationLevel.READ_COMMITTED);
        fresh.forEach(question -> question.awaitEnds(ends));
        callers.removeAll(mailboxes.keySet());
        if (!callers.isEmpty()) {
            Map<TopicPartition, Long> starts = new HashMap<>(
                    broker.offsetsSince(clock.instant().minus(OfferBook.LONGEST_ROUND), partitionsOf(callers)));
            starts.replaceAll((partition, start) -> start < 0 ? requireNonNull(ends.get(partition)) : start);
            callers.forEach(id -> mailboxes.put(id, new Mailbox(id, starts, clock.instant())));
            consumer.assign(partitionsOf(mailboxes.keySet()));
            starts.forEach(consumer::seek);
        }
    }

    private void read(Consumer<byte[], byte[]> consumer) {
        try {
            if (!mailboxes.isEmpty()) {
                ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
                records.forEach(record -> mailboxOf(record.topic()).take(record));
                records.nextOffsets()
                        .forEach((partition, next) ->
                                mailboxOf(partition.topic()).advance(partition, next.offset()));
            }
        } catch (TopicAuthorizationException e) {
            Set<String> barred =
                    e.unauthorizedTopics().stream().map(Topics::aggregatorOf).collect(Collectors.toSet());
            waiting.stream()
                    .filter(question -> barred.contains(question.aggregator()))
                    .forEach(question -> question.answer().completeExceptionally(unreachable(question.aggregator())));
            mailboxes.keySet().removeAll(barred);
            consumer.assign(partitionsOf(mailboxes.keySet()));
        }
    }

    private Mailbox mailboxOf(String topic) {
        return requireNonNull(mailboxes.get(Topics.aggregatorOf(topic)));
    }

    private static List<TopicPartition> partitionsOf(Set<String> aggregators) {
        return aggregators.stream()
                .flatMap(id -> Mailbox.partitionsOf(id).stream())
                .toList();
    }
}
