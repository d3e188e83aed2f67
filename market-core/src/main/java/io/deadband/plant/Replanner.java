package io.deadband.plant;

import static java.util.Objects.requireNonNullElse;

import io.deadband.site.Forecast;
import io.deadband.site.Rolling;
import io.deadband.site.Site;
import io.deadband.solver.Basis;
import io.deadband.solver.NamedBasis;
import io.deadband.solver.Optimum;
import io.deadband.solver.Program;
import io.deadband.solver.Search;
import io.deadband.solver.SolverException;
import io.deadband.solver.Variable;
import java.util.List;

/**
 * Plans the plant from the slot that is being run. A plan always comes out: load that cannot be met goes unserved, and
 * heat or power that nothing can take is spilt. One replanner serves one site, since each plan starts from its last.
 */
public final class Replanner implements Planner {
    /** The control room gives up a converter's set point before a store's, which the rest of the day depends on. */
    private static final double STORE_OVER_CONVERTER = 5;

    private NamedBasis basis = NamedBasis.NONE;

    @Override
    public Operation plan(Site site, Forecast rest, Reserve reserve) {
        var horizon = new Horizon(site, rest, reserve);
        if (site.switchesUnits()) {
            return new UnitCommitment(horizon, rest.loadKw(), Dispatcher.effort(site))
                    .dispatch()
                    .orElseThrow(Replanner::stuck);
        }
        DispatchModel model = DispatchModel.whole(horizon, rest.loadKw());
        Optimum optimum = solve(site, model, basis.fitTo(model.program));
        basis = NamedBasis.of(model.program, optimum.basis());
        return model.operation(optimum.solution(), 100 * optimum.gap());
    }

    /** Runs one slot as near to a plan for it as its load allows, with no thought of later ones. */
    public static Operation follow(Site site, Forecast slot, Dispatch planned) {
        Rolling terms = requireNonNullElse(site.terms().rolling(), Rolling.DEFAULT);
        Site blind = site.withTerms(
                site.terms().withRolling(new Rolling(0, terms.demandChargePerKw(), terms.initialPeakKw())));
        var horizon = new Horizon(blind, slot, Reserve.NONE);
        DispatchModel model = DispatchModel.whole(horizon, slot.loadKw());
        double perKw = Penalties.of(horizon).dearestKwh() * horizon.hours();
        planned.units().forEach((name, unit) -> {
            double wantedKw = unit.match(
                    running -> running.outputKw().get(0),
                    storing -> storing.levelKwh().get(0) / horizon.hours());
            double weight = perKw * unit.match(running -> 1.0, storing -> STORE_OVER_CONVERTER);
            List<Variable> offKw = model.program.variables(2, 0, Program.UNLIMITED, model.plant.scaleKw());
            model.program.requireEqual(
                    model.plant.setPointKw(name, 0).add(1, offKw.get(0)).add(-1, offKw.get(1)), wantedKw);
            offKw.forEach(off -> model.program.objective().add(-weight, off));
        });
        return model.operation(solve(site, model, Basis.NONE).solution(), 0);
    }

    private static Optimum solve(Site site, DispatchModel model, Basis start) {
        return Search.maximise(model.program, start, Dispatcher.effort(site)).orElseThrow(Replanner::stuck);
    }

    private static SolverException stuck() {
        return new SolverException("the plant cannot run from its present state, at any load");
    }
}
