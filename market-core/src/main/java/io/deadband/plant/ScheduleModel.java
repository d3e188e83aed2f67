package io.deadband.plant;

import io.deadband.solver.Relaxation;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Eq. 32 and 33 for a converter whose schedule is given: {@code min <= output[t] <= capacity[t]} where it is on and zero
 * where it is off, and {@code |output[t] - output[t-1] - jump[t]| <= ramp}. The jump is what a start or stop may add to the
 * ramp. The schedule stands only in the bounds, so another can be tried without building the model anew.
 */
final class ScheduleModel implements OutputModel {

    final OperatingRules rules;
    private final BitSet on;
    private final List<Variable> outputKw;
    private final Map<Integer, Variable> jumpKw = new HashMap<>();

    ScheduleModel(PlantSums sums, OperatingRules rules, BitSet on) {
        this.rules = rules;
        this.on = on;
        String family = "output of " + rules.unit.name();
        this.outputKw = IntStream.range(0, rules.slots)
                .mapToObj(slot -> sums.power(family, slot, lowestKw(on, slot), highestKw(on, slot)))
                .toList();
        sums.accounts.bookSwitching(rules, on);
        for (int slot = 0; slot < rules.slots; slot++) {
            if (slot > 0 && Double.isFinite(rules.rampKw) && !rules.isOut(slot)) {
                limitRamp(sums, slot);
            }
        }
    }

    private void limitRamp(PlantSums sums, int slot) {
        Sum change = Sum.of(outputKw.get(slot)).add(-1, outputKw.get(slot - 1));
        if (extraKw() > 0 && (rules.unit.commitment() != null || rules.isOut(slot - 1))) {
            Variable jump = sums.power(
                    "jump of " + rules.unit.name(), slot, Math.min(0, jumpKw(on, slot)), Math.max(0, jumpKw(on, slot)));
            jumpKw.put(slot, jump);
            change.add(-1, jump);
        }
        change.add(1, DeratingModel.extraFallKw(sums, rules, slot, outputKw.get(slot)));
        sums.program.require(-rules.rampKw, change, rules.rampKw);
    }

    /** Gives the loaded program another schedule. Its objective keeps the switching costs of the first. */
    void reschedule(Relaxation program, BitSet other) {
        for (int slot = 0; slot < rules.slots; slot++) {
            program.limit(outputKw.get(slot), lowestKw(other, slot), highestKw(other, slot));
        }
        jumpKw.forEach((slot, jump) ->
                program.limit(jump, Math.min(0, jumpKw(other, slot)), Math.max(0, jumpKw(other, slot))));
    }

    /** What running, starting and stopping in each slot are worth at the last solve's reduced costs. */
    RunningValues worth(Relaxation program) {
        var worth = new RunningValues(rules);
        for (int slot = 0; slot < rules.slots; slot++) {
            double gain = program.gainOfRaising(outputKw.get(slot));
            Variable jump = jumpKw.get(slot);
            double jumpGain = jump == null ? 0 : extraKw() * program.gainOfRaising(jump);
            worth.set(
                    slot,
                    gain * (gain > 0 ? rules.highestKw(slot) : rules.lowestKw(slot)) - rules.runningCost(),
                    Math.max(0, jumpGain) - rules.terms.startCost(),
                    Math.max(0, -jumpGain) - rules.terms.stopCost());
        }
        return worth;
    }

    private double lowestKw(BitSet schedule, int slot) {
        return schedule.get(slot) ? rules.lowestKw(slot) : 0;
    }

    private double highestKw(BitSet schedule, int slot) {
        return schedule.get(slot) ? rules.highestKw(slot) : 0;
    }

    /** The furthest that a slot's jump may go: up in a start, down in a stop. */
    private double jumpKw(BitSet schedule, int slot) {
        return extraKw() * Boolean.compare(schedule.get(slot), schedule.get(slot - 1));
    }

    private double extraKw() {
        return rules.stepKw - rules.rampKw;
    }

    @Override
    public List<Variable> outputKw() {
        return outputKw;
    }

    @Override
    public BitSet schedule(Solution solution) {
        return on;
    }
}
