package io.deadband.operator.internal.mqtt;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns one meter's samples into the mean power of each quarter of an hour, which fits slots of every length. A sample holds
 * until the next one: {@code mean = sum(kW × time held) / 15 minutes}. A quarter has a mean only if samples span all of it,
 * so the first sample after its end gives it.
 */
final class QuarterMeans {

    static final int MINUTES = 15;

    /** A sample holds for so long at most. */
    static final Duration LONGEST_GAP = Duration.ofMinutes(MINUTES + 1);

    /** The same where samples may have been lost. */
    private static final Duration LONGEST_LOSS = Duration.ofMinutes(2);

    private static final long QUARTER_MS = Duration.ofMinutes(MINUTES).toMillis();

    /** That of the quarter that begins at {@code start}. */
    record Mean(Instant start, double kw) {}

    /**
     * What a sample gives.
     *
     * @param means of the quarters that it completes
     * @param gap how long after the last one it came, if that leaves a time with no reading
     */
    record Step(List<Mean> means, Optional<Duration> gap) {}

    private @Nullable Instant heldSince;
    private double heldKw;
    private boolean interrupted;
    private long coveredMs;
    private double kwMs;

    /** Hears that samples may be lost since the last one. */
    void interrupt() {
        interrupted = true;
    }

    /** Throws an {@link IllegalArgumentException} for a sample that is older than the last. */
    Step add(Instant time, double kw) {
        Instant from = heldSince == null ? time : heldSince;
        Duration held = Duration.between(from, time);
        if (held.isNegative()) {
            throw new IllegalArgumentException("the sample is older than the one before it");
        }
        boolean broken = held.compareTo(interrupted ? LONGEST_LOSS : LONGEST_GAP) > 0;
        if (broken) {
            beginAnew();
        }
        var step = broken
                ? new Step(List.of(), Optional.of(held))
                : new Step(hold(from.toEpochMilli(), time.toEpochMilli()), Optional.empty());
        heldSince = time;
        heldKw = kw;
        interrupted = false;
        return step;
    }

    private List<Mean> hold(long fromMs, long untilMs) {
        List<Mean> means = new ArrayList<>();
        for (long at = fromMs; at < untilMs; ) {
            long start = at - Math.floorMod(at, QUARTER_MS);
            long to = Math.min(untilMs, start + QUARTER_MS);
            kwMs += heldKw * (to - at);
            coveredMs += to - at;
            if (to == start + QUARTER_MS) {
                if (coveredMs == QUARTER_MS) {
                    means.add(new Mean(Instant.ofEpochMilli(start), Math.rint(1000 * kwMs / QUARTER_MS) / 1000));
                }
                beginAnew();
            }
            at = to;
        }
        return means;
    }

    private void beginAnew() {
        coveredMs = 0;
        kwMs = 0;
    }
}
