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
import io.deadband.solver.Solution;
import java.util.Arrays;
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

    /** A unit that is on by more than this part is rounded up. Each gives the search another start. */
    private static final double[] THRESHOLDS = {0.5, 0.25};

    /** With more slots than this partly on, a few hundred branches would prove nothing. */
    private static final int MOST_UNDECIDED = 24;

    private record Plan(DispatchModel model, Solution solution) {
        double value() {
            return solution.of(model.program.objective());
        }
    }

    private final Horizon horizon;
    private final ByCarrier<Series> loadKw;
    private final Effort effort;
    private final Deadline deadline;
    private final DispatchModel relaxed;
    private final List<OperatingRules> rules;

    UnitCommitment(Horizon horizon, ByCarrier<Series> loadKw, Effort effort) {
        this.horizon = horizon;
        this.loadKw = loadKw;
        this.effort = effort;
        this.deadline = Deadline.after(effort.timeLimit());
        this.relaxed = DispatchModel.of(horizon, loadKw, Schedules.OPEN);
        this.rules = relaxed.plant.unscheduled.stream().map(unit -> unit.rules).toList();
    }

    Optional<Schedules> schedules() {
        return fromHours()
                .or(() -> Search.relax(relaxed.program, effort).map(this::roundings))
                .map(starts -> search(starts, Double.POSITIVE_INFINITY));
    }

    Optional<Operation> dispatch() {
        return Search.relax(relaxed.program, effort).flatMap(this::dispatch);
    }

    private Optional<Operation> dispatch(Solution root) {
        double bound = root.of(relaxed.program.objective());
        Optional<Plan> plan =
                planFor(search(fromHours().orElseGet(() -> roundings(root)), bound - effort.gap() * Math.abs(bound)));
        double value = plan.map(Plan::value).orElse(Double.NEGATIVE_INFINITY);
        long undecided = relaxed.plant.unscheduled.stream()
                .mapToLong(unit -> unit.undecided(root))
                .sum();
        if (plan.isPresent() && (undecided > MOST_UNDECIDED || Optimum.gap(value, bound) <= effort.gap())) {
            return Optional.of(operation(plan.get(), bound));
        }
        DispatchModel whole = DispatchModel.whole(horizon, loadKw);
        Search.Findings findings = Search.beat(whole.program, effort.until(deadline), value);
        return findings.better()
                .map(solution -> new Plan(whole, solution))
                .or(() -> plan)
                .map(best -> operation(best, Math.min(bound, findings.bound())));
    }

    private List<List<BitSet>> roundings(Solution root) {
        return Arrays.stream(THRESHOLDS)
                .mapToObj(threshold -> relaxed.plant.unscheduled.stream()
                        .map(unit -> unit.rounded(root, threshold))
                        .toList())
                .distinct()
                .toList();
    }

    /** A solve in quarter hours takes over ten times as long as one in hours, so most of the way is gone in hours. */
    private Optional<List<List<BitSet>>> fromHours() {
        Slots slots = horizon.day().slots();
        Slots hours = slots.hourly();
        if (hours.equals(slots)) {
            return Optional.empty();
        }
        int perHour = 60 / slots.minutes();
        var coarse = new UnitCommitment(horizon.on(hours), loadKw.map(slots.mappingTo(hours)), effort.until(deadline));
        return coarse.schedules()
                .map(byHour -> List.of(rules.stream()
                        .map(unit -> unit.best(
                                slot -> requireNonNull(byHour.get(unit.unit)).get(slot / perHour) ? 1 : -1))
                        .toList()));
    }

    private Schedules search(List<List<BitSet>> starts, double enough) {
        DispatchModel trials = DispatchModel.forTrials(horizon, loadKw, Schedules.of(rules, starts.get(0)));
        return Schedules.of(
                rules,
                Relaxation.with(
                        trials.program,
                        deadline,
                        program -> new ScheduleSearch(
                                        new ScheduleSolver(trials, program, starts.get(0)),
                                        new Neighbourhood(rules, horizon),
                                        deadline)
                                .best(starts, enough)));
    }

    private Optional<Plan> planFor(Schedules schedules) {
        DispatchModel model = DispatchModel.of(horizon, loadKw, schedules);
        return Search.maximise(model.program, Basis.NONE, effort.until(deadline))
                .map(optimum -> new Plan(model, optimum.solution()));
    }

    private static Operation operation(Plan plan, double bound) {
        return plan.model().operation(plan.solution(), 100 * Optimum.gap(plan.value(), bound));
    }
}
