package io.deadband.plant;

import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.site.Converter;
import io.deadband.solver.Effort;
import io.deadband.solver.Search;
import io.deadband.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The cheapest dispatch if units may be partly on, and the schedules that are near it. */
record RelaxedCommitment(List<CommitmentModel> units, Solution solution, double bound) {

    /** A unit that is on by more than this part is rounded up. Each gives the search another start. */
    private static final double[] THRESHOLDS = {0.5, 0.25};

    static Optional<RelaxedCommitment> solve(Horizon horizon, ByCarrier<Series> loadKw, Effort effort) {
        DispatchModel model = DispatchModel.of(horizon, loadKw, Schedules.OPEN);
        return Search.relax(model.program, effort)
                .map(solution -> new RelaxedCommitment(
                        model.plant.unscheduled, solution, solution.of(model.program.objective())));
    }

    long undecidedSlots() {
        return units.stream().mapToLong(unit -> unit.undecided(solution)).sum();
    }

    boolean isUndecided(int unit) {
        return units.get(unit).undecided(solution) > 0;
    }

    /** Each unit rounded by itself. */
    List<List<BitSet>> roundings() {
        return Arrays.stream(THRESHOLDS)
                .mapToObj(threshold -> units.stream()
                        .map(unit -> unit.rounded(solution, threshold))
                        .toList())
                .distinct()
                .toList();
    }

    /**
     * Each unit makes up for the kW that rounding has taken from the others of its kind. Ten like units that are each on by 0.4
     * thus become four that run, and not none.
     */
    List<BitSet> roundedInTurn() {
        Map<Converter.Kind, double[]> owedKw = new EnumMap<>(Converter.Kind.class);
        List<BitSet> schedules = new ArrayList<>();
        for (CommitmentModel unit : units) {
            OperatingRules rules = unit.rules;
            Series on = unit.on(solution);
            double[] owed = owedKw.computeIfAbsent(rules.unit.kind(), kind -> new double[rules.slots]);
            double kw = rules.unit.maxKw();
            BitSet schedule = unit.undecided(solution) == 0
                    ? unit.schedule(solution)
                    : rules.best(slot -> (on.get(slot) - 0.5) * kw + owed[slot]);
            Arrays.setAll(owed, slot -> owed[slot] + (on.get(slot) - (schedule.get(slot) ? 1 : 0)) * kw);
            schedules.add(schedule);
        }
        return schedules;
    }
}
