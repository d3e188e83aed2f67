package io.deadband.delivery;

import java.util.Comparator;

/**
 * One value of a meter. A large site's day has a million of them.
 *
 * @param at its time, in minutes from the day's start
 * @param minutes how long it lasts from there, or {@link #FROM} or {@link #UNTIL} if that is not known
 * @param order its place among the meter's readings as they came
 */
record Reading(short at, short minutes, MeterRun.Kind kind, double value, Origin origin, int order) {

    /** It starts at its time. Every reading of a register is of this sort. */
    static final int FROM = 0;

    /** It ends at its time. */
    static final int UNTIL = -1;

    static final Comparator<Reading> BY_TIME =
            Comparator.comparingInt(Reading::at).thenComparingInt(Reading::minutes);

    boolean hasLength() {
        return minutes > 0;
    }

    boolean saysTheSameAs(Reading other) {
        return kind == other.kind && value == other.value;
    }

    Reading placed(int otherAt, int otherMinutes) {
        return new Reading((short) otherAt, (short) otherMinutes, kind, value, origin, order);
    }

    Reading accepted() {
        return new Reading(at, minutes, kind, value, origin.asAccepted(), order);
    }
}
