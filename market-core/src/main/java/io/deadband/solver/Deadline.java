package io.deadband.solver;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** A moment by which solving has to stop. It reaches into the simplex method, so one long solve cannot overrun it. */
public final class Deadline {

    static final Deadline NEVER = after(Duration.ofDays(36_500));

    private final long nanoTime;

    private Deadline(long nanoTime) {
        this.nanoTime = nanoTime;
    }

    public static Deadline after(Duration limit) {
        return new Deadline(System.nanoTime() + TimeUnit.NANOSECONDS.convert(limit));
    }

    public Duration left() {
        return Duration.ofNanos(Math.max(0, nanoTime - System.nanoTime()));
    }

    public boolean hasPassed() {
        return left().isZero();
    }

    /** Ends a solve that the deadline has cut short. */
    static final class Passed extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
