package io.deadband.plant;

import static java.util.Objects.requireNonNull;

import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.solver.Basis;
import io.deadband.solver.Deadline;
import io.deadband.solver.Effort;
import io.deadband.solver.Optimum;
import io.deadband.solver.Relaxation;
import io.deadband.solver.Search;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Decides which units run when, and dispatches them.
 *
 * <ol>
 *   <li>The relaxation, in which a unit may be partly on, gives a bound and is rounded to schedules.
 *   <li>{@link ScheduleSearch} improves them.
 *   <li>Branch and bound follows where little is undecided, or where no schedules have served the load.
 * </ol>
 */
final class UnitCommitment {

    /** With more slots than this partly on, a few hundred branches would prove nothing. */
    private static final int MOST_UNDECIDED = 24;

    /** The gap at which the search of a large plant stops. Its bound is tight, since no one unit matters much. */
    private static final double LARGE_PLANTS_GAP = 1e-3;

    /** How many moves that do not pay a search may try: in hours, for a large plant, and in shorter slots after the hours. */
    private static final int THOROUGH = 3000;

    private static final int IN_GROUPS = 300;
    private static final int AFTER_THE_HOURS = 30;

    private final Horizon horizon;
    private final ByCarrier<Series> loadKw;
    private final Effort effort;
    private final Deadline deadline;
    private final List<OperatingRules> rules;

    UnitCommitment(Horizon horizon, ByCarrier<Series> loadKw, Effort effort) {
        this.horizon = horizon;
        this.loadKw = loadKw;
        this.effort = effort;
        this.deadline = Deadline.after(effort.timeLimit());
        this.rules = OperatingRules.ofUnitsThatSwitch(horizon);
    }

    /** Schedules that switch on the hour, as far as the opening state and the outages let them. */
    Optional<Schedules> schedules() {
        return fromHours().or(() -> relax().map(this::searchFrom)).map(schedules -> Schedules.of(rules, schedules));
    }

    Optional<CommittedPlan> dispatch() {
        return relax().flatMap(this::dispatch);
    }

    private Optional<RelaxedCommitment> relax() {
        return RelaxedCommitment.solve(horizon, loadKw, effort);
    }

    private Optional<CommittedPlan> dispatch(RelaxedCommitment root) {
        List<BitSet> schedules = fromHours()
                .map(start -> search(
                        List.of(start),
                        ScheduleSearch.inGroups(rules, root::isUndecided),
                        AFTER_THE_HOURS,
                        enough(root)))
                .orElseGet(() -> searchFrom(root));
        DispatchModel fixed = DispatchModel.of(horizon, loadKw, Schedules.of(rules, schedules));
        Optional<CommittedPlan> plan = Search.maximise(fixed.program, Basis.NONE, effort.until(deadline))
                .map(optimum -> new CommittedPlan(fixed, optimum.solution(), optimum.basis(), root.bound()));
        double value = plan.map(CommittedPlan::value).orElse(Double.NEGATIVE_INFINITY);
        if (plan.isPresent() && (root.undecidedSlots() > MOST_UNDECIDED || Optimum.gap(value, root.bound()) <= gap())) {
            return plan;
        }
        DispatchModel whole = DispatchModel.whole(horizon, loadKw);
        Search.Findings findings =
                Search.beat(whole.program, new Effort(gap(), effort.maxBranches(), deadline.left()), value);
        return findings.better()
                .map(solution -> new CommittedPlan(whole, solution, Basis.NONE, root.bound()))
                .or(() -> plan)
                .map(best -> best.boundedBy(findings.bound()));
    }

    private List<BitSet> searchFrom(RelaxedCommitment root) {
        return isLarge()
                ? search(
                        List.of(root.roundedInTurn()),
                        ScheduleSearch.inGroups(rules, root::isUndecided),
                        IN_GROUPS,
                        enough(root))
                : search(root.roundings(), ScheduleSearch.inGroups(rules, unit -> true), THOROUGH, enough(root));
    }

    private boolean isLarge() {
        return rules.size() > ScheduleSearch.MOST_TOGETHER;
    }

    private double gap() {
        return isLarge() ? Math.max(effort.gap(), LARGE_PLANTS_GAP) : effort.gap();
    }

    private double enough(RelaxedCommitment root) {
        return root.bound() - gap() * Math.abs(root.bound());
    }

    /** A solve in quarter hours takes over ten times as long as one in hours, so most of the way is gone in hours. */
    private Optional<List<BitSet>> fromHours() {
        Slots slots = horizon.day().slots();
        Slots hours = slots.hourly();
        if (hours.equals(slots)) {
            return Optional.empty();
        }
        int perHour = 60 / slots.minutes();
        var coarse = new UnitCommitment(horizon.on(hours), loadKw.map(slots.mappingTo(hours)), effort.until(deadline));
        return coarse.schedules()
                .map(byHour -> rules.stream()
                        .map(unit -> unit.nearest(
                                slot -> requireNonNull(byHour.get(unit.unit)).get(slot / perHour)))
                        .toList());
    }

    /** No effort is spared while the schedules miss some load. */
    private List<BitSet> search(List<List<BitSet>> starts, List<List<Integer>> groups, int patience, double enough) {
        DispatchModel trials = DispatchModel.forTrials(horizon, loadKw, Schedules.of(rules, starts.get(0)));
        return Relaxation.with(trials.program, deadline, program -> {
            var solver = new ScheduleSolver(trials, program, starts.get(0));
            var search = new ScheduleSearch(solver, rules, horizon, deadline);
            List<BitSet> best = search.best(starts, groups, patience, enough);
            return solver.missesLoad(best)
                    ? search.best(List.of(best), ScheduleSearch.inGroups(rules, unit -> true), THOROUGH, enough)
                    : best;
        });
    }
}
