package io.deadband.plant;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one solved dispatch proves of every other set of schedules: a value that it cannot exceed (a Benders cut). */
final class ValueBound {

    private final RunningValues[] units;
    private final double constant;
    private double atSettled;

    /** Takes the value of the schedules that were solved, and each unit's worth at that solve's prices. */
    ValueBound(double value, List<BitSet> solved, List<RunningValues> units) {
        this.units = units.toArray(RunningValues[]::new);
        this.constant = value - worth(solved);
        this.atSettled = value;
    }

    /** Makes these the schedules that moves are measured from. */
    void settle(List<BitSet> schedules) {
        atSettled = constant + worth(schedules);
    }

    /** The most that the settled schedules can be worth after a move. */
    double after(ScheduleEdit first, @Nullable ScheduleEdit second) {
        return atSettled + units[first.unit()].gain(first) + (second == null ? 0 : units[second.unit()].gain(second));
    }

    private double worth(List<BitSet> schedules) {
        double worth = 0;
        for (int unit = 0; unit < units.length; unit++) {
            worth += units[unit].settle(schedules.get(unit));
        }
        return worth;
    }
}
