package io.deadband.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ceilings of the latest solves, which together bound what a move from the settled schedules can reach. */
final class ValueBounds {

    private static final int KEPT = 100;

    /** Oldest first. */
    private final List<ValueBound> all = new ArrayList<>();

    /** The same as of {@link #settle}, with those first that have lately ruled a move out, as its neighbours fall alike. */
    private ValueBound[] byUse = {};

    private List<BitSet> settled = List.of();

    void add(ValueBound ceiling) {
        if (!settled.isEmpty()) {
            ceiling.settle(settled);
        }
        all.add(ceiling);
    }

    /** Makes these the schedules that moves are measured from, and forgets the oldest ceilings. */
    void settle(List<BitSet> schedules) {
        settled = schedules;
        all.subList(0, Math.max(0, all.size() - KEPT)).clear();
        all.forEach(ceiling -> ceiling.settle(schedules));
        byUse = all.toArray(ValueBound[]::new);
        Collections.reverse(Arrays.asList(byUse));
    }

    /** How many there are. It only grows until the next {@link #settle}. */
    int count() {
        return all.size();
    }

    /** The most that a move can reach by the ceilings at {@link #settle}, or any bound that is at most what is needed. */
    double promise(ScheduleEdit first, @Nullable ScheduleEdit second, double needed) {
        double lowest = Double.POSITIVE_INFINITY;
        for (int place = 0; place < byUse.length; place++) {
            ValueBound ceiling = byUse[place];
            double value = ceiling.after(first, second);
            if (value <= needed) {
                System.arraycopy(byUse, 0, byUse, 1, place);
                byUse[0] = ceiling;
                return value;
            }
            lowest = value < lowest ? value : lowest;
        }
        return lowest;
    }

    /** The most that a move can reach by the ceilings added since there were so many. */
    double promiseSince(int count, ScheduleEdit first, @Nullable ScheduleEdit second) {
        double lowest = Double.POSITIVE_INFINITY;
        for (int place = count; place < all.size(); place++) {
            lowest = Math.min(lowest, all.get(place).after(first, second));
        }
        return lowest;
    }
}
