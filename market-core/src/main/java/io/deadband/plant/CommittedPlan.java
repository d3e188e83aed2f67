package io.deadband.plant;

import io.deadband.solver.Basis;
import io.deadband.solver.Optimum;
import io.deadband.solver.Solution;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A solved dispatch in which every unit is off or on.
 *
 * @param bound what no plan's objective can exceed, or null if that was not worked out
 */
record CommittedPlan(
        DispatchModel model,
        Solution solution,
        Basis basis,
        @Nullable Double bound) {

    double value() {
        return solution.of(model.program.objective());
    }

    CommittedPlan boundedBy(double other) {
        return new CommittedPlan(model, solution, basis, bound == null ? other : Math.min(bound, other));
    }

    /** Of the units that switch, in the site's order, over the day and its look-ahead. */
    List<BitSet> schedules() {
        return Stream.<OutputModel>concat(model.plant.scheduled.stream(), model.plant.unscheduled.stream())
                .map(unit -> unit.schedule(solution))
                .toList();
    }

    Operation operation() {
        return model.plant.operationWithGap(solution, bound == null ? null : 100 * Optimum.gap(value(), bound));
    }
}
