package io.deadband.embedded;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Waits for something that gives no signal. */
public final class Polling {
    private static final long LONGEST_PAUSE_MS = 100;

    private Polling() {}

    /** Whether a condition came true in time. It is asked often at first, and then ten times a second. */
    public static boolean until(Duration patience, BooleanSupplier condition) {
        long started = System.nanoTime();
        while (!condition.getAsBoolean()) {
            Duration waited = Duration.ofNanos(System.nanoTime() - started);
            if (waited.compareTo(patience) > 0) {
                return false;
            }
            try {
                Thread.sleep(Math.min(LONGEST_PAUSE_MS, 5 + waited.toMillis() / 4));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("interrupted");
            }
        }
        return true;
    }
}
