package io.deadband.operator.intake;

import io.deadband.events.Topics;
import io.deadband.service.BrokerWatch;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** Makes sure that an aggregator is called silent for its own silence, and not for the market's deafness. */
@Singleton
public class Deadlines {
    /** Long enough for a dead replica's topics to pass to a live one. */
    private static final Duration GRACE = Duration.ofSeconds(15);

    /** An aggregator with more messages than this unread has itself to blame. */
    private static final int FLOOD = 1000;

    private final BrokerWatch broker;
    private final Clock clock;

    Deadlines(BrokerWatch broker, Clock clock) {
        this.broker = broker;
        this.clock = clock;
    }

    /**
     * Waits for what these aggregators have sent so far to reach the journal, for as long as that makes headway. False if
     * the broker was away at any time since the offer, which then has to be made again.
     */
    public boolean couldBeHeard(Collection<String> aggregators, Instant offered) throws InterruptedException {
        Map<TopicPartition, Long> ends = broker.endsOf(
                broker.partitionsOf(aggregators.stream()
                        .map(Topics::responses)
                        .filter(broker::has)
                        .toList()),
                IsolationLevel.READ_COMMITTED);
        Map<TopicPartition, Long> unread = unread(ends);
        List<TopicPartition> modest = ends.keySet().stream()
                .filter(partition -> unread.getOrDefault(partition, 0L) <= FLOOD)
                .toList();
        long fewest = Long.MAX_VALUE;
        Instant giveUp = Instant.MAX;
        for (Map<TopicPartition, Long> now = unread;
                !now.isEmpty() && clock.instant().isBefore(giveUp);
                now = unread(ends)) {
            long left = modest.stream()
                    .map(now::get)
                    .filter(Objects::nonNull)
                    .mapToLong(Long::longValue)
                    .sum();
            if (left < fewest) {
                fewest = left;
                giveUp = clock.instant().plus(GRACE);
            }
            Thread.sleep(100);
        }
        return broker.hasAnsweredSince(offered);
    }

    /** How many messages are left before each end, where any are. */
    private Map<TopicPartition, Long> unread(Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> read = broker.offsetsOf(Intake.GROUP);
        Map<TopicPartition, Long> unread = new HashMap<>(ends);
        unread.replaceAll((partition, end) -> end - read.getOrDefault(partition, 0L));
        unread.values().removeIf(count -> count <= 0);
        return unread;
    }
}
