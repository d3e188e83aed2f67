package io.deadband.operator.intake;

import io.deadband.events.Entry;
import io.deadband.service.internal.TokenBucket;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;

/** How many of one aggregator's rejections get a notice, and how many an entry in the journal, which is kept for ever. */
final class RejectionBudget {
    static final int BURST = 200;
    static final int NOTICES_A_MINUTE = 6;
    static final int ENTRIES_A_DAY = 24;

    private final TokenBucket notices = new TokenBucket(BURST, NOTICES_A_MINUTE / 60.0);
    private final TokenBucket entries = new TokenBucket(BURST, ENTRIES_A_DAY / 86_400.0);
    private long unrecorded;

    /** The last messages that were given an entry, each with the count that it carries. */
    private final Map<Entry.Source, Long> granted = new LinkedHashMap<>();

    /** Spends a notice, if there is one left. */
    boolean takeNotice(Instant now) {
        return take(notices, now);
    }

    boolean isOutOfNotices(Instant now) {
        return notices.isSpent(now);
    }

    /** Spends an entry, if there is one left, and returns how many rejections went without since the last.
     * A message that is read again after a failed write keeps its entry, and is not charged twice. */
    OptionalLong takeEntry(Entry.Source message, Instant now) {
        if (granted.containsKey(message)) {
            return OptionalLong.of(granted.get(message));
        }
        if (!take(entries, now)) {
            unrecorded++;
            return OptionalLong.empty();
        }
        long before = unrecorded;
        unrecorded = 0;
        granted.put(message, before);
        if (granted.size() > BURST) {
            granted.remove(granted.keySet().iterator().next());
        }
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
