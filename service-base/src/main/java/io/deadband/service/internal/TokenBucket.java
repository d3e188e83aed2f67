package io.deadband.service.internal;

import java.time.Instant;

/** A token bucket: a burst at once, and then so many a second. It may be overdrawn. */
public final class TokenBucket {
    private final double burst;
    private final double perSecond;
    private double left;
    private Instant counted = Instant.EPOCH;

    public TokenBucket(double burst, double perSecond) {
        this.burst = burst;
        this.perSecond = perSecond;
        this.left = burst;
    }

    public boolean isSpent(Instant now) {
        if (now.isAfter(counted)) {
            left = Math.min(burst, left + perSecond * (now.toEpochMilli() - counted.toEpochMilli()) / 1000);
            counted = now;
        }
        return left < 1;
    }

    /** How fast one aggregator may send, whichever way it comes. */
    public static TokenBucket ofAnAggregator() {
        return new TokenBucket(20_000, 100);
    }

    public void spend() {
        left--;
    }
}
