package io.deadband.plant;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The allowed edits of one unit's schedule, each worked out when it is first asked for. */
final class ScheduleEdits {

    final BitSet schedule;

    private final int unit;
    private final OperatingRules rules;
    private final @Nullable ScheduleEdit[][][] edits;
    private final boolean[][][] known;

    ScheduleEdits(int unit, OperatingRules rules, BitSet schedule, int longest) {
        this.unit = unit;
        this.rules = rules;
        this.schedule = schedule;
        this.edits = new ScheduleEdit[2][rules.slots][longest];
        this.known = new boolean[2][rules.slots][longest];
    }

    /**
     * The edit that sets these slots on or off, widened over any remnant too short for a minimum time. Null if it changes
     * nothing or is not allowed.
     */
    @Nullable
    ScheduleEdit setting(int from, int to, boolean on) {
        int state = on ? 1 : 0;
        int span = to - from - 1;
        if (!known[state][from][span]) {
            known[state][from][span] = true;
            edits[state][from][span] = repaired(from, to, on);
        }
        return edits[state][from][span];
    }

    /** The slots at which the schedule switches. */
    IntStream switches() {
        return IntStream.range(0, rules.slots).filter(slot -> schedule.get(slot) != rules.wasOn(schedule, slot));
    }

    /** Whether two edits that do not touch may be made together. */
    boolean allowsBoth(ScheduleEdit first, ScheduleEdit second) {
        return rules.allows(second.applyTo(first.applyTo(schedule)));
    }

    /** An edit as it is given, whether or not it is allowed. */
    ScheduleEdit exactly(int from, int to, boolean on) {
        return new ScheduleEdit(unit, from, to, on, rules.wasOn(schedule, from), schedule.get(to));
    }

    private @Nullable ScheduleEdit repaired(int wantedFrom, int wantedTo, boolean on) {
        int from = next(wantedFrom, !on);
        if (from >= wantedTo) {
            return null;
        }
        int to = previous(wantedTo - 1, !on) + 1;
        int least = on ? rules.downSlots : rules.upSlots;
        int remnantFrom = previous(from - 1, on) + 1;
        int remnantTo = next(to, on);
        boolean beganInView = remnantFrom > 0 || rules.before.on() == on;
        ScheduleEdit edit = exactly(
                beganInView && from - remnantFrom < least ? remnantFrom : from,
                remnantTo < rules.slots && remnantTo - to < least && !rules.isOut(remnantTo) ? remnantTo : to,
                on);
        return rules.allows(edit.applyTo(schedule)) ? edit : null;
    }

    /** The first slot from this one that is in a state, or the end. */
    private int next(int slot, boolean on) {
        int found = on ? schedule.nextSetBit(slot) : schedule.nextClearBit(slot);
        return found < 0 ? rules.slots : Math.min(found, rules.slots);
    }

    /** The last slot up to this one that is in a state, or -1. */
    private int previous(int slot, boolean on) {
        return on ? schedule.previousSetBit(slot) : schedule.previousClearBit(slot);
    }
}
