package io.deadband.operator.intake;

import java.time.Instant;

/** A token bucket: a burst at once, and then so many a second. It may be overdrawn. */
final class TokenBucket {
    private final double burst;
    private final double perSecond;
    private double left;
    private Instant counted = Instant.EPOCH;

    TokenBucket(double burst, double perSecond) {
        this.burst = burst;
        this.perSecond = perSecond;
        this.left = burst;
    }

    boolean isSpent(Instant now) {
        if (now.isAfter(counted)) {
            left = Math.min(burst, left + perSecond * (now.toEpochMilli() - counted.toEpochMilli()) / 1000);
            counted = now;
        }
        return left < 1;
    }

    void spend() {
        left--;
    }
}
