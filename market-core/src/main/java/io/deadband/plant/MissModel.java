package io.deadband.plant;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.List;

/** The day's load with a way to miss it in every slot, at a cost: {@code supply + under - over = load}. */
final class MissModel {

    /** What it costs to be a kW short, or a kW over. */
    @FunctionalInterface
    interface Weights {
        double of(Carrier carrier, int slot, boolean isShort);
    }

    private final Program program;
    private final Slots slots;
    private final ByCarrier<Series> loadKw;
    private final ByCarrier<List<Variable>> under;
    private final ByCarrier<List<Variable>> over;

    MissModel(Program program, PlantModel plant, Slots slots, ByCarrier<Series> loadKw, Weights weights) {
        this.program = program;
        this.slots = slots;
        this.loadKw = loadKw;
        under = ByCarrier.of(carrier -> program.variables(slots.count(), 0, Program.UNLIMITED, plant.scaleKw()));
        over = ByCarrier.of(carrier -> program.variables(slots.count(), 0, Program.UNLIMITED, plant.scaleKw()));
        for (Carrier carrier : Carrier.ALL) {
            for (int slot = 0; slot < slots.count(); slot++) {
                Variable missing = under.get(carrier).get(slot);
                Variable surplus = over.get(carrier).get(slot);
                double load = loadKw.get(carrier).get(slot);
                plant.serve(carrier, slot, new Sum().add(load).add(-1, missing).add(1, surplus));
                // No more than the load can go unserved, or a miss would feed the chillers and be blamed on the wrong
                // carrier.
                program.require(0, Sum.of(missing), Math.max(0, load));
                program.objective()
                        .add(-weights.of(carrier, slot, true), missing)
                        .add(-weights.of(carrier, slot, false), surplus);
            }
        }
    }

    /** Of equal plans, prefers the one whose stores help each of these short slots by the same share. */
    void spreadOver(ByCarrier<Series> shortKw, double weight) {
        for (Carrier carrier : Carrier.ALL) {
            Variable worstShare = program.variable(0, Program.UNLIMITED, 1);
            program.objective().add(-weight, worstShare);
            for (int slot = 0; slot < slots.count(); slot++) {
                double kw = shortKw.get(carrier).get(slot);
                if (kw > 0) {
                    program.require(
                            -Program.UNLIMITED,
                            Sum.of(under.get(carrier).get(slot)).add(-kw, worstShare),
                            0);
                }
            }
        }
    }

    Shortfall shortfall(Solution solution) {
        return new Shortfall(
                slots,
                loadKw,
                ByCarrier.of(carrier -> solution.of(under.get(carrier)).minus(solution.of(over.get(carrier)))));
    }
}
