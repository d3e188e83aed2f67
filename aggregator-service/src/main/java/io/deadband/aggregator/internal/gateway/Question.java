package io.deadband.aggregator.internal.gateway;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * A request that waits for a mailbox. It is answered from no less than the topics held when it came, so every replica gives the
 * same answer.
 */
final class Question<T> {
    /** How long the topics may take to be read that far. */
    static final Duration PATIENCE = Duration.ofSeconds(15);

    private final String aggregator;
    private final Instant until;
    private final Function<Mailbox, T> look;
    private final Predicate<T> isEnough;
    private final CompletableFuture<T> answer = new CompletableFuture<>();
    private @Nullable Map<TopicPartition, Long> ends;

    /** @param until when it takes an answer that is not enough */
    Question(String aggregator, Instant until, Function<Mailbox, T> look, Predicate<T> isEnough) {
        this.aggregator = aggregator;
        this.until = until;
        this.look = look;
        this.isEnough = isEnough;
    }

    String aggregator() {
        return aggregator;
    }

    CompletableFuture<T> answer() {
        return answer;
    }

    void awaitEnds(Map<TopicPartition, Long> offsets) {
        ends = offsets;
    }

    void tryOn(Mailbox mailbox, Instant now) {
        if (ends != null && mailbox.hasReached(ends)) {
            ends = Map.of();
            T found = look.apply(mailbox);
            if (isEnough.test(found) || !now.isBefore(until)) {
                answer.complete(found);
            }
        }
    }
}
