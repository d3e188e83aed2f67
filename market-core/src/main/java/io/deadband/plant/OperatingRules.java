package io.deadband.plant;

import static java.util.Objects.requireNonNullElse;

import io.deadband.market.Series;
import io.deadband.site.Commitment;
import io.deadband.site.Converter;
import io.deadband.site.ConverterState;
import io.deadband.solver.Program;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What one converter may do in each slot of a horizon. A schedule is the set of slots in which it is on.
 *
 * <ul>
 *   <li>It is out where it has no capacity. That overrides its ramp and its minimum up time.
 *   <li>In the slot of a start or stop it may move by its ramp or its least output, whichever is more.
 *   <li>Where its capacity falls faster than its ramp, it may fall with it.
 * </ul>
 */
final class OperatingRules {

    private static final double ROUNDING = 1e-9;

    final Converter unit;
    final Commitment terms;
    final int slots;
    final Series capacityKw;
    final ConverterState before;

    /** The most that the output moves between two slots on; infinite if there is no limit. */
    final double rampKw;

    /** The most that it moves in a start or a stop. */
    final double stepKw;

    final int upSlots;
    final int downSlots;

    /** For how many slots the unit must stay as it opened, on or off. */
    final int heldSlots;

    private final double hours;
    private final BitSet out = new BitSet();

    OperatingRules(Converter unit, Horizon horizon) {
        this.unit = unit;
        this.terms = requireNonNullElse(unit.commitment(), new Commitment(0, 0, 0, 0, 0));
        this.slots = horizon.count();
        this.hours = horizon.hours();
        this.capacityKw = horizon.capacityKw(unit);
        IntStream.range(0, slots).filter(this::isOut).forEach(out::set);
        this.before = horizon.opening().of(unit);
        this.rampKw = requireNonNullElse(unit.rampKwPerHour(), Program.UNLIMITED) * hours;
        this.stepKw = Math.max(rampKw, unit.minKw());
        this.upSlots = Math.max(1, slotsIn(terms.minUpHours()));
        this.downSlots = Math.max(1, slotsIn(terms.minDownHours()));
        double servedHours = requireNonNullElse(before.hours(), Double.POSITIVE_INFINITY);
        this.heldSlots = before.on()
                ? Math.min(firstOutage(), Math.max(slotsIn(terms.minUpHours() - servedHours), slotsToRampDown()))
                : slotsIn(terms.minDownHours() - servedHours);
    }

    /** In the site's order. */
    static List<OperatingRules> ofUnitsThatSwitch(Horizon horizon) {
        return horizon.site().converters().stream()
                .filter(unit -> unit.commitment() != null)
                .map(unit -> new OperatingRules(unit, horizon))
                .toList();
    }

    private int slotsIn(double someHours) {
        return (int) Math.max(0, Math.min(slots, Math.ceil(someHours / hours - ROUNDING)));
    }

    private int firstOutage() {
        return IntStream.range(0, slots).filter(this::isOut).findFirst().orElse(slots);
    }

    private int slotsToRampDown() {
        double kw = requireNonNullElse(before.kw(), 0.0);
        int slot = 0;
        while (slot < slots && kw > stepKw + ROUNDING * unit.maxKw()) {
            kw = Math.min(kw - rampKw, capacityKw.get(slot++));
        }
        return slot;
    }

    boolean isOut(int slot) {
        return capacityKw.get(slot) == 0;
    }

    /** The schedule of a unit that runs whenever it can. */
    BitSet available() {
        var on = new BitSet(slots);
        IntStream.range(0, slots).filter(slot -> !isOut(slot)).forEach(on::set);
        return on;
    }

    boolean mustRun(int slot) {
        return slot < heldSlots && before.on();
    }

    boolean mayRun(int slot) {
        return !isOut(slot) && (slot >= heldSlots || before.on());
    }

    /** Whether the unit was on in the slot before. */
    boolean wasOn(BitSet on, int slot) {
        return slot == 0 ? before.on() : on.get(slot - 1);
    }

    /** The least output in a slot that is on. In the first, the ramp from the opening state counts. */
    double lowestKw(int slot) {
        Double kw = before.kw();
        return slot > 0 || kw == null ? unit.minKw() : Math.max(unit.minKw(), Math.min(kw - rampKw, capacityKw.get(0)));
    }

    /** The most output in a slot that is on. In the first, the ramp from the opening state counts. */
    double highestKw(int slot) {
        Double kw = before.kw();
        return slot > 0 || kw == null
                ? capacityKw.get(slot)
                : Math.min(capacityKw.get(0), Math.max(kw + rampKw, unit.minKw()));
    }

    /** By how much more than the ramp the capacity falls into a slot. */
    double deratingKw(int slot) {
        return slot == 0 || isOut(slot) ? 0 : Math.max(0, capacityKw.get(slot - 1) - capacityKw.get(slot) - rampKw);
    }

    double runningCost() {
        return terms.runningCostPerHour() * hours;
    }

    /** What a schedule costs in one slot, apart from its output. */
    double cost(BitSet on, int slot) {
        boolean now = on.get(slot);
        double switching = now ? terms.startCost() : terms.stopCost();
        return (now ? runningCost() : 0) + (now == wasOn(on, slot) ? 0 : switching);
    }

    /** Whether a schedule keeps the outages, the opening state, and the minimum up and down times. */
    boolean allows(BitSet on) {
        if (on.intersects(out)) {
            return false;
        }
        int mayChangeAt = heldSlots;
        boolean now = before.on();
        for (int slot = nextSwitch(on, now, 0); slot < slots; slot = nextSwitch(on, now, slot)) {
            if (slot < mayChangeAt && !isOut(slot)) {
                return false;
            }
            now = !now;
            mayChangeAt = slot + (now ? upSlots : downSlots);
        }
        return true;
    }

    private int nextSwitch(BitSet on, boolean state, int from) {
        int slot = state ? on.nextClearBit(from) : on.nextSetBit(from);
        return slot < 0 ? slots : slot;
    }

    /** The allowed schedule that differs from a wanted one in the fewest slots. */
    BitSet nearest(IntPredicate wantedOn) {
        return best(slot -> wantedOn.test(slot) ? 1 : -1);
    }

    /** The allowed schedule with the largest sum of the gains of its slots, by dynamic programming over whole runs. */
    BitSet best(IntToDoubleFunction gainOfRunning) {
        // value[state][t] is the best from slot t on, for a unit that is in that state and free to switch.
        double[][] value = new double[2][slots + 1];
        boolean[][] switches = new boolean[2][slots];
        for (int slot = slots - 1; slot >= 0; slot--) {
            int stopped = Math.min(slots, slot + downSlots);
            double stop = value[0][stopped];
            double run =
                    isOut(slot) ? Double.NEGATIVE_INFINITY : gainOfRunning.applyAsDouble(slot) + value[1][slot + 1];
            int started = endOfLeastRun(slot);
            double start = started == slot
                    ? Double.NEGATIVE_INFINITY
                    : IntStream.range(slot, started).mapToDouble(gainOfRunning).sum() + value[1][started];
            switches[0][slot] = start > value[0][slot + 1];
            switches[1][slot] = stop > run;
            value[0][slot] = Math.max(start, value[0][slot + 1]);
            value[1][slot] = Math.max(stop, run);
        }
        var on = new BitSet(slots);
        boolean now = before.on();
        on.set(0, heldSlots, now);
        int slot = heldSlots;
        while (slot < slots) {
            int end = slot + 1;
            if (switches[now ? 1 : 0][slot]) {
                now = !now;
                end = now ? endOfLeastRun(slot) : Math.min(slots, slot + downSlots);
            }
            on.set(slot, end, now);
            slot = end;
        }
        return on;
    }

    /** The first slot in which a unit that starts in this one may be off again. */
    private int endOfLeastRun(int start) {
        int end = start;
        while (end < Math.min(slots, start + upSlots) && !isOut(end)) {
            end++;
        }
        return end;
    }
}
