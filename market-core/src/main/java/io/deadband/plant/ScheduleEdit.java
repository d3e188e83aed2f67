package io.deadband.plant;

import java.util.BitSet;

/**
 * Sets one unit on or off from one slot up to, but not including, another.
 *
 * @param unit its place among the units that switch
 * @param onBefore whether the unit is on in the slot before the edit, as {@code onAfter} is for the slot after
 */
record ScheduleEdit(int unit, int from, int to, boolean on, boolean onBefore, boolean onAfter) {

    BitSet applyTo(BitSet schedule) {
        var edited = (BitSet) schedule.clone();
        edited.set(from, to, on);
        return edited;
    }

    int length() {
        return to - from;
    }
}
