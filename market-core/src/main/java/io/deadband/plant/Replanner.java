package io.deadband.plant;

import static java.util.Objects.requireNonNullElse;

import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Forecast;
import io.deadband.site.Rolling;
import io.deadband.site.Site;
import io.deadband.solver.Basis;
import io.deadband.solver.Effort;
import io.deadband.solver.NamedBasis;
import io.deadband.solver.Program;
import io.deadband.solver.Search;
import io.deadband.solver.SolverException;
import io.deadband.solver.Variable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;

/**
 * Plans the plant from the slot that is being run. A plan always comes out: load that cannot be met goes unserved, and only
 * heat or power that the plant can neither avoid nor use is spilt. One replanner serves one site, since each plan starts from
 * its last.
 */
public final class Replanner implements Planner {
    /** How many times harder some units keep to their set points than the others. */
    private static final double FIRM = 5;

    /** An engine's set point is this much firmer still, which is more than the heat that it gives for a kW of electricity. */
    private static final double GENERATOR = 4;

    private final Recommitment commitment = new Recommitment();
    private NamedBasis basis = NamedBasis.NONE;

    @Override
    public Operation plan(Site site, Forecast rest, Reserve reserve) {
        return withLeastSpill(rest, mode -> cheapest(new Horizon(site, rest, mode, reserve)));
    }

    private Optional<Operation> cheapest(Horizon horizon) {
        Effort effort = Dispatcher.effort(horizon.site());
        if (horizon.site().switchesUnits()) {
            return commitment.plan(horizon, effort);
        }
        DispatchModel model = DispatchModel.whole(horizon, horizon.day().loadKw());
        return Search.maximise(model.program, basis.fitTo(model.program), effort)
                .map(optimum -> {
                    basis = NamedBasis.of(model.program, optimum.basis());
                    return model.operation(optimum.solution(), 100 * optimum.gap());
                });
    }

    /**
     * Runs one slot as near to a plan for it as its load allows, with no thought of later ones. A converter gives way before a store,
     * which the rest of the day depends on.
     */
    public static Operation follow(Site site, Forecast slot, Dispatch planned) {
        return follow(site, slot, planned, (name, unit) -> unit instanceof Dispatch.Storing ? FIRM : 1);
    }

    /**
     * The same for a plant that is planned again after every slot. Its heat and cold stores float on their networks, so they take up
     * what the load missed by, and the grid does so for electricity. Where no store can, a boiler gives way before an engine.
     */
    public static Operation followWithTanksFloating(Site site, Forecast slot, Dispatch planned) {
        return follow(
                site,
                slot,
                planned,
                (name, unit) -> unit.match(
                        running -> generates(site, name) ? GENERATOR * FIRM : FIRM,
                        storing -> storing.carrier() == Carrier.ELECTRICITY ? FIRM : 1));
    }

    private static boolean generates(Site site, String name) {
        return site.converters().stream()
                .anyMatch(unit -> unit.name().equals(name) && unit.yieldOf(Carrier.ELECTRICITY) > 0);
    }

    private static Operation follow(
            Site site, Forecast slot, Dispatch planned, ToDoubleBiFunction<String, Dispatch.UnitPlan> firm) {
        Rolling terms = requireNonNullElse(site.terms().rolling(), Rolling.DEFAULT);
        Site blind = site.withTerms(site.terms().withRolling(terms.withoutLookAhead()));
        return withLeastSpill(slot, mode -> nearest(new Horizon(blind, slot, mode, Reserve.NONE), planned, firm));
    }

    private static Optional<Operation> nearest(
            Horizon horizon, Dispatch planned, ToDoubleBiFunction<String, Dispatch.UnitPlan> firm) {
        DispatchModel model = DispatchModel.whole(horizon, horizon.day().loadKw());
        double perKw = Penalties.of(horizon).dearestKwh() * horizon.hours();
        planned.units().forEach((name, unit) -> {
            double wantedKw = unit.match(
                    running -> running.outputKw().get(0),
                    storing -> storing.levelKwh().get(0) / horizon.hours());
            double weight = perKw * firm.applyAsDouble(name, unit);
            List<Variable> offKw = model.program.variables(2, 0, Program.UNLIMITED, model.plant.scaleKw());
            model.program.requireEqual(
                    model.plant.setPointKw(name, 0).add(1, offKw.get(0)).add(-1, offKw.get(1)), wantedKw);
            offKw.forEach(off -> model.program.objective().add(-weight, off));
        });
        return Search.maximise(model.program, Basis.NONE, Dispatcher.effort(horizon.site()))
                .map(optimum -> model.operation(optimum.solution(), 0));
    }

    /** The last resort's large penalties blur small costs, so it is tried only where it is needed. */
    private static Operation withLeastSpill(Forecast day, Function<PlanningMode, Optional<Operation>> solve) {
        return solve.apply(PlanningMode.UNDER_WAY)
                .filter(plan -> Spill.of(day, plan.dispatch()).sum(Series::sum) == 0)
                .or(() -> solve.apply(PlanningMode.LAST_RESORT))
                .orElseThrow(() -> new SolverException("the plant cannot run from its present state, at any load"));
    }
}
