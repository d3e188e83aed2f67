package io.deadband.operator.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class DeadlinesTest {
    /** Each look takes ten seconds and finds the next count of unread messages. The last count stays. */
    private static boolean isHeard(long... unread) throws InterruptedException {
        var looks = new AtomicInteger();
        return Deadlines.awaitRead(
                () -> {
                    long count = unread[Math.min(looks.getAndIncrement(), unread.length - 1)];
                    return count == 0 ? Map.of() : Map.of(new TopicPartition("responses", 0), count);
                },
                () -> Instant.ofEpochSecond(10L * looks.get()));
    }

    @Test
    void aRoundWaitsForResponsesThatAreReadSlowly() throws InterruptedException {
        assertThat(isHeard(4, 3, 2, 1, 0)).isTrue();
    }

    @Test
    void aResponseThatIsNotBeingReadKeepsItsRoundOpenAndAFloodDoesNot() throws InterruptedException {
        assertThat(isHeard(1)).isFalse();
        assertThat(isHeard(5000)).isTrue();
    }
}
