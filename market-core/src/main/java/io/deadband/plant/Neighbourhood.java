package io.deadband.plant;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The moves from one set of schedules: a unit is set on or off for a stretch, two units are set for the same stretch, or
 * a run or pause is moved earlier or later. Stretches begin and end on the hour or beside a switch.
 */
final class Neighbourhood {

    private static final int LONGEST_HOURS = 24;
    private static final int FURTHEST_SHIFT_HOURS = 4;

    /** Hears of one edit, or of two that go together. */
    @FunctionalInterface
    interface Visitor {
        void visit(ScheduleEdit first, @Nullable ScheduleEdit second);
    }

    private final List<OperatingRules> rules;
    private final List<Integer> units;
    private final Map<Integer, ScheduleEdits> edits = new TreeMap<>();
    private final int slots;
    private final int perHour;

    /** @param units those that may move, by their places among the rules */
    Neighbourhood(List<OperatingRules> rules, List<Integer> units, Horizon horizon) {
        this.units = units;
        this.rules = rules;
        this.slots = horizon.count();
        this.perHour = (int) Math.round(1 / horizon.hours());
    }

    /** Visits each move from these schedules. */
    void visit(List<BitSet> from, Visitor visitor) {
        centreOn(from);
        int[] ends = ends();
        for (int first = 0; first < ends.length; first++) {
            for (int last = first + 1; last < ends.length && ends[last] - ends[first] <= longest(); last++) {
                visitStretch(ends[first], ends[last], visitor);
            }
        }
        edits.values().forEach(unit -> visitShifts(unit, visitor));
    }

    private void centreOn(List<BitSet> from) {
        for (int unit : units) {
            edits.compute(
                    unit,
                    (any, known) -> known != null && known.schedule.equals(from.get(unit))
                            ? known
                            : new ScheduleEdits(unit, rules.get(unit), from.get(unit), longest()));
        }
    }

    private int longest() {
        return Math.min(slots, LONGEST_HOURS * perHour);
    }

    private int[] ends() {
        IntStream hours = IntStream.rangeClosed(0, slots).filter(slot -> slot % perHour == 0 || slot == slots);
        IntStream nearSwitches = edits.values().stream()
                .flatMapToInt(ScheduleEdits::switches)
                .flatMap(slot -> IntStream.of(slot - 1, slot, slot + 1));
        return IntStream.concat(hours, nearSwitches)
                .filter(slot -> slot >= 0 && slot <= slots)
                .sorted()
                .distinct()
                .toArray();
    }

    /** An edit that the repair has resized is met again at its own stretch, so it only comes along with one that fits. */
    private void visitStretch(int from, int to, Visitor visitor) {
        List<ScheduleEdit> fitting = new ArrayList<>();
        List<ScheduleEdit> resized = new ArrayList<>();
        for (ScheduleEdits unit : edits.values()) {
            for (int state = 0; state < 2; state++) {
                ScheduleEdit edit = unit.setting(from, to, state == 1);
                if (edit != null) {
                    (edit.from() == from && edit.to() == to ? fitting : resized).add(edit);
                }
            }
        }
        for (int place = 0; place < fitting.size(); place++) {
            ScheduleEdit edit = fitting.get(place);
            visitor.visit(edit, null);
            visitPairs(edit, fitting.subList(place + 1, fitting.size()), visitor);
            visitPairs(edit, resized, visitor);
        }
    }

    private static void visitPairs(ScheduleEdit edit, List<ScheduleEdit> others, Visitor visitor) {
        for (ScheduleEdit other : others) {
            if (other.unit() != edit.unit() && other.on() != edit.on()) {
                visitor.visit(edit, other);
            }
        }
    }

    private void visitShifts(ScheduleEdits own, Visitor visitor) {
        int[] switches = own.switches().toArray();
        for (int place = 0; place + 1 < switches.length; place++) {
            int from = switches[place];
            int to = switches[place + 1];
            boolean on = own.schedule.get(from);
            for (int by = 1; by <= FURTHEST_SHIFT_HOURS * perHour; by++) {
                if (from - by >= 0) {
                    visitShift(
                            own,
                            own.exactly(from - by, Math.min(from, to - by), on),
                            own.exactly(Math.max(from, to - by), to, !on),
                            visitor);
                }
                if (to + by <= slots) {
                    visitShift(
                            own,
                            own.exactly(from, Math.min(to, from + by), !on),
                            own.exactly(Math.max(to, from + by), to + by, on),
                            visitor);
                }
            }
        }
    }

    private static void visitShift(ScheduleEdits own, ScheduleEdit earlier, ScheduleEdit later, Visitor visitor) {
        if (earlier.to() < later.from() && own.allowsBoth(earlier, later)) {
            visitor.visit(earlier, later);
        }
    }
}
