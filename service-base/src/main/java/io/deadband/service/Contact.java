package io.deadband.service;

import java.time.Duration;
import java.time.Instant;

/** When a service was last cut off from the broker: by the broker's silence, or by being paused itself. */
final class Contact {
    /** More than passes between two answers while both sides run. */
    private static final Duration LONGEST_GAP = Duration.ofSeconds(15);

    private Instant lastAnswer = Instant.MIN;
    private Instant lastBreak = Instant.MIN;

    synchronized void answered(Instant now) {
        if (now.isAfter(lastAnswer.plus(LONGEST_GAP))) {
            lastBreak = now;
        }
        lastAnswer = now;
    }

    synchronized void failed(Instant now) {
        lastBreak = now;
    }

    synchronized boolean isUnbrokenSince(Instant moment) {
        return lastBreak.isBefore(moment);
    }
}
