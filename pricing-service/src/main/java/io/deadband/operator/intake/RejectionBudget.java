package io.deadband.operator.intake;

import java.time.Instant;
import java.util.OptionalLong;

/** How many of one aggregator's rejections get a notice, and how many an entry in the journal, which is kept for ever. */
final class RejectionBudget {
    static final int BURST = 200;
    static final int NOTICES_A_MINUTE = 6;
    static final int ENTRIES_A_DAY = 24;

    private final TokenBucket notices = new TokenBucket(BURST, NOTICES_A_MINUTE / 60.0);
    private final TokenBucket entries = new TokenBucket(BURST, ENTRIES_A_DAY / 86_400.0);
    private long unrecorded;

    /** Spends a notice, if there is one left. */
    boolean takeNotice(Instant now) {
        return take(notices, now);
    }

    boolean isOutOfNotices(Instant now) {
        return notices.isSpent(now);
    }

    /** Spends an entry, if there is one left, and returns how many rejections went without since the last. */
    OptionalLong takeEntry(Instant now) {
        if (!take(entries, now)) {
            unrecorded++;
            return OptionalLong.empty();
        }
        long before = unrecorded;
        unrecorded = 0;
        return OptionalLong.of(before);
    }

    private static boolean take(TokenBucket bucket, Instant now) {
        if (bucket.isSpent(now)) {
            return false;
        }
        bucket.spend();
        return true;
    }
}
