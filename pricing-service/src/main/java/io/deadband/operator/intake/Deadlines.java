package io.deadband.operator.intake;

import io.deadband.events.Topics;
import io.deadband.operator.Sites;
import io.deadband.service.BrokerWatch;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** Makes sure that an aggregator is called silent for its own silence, and not for the market's deafness. */
@Singleton
public class Deadlines {
    /** Long enough for a dead replica's topics to pass to a live one. */
    private static final Duration GRACE = Duration.ofSeconds(15);

    /** An aggregator with more messages than this unread has itself to blame. */
    private static final int FLOOD = 1000;

    private final Sites sites;
    private final BrokerWatch broker;
    private final Clock clock;

    Deadlines(Sites sites, BrokerWatch broker, Clock clock) {
        this.sites = sites;
        this.broker = broker;
        this.clock = clock;
    }

    /**
     * Waits for what these aggregators have sent so far to reach the journal, for as long as that makes headway. False if
     * it stalls, or if contact with the broker was broken since the offer. The offer then has to be made again.
     */
    public boolean couldBeHeard(Collection<String> aggregators, Instant offered) throws InterruptedException {
        // Nobody reads the topic of an aggregator that has left.
        Set<String> served = Set.copyOf(sites.aggregators());
        Map<TopicPartition, Long> ends = broker.endsOf(
                broker.partitionsOf(aggregators.stream()
                        .filter(served::contains)
                        .map(Topics::responses)
                        .filter(broker::has)
                        .toList()),
                IsolationLevel.READ_COMMITTED);
        Map<TopicPartition, Long> starts = broker.startsOf(ends.keySet());
        return awaitRead(() -> unread(starts, ends), clock) && broker.hasAnsweredSince(offered);
    }

    /** Whether every message but those of a flood came to be read. */
    static boolean awaitRead(Supplier<Map<TopicPartition, Long>> backlog, InstantSource clock)
            throws InterruptedException {
        Map<TopicPartition, Long> unread = backlog.get();
        List<TopicPartition> modest = unread.entrySet().stream()
                .filter(count -> count.getValue() <= FLOOD)
                .map(Map.Entry::getKey)
                .toList();
        long fewest = Long.MAX_VALUE;
        Instant giveUp = Instant.MAX;
        while (!unread.isEmpty() && clock.instant().isBefore(giveUp)) {
            long left = modest.stream()
                    .map(unread::get)
                    .filter(Objects::nonNull)
                    .mapToLong(Long::longValue)
                    .sum();
            if (left < fewest) {
                fewest = left;
                giveUp = clock.instant().plus(GRACE);
            }
            Thread.sleep(100);
            unread = backlog.get();
        }
        return modest.stream().noneMatch(unread::containsKey);
    }

    /** How many messages are left before each end, where any are. */
    private Map<TopicPartition, Long> unread(Map<TopicPartition, Long> starts, Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> read = broker.offsetsOf(Intake.GROUP);
        Map<TopicPartition, Long> unread = new HashMap<>(ends);
        unread.replaceAll((partition, end) ->
                end - Math.max(starts.getOrDefault(partition, 0L), read.getOrDefault(partition, 0L)));
        unread.values().removeIf(count -> count <= 0);
        return unread;
    }
}
