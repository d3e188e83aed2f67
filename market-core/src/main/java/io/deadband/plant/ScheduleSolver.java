package io.deadband.plant;

import io.deadband.solver.Relaxation;
import io.deadband.solver.Solution;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Solves the dispatch for one set of schedules after another, each from the last solve, and keeps what they prove. */
final class ScheduleSolver {

    final ValueBounds ceilings = new ValueBounds();

    private final DispatchModel model;
    private final List<ScheduleModel> units;
    private final Relaxation program;
    private final double builtInCost;
    private final Map<List<BitSet>, Double> values = new HashMap<>();
    private final Set<List<BitSet>> serving = new HashSet<>();
    private List<BitSet> loaded;

    /** @param builtWith the schedules whose switching costs stand in the model's objective */
    ScheduleSolver(DispatchModel model, Relaxation program, List<BitSet> builtWith) {
        this.model = model;
        this.units = model.plant.scheduled;
        this.program = program;
        this.loaded = builtWith;
        this.builtInCost = switchingCost(builtWith);
    }

    /** The objective under some schedules, in the order of the units that switch. It is exact if above what is needed. */
    double value(List<BitSet> schedules, double needed) {
        double known = values.getOrDefault(schedules, Double.POSITIVE_INFINITY);
        if (known <= needed) {
            return known;
        }
        for (int unit = 0; unit < units.size(); unit++) {
            if (!loaded.get(unit).equals(schedules.get(unit))) {
                units.get(unit).reschedule(program, schedules.get(unit));
            }
        }
        loaded = schedules;
        double correction = builtInCost - switchingCost(schedules);
        double value = program.maximum().orElse(Double.NEGATIVE_INFINITY) + correction;
        if (Double.isFinite(value)) {
            ceilings.add(new ValueBound(
                    value,
                    schedules,
                    units.stream().map(unit -> unit.worth(program)).toList()));
        }
        if (value > needed) {
            Optional<Solution> solved = program.rounded();
            solved.filter(solution -> !model.plant.balance.missesLoad(solution))
                    .ifPresent(solution -> serving.add(schedules));
            value = solved.map(solution -> solution.of(model.program.objective()) + correction)
                    .orElse(Double.NEGATIVE_INFINITY);
        }
        values.put(schedules, value);
        return value;
    }

    /** For schedules whose exact value has been found. */
    boolean missesLoad(List<BitSet> schedules) {
        return !serving.contains(schedules);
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
