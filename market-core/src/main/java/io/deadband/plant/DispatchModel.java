package io.deadband.plant;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;

/** The plant serving a load that is already known, at least cost (section 4.3). */
public final class DispatchModel {

    final Program program = new Program();
    final PlantModel plant;

    /** What missing the day's load costs in a model for trials. */
    final Sum misses = new Sum();

    private DispatchModel(Horizon horizon, ByCarrier<Series> loadKw, Schedules schedules, boolean onTrial) {
        if (horizon.site().switchesUnits()) {
            program.markMostlyBoxed();
        }
        plant = new PlantModel(program, horizon, schedules);
        for (Carrier carrier : Carrier.ALL) {
            for (int slot = 0; slot < horizon.daySlots(); slot++) {
                Sum kw = new Sum().add(loadKw.get(carrier).get(slot));
                if (onTrial) {
                    plant.balance.serveOnTrial(carrier, slot, kw, misses);
                } else {
                    plant.serve(carrier, slot, kw);
                }
            }
        }
        program.objective().add(-1, plant.cost()).add(-1, misses);
    }

    /** The whole problem, in which every schedule is still to be chosen. */
    public static DispatchModel whole(Horizon horizon, ByCarrier<Series> loadKw) {
        DispatchModel model = of(horizon, loadKw, Schedules.OPEN);
        model.plant.requireWholeCommitment();
        return model;
    }

    /** A unit that switches and has no schedule here may be partly on. */
    static DispatchModel of(Horizon horizon, ByCarrier<Series> loadKw, Schedules schedules) {
        return new DispatchModel(horizon, loadKw, schedules, false);
    }

    /** A model that has a solution under every schedule, since it may miss the load at a penalty. */
    static DispatchModel forTrials(Horizon horizon, ByCarrier<Series> loadKw, Schedules schedules) {
        return new DispatchModel(horizon, loadKw, schedules, true);
    }

    public Program program() {
        return program;
    }

    public Operation operation(Solution solution, double gapPercent) {
        return plant.operation(solution, gapPercent);
    }
}
