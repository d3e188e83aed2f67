package io.deadband.service.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TokenBucketTest {

    @Test
    void aBurstIsAllowedAndAnOverdraftIsPaidBackInTime() {
        var allowance = new TokenBucket(3, 2);
        Instant start = Instant.parse("2026-04-01T00:00:00Z");
        assertThat(allowance.isSpent(start)).isFalse();

        IntStream.range(0, 6).forEach(i -> allowance.spend());

        assertThat(allowance.isSpent(start.plusMillis(1900))).isTrue();
        assertThat(allowance.isSpent(start.plusMillis(2100))).isFalse();
    }
}
