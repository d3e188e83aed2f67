package io.deadband.plant;

import io.deadband.market.Series;
import io.deadband.solver.Choice;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A converter whose schedule is still to be chosen:
 *
 * <pre>
 * stop[t] = start[t] - on[t] + on[t-1] &gt;= 0
 * the starts of the last min_up slots add up to on[t] at most, and the stops of the last min_down to 1 - on[t]
 * min * on[t] &lt;= output[t] &lt;= capacity[t] * on[t], and no more than the step in a run's first or last slot
 * output[t] - output[t-1] &lt;= ramp * on[t] + (step - ramp) * start[t], and the same backward for a stop
 * </pre>
 *
 * A unit may be partly on until {@link #requireWhole} is called.
 */
final class CommitmentModel implements OutputModel {

    /** How near to 0 or 1 counts as whole. */
    private static final double WHOLE = 1e-6;

    final OperatingRules rules;
    private final Program program;
    private final List<Variable> outputKw;
    private final List<Variable> on;
    private final List<Variable> start;

    CommitmentModel(PlantSums sums, OperatingRules rules) {
        this.rules = rules;
        this.program = sums.program;
        this.outputKw = sums.powers(rules::highestKw);
        this.on = IntStream.range(0, rules.slots)
                .mapToObj(slot -> program.variable(rules.mustRun(slot) ? 1 : 0, rules.mayRun(slot) ? 1 : 0, 1))
                .toList();
        this.start = program.variables(rules.slots, 0, 1, 1);
        sums.accounts.bookSwitching(
                rules,
                Accounts.Flow.of(on),
                Accounts.Flow.of(start),
                (sum, factor, slot) -> sum.add(factor, stop(slot)));
        for (int slot = 0; slot < rules.slots; slot++) {
            program.require(0, stop(slot), Program.UNLIMITED);
            keepMinimumTimes(slot);
            if (!rules.isOut(slot)) {
                limitOutput(slot);
                limitRamp(sums, slot);
            }
        }
    }

    private Sum stop(int slot) {
        return wasOn(slot).add(1, start.get(slot)).add(-1, on.get(slot));
    }

    private Sum wasOn(int slot) {
        return slot == 0 ? new Sum().add(rules.before.on() ? 1 : 0) : Sum.of(on.get(slot - 1));
    }

    /** With one slot to count, a row matters only to a ramp, which a start and a stop at once would loosen. */
    private void keepMinimumTimes(int slot) {
        if (rules.upSlots > 1 || Double.isFinite(rules.rampKw)) {
            Sum starts = new Sum().add(-1, on.get(slot));
            for (int earlier = slot;
                    earlier > slot - rules.upSlots && earlier >= 0 && !rules.isOut(earlier);
                    earlier--) {
                starts.add(1, start.get(earlier));
            }
            atMost(starts, 0);
        }
        if (rules.downSlots > 1 || Double.isFinite(rules.rampKw)) {
            // The stops since some slot, plus on[t], come to the starts since then, plus the state before it.
            int first = Math.max(0, slot + 1 - rules.downSlots);
            Sum starts = wasOn(first);
            start.subList(first, slot + 1).forEach(earlier -> starts.add(1, earlier));
            atMost(starts, 1);
        }
    }

    private void limitOutput(int slot) {
        if (rules.lowestKw(slot) > 0) {
            atMost(new Sum().add(rules.lowestKw(slot), on.get(slot)).add(-1, outputKw.get(slot)), 0);
        }
        double beyondStepKw = Math.max(0, rules.highestKw(slot) - rules.stepKw);
        Sum overKw = Sum.of(outputKw.get(slot)).add(-rules.highestKw(slot), on.get(slot));
        if (slot > 0) {
            overKw.add(beyondStepKw, start.get(slot));
        }
        // Only a run of two slots or more cannot both start here and stop next.
        if (rules.upSlots > 1 && slot + 1 < rules.slots && !rules.isOut(slot + 1)) {
            overKw.add(beyondStepKw, stop(slot + 1));
        }
        program.require(-Program.UNLIMITED, overKw, 0);
    }

    private void limitRamp(PlantSums sums, int slot) {
        if (slot == 0 || Double.isInfinite(rules.rampKw)) {
            return;
        }
        double extraKw = rules.stepKw - rules.rampKw;
        Sum riseKw = Sum.of(outputKw.get(slot)).add(-1, outputKw.get(slot - 1));
        atMost(new Sum().add(1, riseKw).add(-rules.rampKw, on.get(slot)).add(-extraKw, start.get(slot)), 0);
        atMost(
                new Sum()
                        .add(-1, riseKw)
                        .add(-rules.rampKw, on.get(slot - 1))
                        .add(-extraKw, stop(slot))
                        .add(-1, DeratingModel.extraFallKw(sums, rules, slot, outputKw.get(slot))),
                0);
    }

    /** Few of these rows bind, and the solver is over twice as fast without the others. */
    private void atMost(Sum sum, double limit) {
        program.requireLazily(-Program.UNLIMITED, sum, limit);
    }

    /** Makes each slot a choice between off and on. */
    void requireWhole() {
        List<Integer> free = IntStream.range(0, rules.slots)
                .filter(slot -> rules.mayRun(slot) && !rules.mustRun(slot))
                .boxed()
                .toList();
        List<Choice> choices = new ArrayList<>();
        for (int slot : free) {
            Variable off = program.variable(0, 1, 1);
            program.requireEqual(Sum.of(off).add(1, on.get(slot)), 1);
            choices.add(new Choice(List.of(List.of(off), List.of(on.get(slot))), true));
        }
        program.choose(choices, relaxed -> {
            BitSet nearest = schedule(relaxed);
            return free.stream().mapToInt(slot -> nearest.get(slot) ? 1 : 0).toArray();
        });
    }

    /** By what part the unit is on in each slot. */
    Series on(Solution relaxed) {
        return relaxed.of(on);
    }

    /** In how many slots the unit is only partly on. */
    long undecided(Solution relaxed) {
        return relaxed.of(on).stream()
                .filter(part -> part > WHOLE && part < 1 - WHOLE)
                .count();
    }

    /** The allowed schedule that best follows a relaxed one, where being on by more than the threshold counts as on. */
    BitSet rounded(Solution relaxed, double threshold) {
        return rules.best(slot -> relaxed.of(on.get(slot)) - threshold);
    }

    @Override
    public List<Variable> outputKw() {
        return outputKw;
    }

    @Override
    public BitSet schedule(Solution solution) {
        return rounded(solution, 0.5);
    }
}
