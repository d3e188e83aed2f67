package io.deadband.operator.internal.mqtt;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** What a broker retains for one site, as far as one connection knows, and how to make that what is wanted. */
final class RetainedTopics {

    /** A message is repeated after so long, so that the plant can tell silence from no change. */
    private static final Duration REPEAT = Duration.ofSeconds(30);

    /** The life of a message that has no end of its own. */
    private static final Duration UNREFRESHED = Duration.ofMinutes(2);

    /** Where messages go. */
    interface Broker {
        void retain(String topic, String payload, long expirySeconds);
    }

    private record Sent(Retained message, Instant repeatAt) {}

    private final Map<String, Sent> sent = new HashMap<>();
    private final Set<String> found = ConcurrentHashMap.newKeySet();
    private final Function<Instant, Duration> wallTimeUntil;
    private final InstantSource wall;

    RetainedTopics(Function<Instant, Duration> wallTimeUntil, InstantSource wall) {
        this.wallTimeUntil = wallTimeUntil;
        this.wall = wall;
    }

    /** Hears, on any thread, of a message that an earlier connection has left. */
    void found(String topic) {
        found.add(topic);
    }

    /** Publishes what is new or due again, and takes away all else. */
    void update(Map<String, Retained> wanted, Broker broker) {
        Set<String> unwanted = new TreeSet<>(found);
        found.removeAll(unwanted);
        unwanted.addAll(sent.keySet());
        unwanted.removeAll(wanted.keySet());
        unwanted.forEach(topic -> broker.retain(topic, "", 1));
        sent.keySet().removeAll(unwanted);
        wanted.forEach((topic, message) -> {
            Sent last = sent.get(topic);
            if (last == null
                    || !last.message().equals(message)
                    || wall.instant().isAfter(last.repeatAt())) {
                // An expiry is in whole seconds, and some brokers take 0 for none.
                long seconds = Math.max(
                        1,
                        Optional.ofNullable(message.until())
                                .map(wallTimeUntil)
                                .orElse(UNREFRESHED)
                                .toSeconds());
                broker.retain(topic, message.payload(), seconds);
                sent.put(
                        topic,
                        new Sent(message, wall.instant().plusSeconds(Math.min(REPEAT.toSeconds(), seconds + 1))));
            }
        });
    }
}
