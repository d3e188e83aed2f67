package io.deadband.study.trial;

/** Wall time since it was made. */
public final class Stopwatch {
    private final long startedNanos = System.nanoTime();

    public double seconds() {
        return (System.nanoTime() - startedNanos) / 1e9;
    }
}
