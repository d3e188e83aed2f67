package io.deadband.plant;

import io.deadband.solver.Deadline;
import io.deadband.solver.Effort;
import io.deadband.solver.NamedBasis;
import io.deadband.solver.Relaxation;
import io.deadband.solver.Search;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Commits a site's units again and again as a day goes on. The schedules of the last plan are nearly right, so a short search from
 * them will do. A new day, a trip, a return or a load that they miss gets a whole search.
 */
final class Recommitment {

    /** How many moves that do not pay are tried, for each hour since the last plan. */
    private static final int PATIENCE_AN_HOUR = 16;

    private record Last(Horizon horizon, List<BitSet> schedules, NamedBasis basis) {}

    private @Nullable Last last;

    Optional<Operation> plan(Horizon horizon, Effort effort) {
        Optional<CommittedPlan> plan = Optional.ofNullable(last)
                .filter(before -> horizon.continues(before.horizon))
                .flatMap(before -> resume(before, horizon, effort))
                .filter(resumed -> !resumed.model().plant.balance.missesLoad(resumed.solution()))
                .or(() -> new UnitCommitment(horizon, horizon.day().loadKw(), effort).dispatch());
        last = plan.map(made -> new Last(horizon, made.schedules(), NamedBasis.of(made.model().program, made.basis())))
                .orElse(null);
        return plan.map(CommittedPlan::operation);
    }

    private static Optional<CommittedPlan> resume(Last before, Horizon horizon, Effort effort) {
        List<OperatingRules> rules = OperatingRules.ofUnitsThatSwitch(horizon);
        int passed = before.horizon.count() - horizon.count();
        List<BitSet> start = IntStream.range(0, rules.size())
                .mapToObj(unit -> rules.get(unit)
                        .nearest(slot -> before.schedules.get(unit).get(passed + slot)))
                .toList();
        DispatchModel kept = DispatchModel.of(horizon, horizon.day().loadKw(), Schedules.of(rules, start));
        Deadline deadline = Deadline.after(effort.timeLimit());
        int patience = (int) Math.ceil(PATIENCE_AN_HOUR * horizon.hours() * Math.max(1, passed));
        return Search.maximise(kept.program, before.basis.fitTo(kept.program), effort)
                .flatMap(asKept -> {
                    List<BitSet> found = Relaxation.with(
                            kept.program,
                            asKept.basis(),
                            deadline,
                            program -> new ScheduleSearch(
                                            new ScheduleSolver(kept, program, start), rules, horizon, deadline)
                                    .best(
                                            List.of(start),
                                            ScheduleSearch.inGroups(
                                                    rules, unit -> switches(rules.get(unit), start.get(unit))),
                                            patience,
                                            Double.POSITIVE_INFINITY));
                    if (found.equals(start)) {
                        return Optional.of(new CommittedPlan(kept, asKept.solution(), asKept.basis(), null));
                    }
                    DispatchModel moved =
                            DispatchModel.of(horizon, horizon.day().loadKw(), Schedules.of(rules, found));
                    return Search.maximise(moved.program, asKept.basis(), effort.until(deadline))
                            .map(optimum -> new CommittedPlan(moved, optimum.solution(), optimum.basis(), null));
                });
    }

    private static boolean switches(OperatingRules rules, BitSet schedule) {
        return schedule.cardinality() != (rules.before.on() ? rules.slots : 0);
    }
}
