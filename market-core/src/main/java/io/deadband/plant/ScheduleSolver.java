package io.deadband.plant;

import io.deadband.solver.Relaxation;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Solves the dispatch for one set of schedules after another, each from the last solve, and keeps what they prove. */
final class ScheduleSolver {

    final ValueBounds ceilings = new ValueBounds();

    private final DispatchModel model;
    private final List<ScheduleModel> units;
    private final Relaxation program;
    private final double builtInCost;
    private final Map<List<BitSet>, Double> values = new HashMap<>();
    private int solves;

    /** @param builtWith the schedules whose switching costs stand in the model's objective */
    ScheduleSolver(DispatchModel model, Relaxation program, List<BitSet> builtWith) {
        this.model = model;
        this.units = model.plant.scheduled;
        this.program = program;
        this.builtInCost = switchingCost(builtWith);
    }

    int solves() {
        return solves;
    }

    /** The objective under some schedules, in the order of the units that switch. It is exact if above what is needed. */
    double value(List<BitSet> schedules, double needed) {
        double known = values.getOrDefault(schedules, Double.POSITIVE_INFINITY);
        if (known <= needed) {
            return known;
        }
        solves++;
        for (int unit = 0; unit < units.size(); unit++) {
            units.get(unit).reschedule(program, schedules.get(unit));
        }
        double correction = builtInCost - switchingCost(schedules);
        double value = program.maximum().orElse(Double.NEGATIVE_INFINITY) + correction;
        if (Double.isFinite(value)) {
            ceilings.add(new ValueBound(
                    value,
                    schedules,
                    units.stream().map(unit -> unit.worth(program)).toList()));
        }
        if (value > needed) {
            value = program.rounded()
                    .map(solution -> solution.of(model.program.objective()) + correction)
                    .orElse(Double.NEGATIVE_INFINITY);
        }
        values.put(schedules, value);
        return value;
    }

    private double switchingCost(List<BitSet> schedules) {
        double cost = 0;
        for (int unit = 0; unit < units.size(); unit++) {
            OperatingRules rules = units.get(unit).rules;
            for (int slot = 0; slot < rules.slots; slot++) {
                cost += rules.cost(schedules.get(unit), slot);
            }
        }
        return cost;
    }
}
