package io.deadband.plant;

import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.solver.Basis;
import io.deadband.solver.Effort;
import io.deadband.solver.Optimum;
import io.deadband.solver.Program;
import io.deadband.solver.Search;
import java.time.Duration;
import java.util.Optional;

/** Runs the plant at least cost for a load that is already known (section 4.3). */
public final class Dispatcher {

    private static final double GAP = 1e-5;
    private static final int BRANCHES = 200;

    private Dispatcher() {}

    /** The cheapest way to serve a load, or none if the plant cannot. */
    public static Optional<Operation> dispatch(Site site, Forecast forecast, ByCarrier<Series> loadKw) {
        var horizon = new Horizon(site, forecast);
        if (site.switchesUnits()) {
            return new UnitCommitment(horizon, loadKw, effort(site)).dispatch().map(CommittedPlan::operation);
        }
        DispatchModel model = DispatchModel.whole(horizon, loadKw);
        return Search.maximise(model.program, Basis.NONE, effort(site))
                .map(optimum -> model.operation(optimum.solution(), 100 * optimum.gap()));
    }

    /**
     * Where the plant misses a load when it comes as near as it can, or none if it cannot run at any load. This measures
     * the miss; {@link Diagnosis} finds its cause.
     */
    public static Optional<Shortfall> shortfall(Site site, Forecast forecast, ByCarrier<Series> loadKw) {
        var program = new Program();
        var plant = new PlantModel(program, site, forecast);
        plant.requireWholeCommitment();
        var misses = new MissModel(program, plant, forecast.slots(), loadKw, (carrier, slot, isShort) -> 1);
        return Search.maximise(program, Basis.NONE, effort(site))
                .map(Optimum::solution)
                .map(misses::shortfall);
    }

    static Effort effort(Site site) {
        return new Effort(
                GAP, BRANCHES, Duration.ofMillis((long) (1000 * site.terms().dispatchTimeLimitSeconds())));
    }
}
