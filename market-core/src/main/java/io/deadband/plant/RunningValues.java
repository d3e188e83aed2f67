package io.deadband.plant;

import java.util.BitSet;

/**
 * What it is worth to run, start and stop one unit in each slot, at the prices of one solved dispatch. By duality no
 * change of schedule gains more than these prices promise, so they rule most changes out without a solve.
 */
final class RunningValues {

    private final OperatingRules rules;
    private final double[] running;
    private final double[] starting;
    private final double[] stopping;

    /** Running sums under the schedule last given to {@link #settle}: of all slots, of those on, and of its switches. */
    private final double[] sumOfAll;

    private final double[] sumOfOn;
    private final double[] sumOfSwitches;

    RunningValues(OperatingRules rules) {
        this.rules = rules;
        running = new double[rules.slots];
        starting = new double[rules.slots];
        stopping = new double[rules.slots];
        sumOfAll = new double[rules.slots + 1];
        sumOfOn = new double[rules.slots + 1];
        sumOfSwitches = new double[rules.slots + 1];
    }

    void set(int slot, double run, double start, double stop) {
        running[slot] = run;
        starting[slot] = start;
        stopping[slot] = stop;
    }

    /** Makes a schedule the one that edits are measured from, and returns its worth. */
    double settle(BitSet on) {
        boolean before = rules.before.on();
        for (int slot = 0; slot < running.length; slot++) {
            boolean now = on.get(slot);
            sumOfAll[slot + 1] = sumOfAll[slot] + running[slot];
            sumOfOn[slot + 1] = sumOfOn[slot] + (now ? running[slot] : 0);
            sumOfSwitches[slot + 1] = sumOfSwitches[slot] + switching(slot, before, now);
            before = now;
        }
        return sumOfOn[running.length] + sumOfSwitches[running.length];
    }

    /** The most that an edit of the settled schedule gains. */
    double gain(ScheduleEdit edit) {
        int from = edit.from();
        int to = edit.to();
        double gain = (edit.on() ? sumOfAll[to] - sumOfAll[from] : 0) - (sumOfOn[to] - sumOfOn[from]);
        gain += switching(from, edit.onBefore(), edit.on())
                - (sumOfSwitches[Math.min(to + 1, running.length)] - sumOfSwitches[from]);
        return to < running.length ? gain + switching(to, edit.on(), edit.onAfter()) : gain;
    }

    private double switching(int slot, boolean before, boolean now) {
        if (before == now) {
            return 0;
        }
        return now ? starting[slot] : stopping[slot];
    }
}
