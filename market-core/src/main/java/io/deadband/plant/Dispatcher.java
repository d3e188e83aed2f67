package io.deadband.plant;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.solver.Basis;
import io.deadband.solver.Effort;
import io.deadband.solver.Optimum;
import io.deadband.solver.Program;
import io.deadband.solver.Search;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Runs the plant at least cost for a load that is already known (section 4.3). */
public final class Dispatcher {
    private static final Effort EFFORT = new Effort(1e-5, 200, Duration.ofSeconds(20));

    private Dispatcher() {}

    /** The cheapest way to serve a load, or none if the plant cannot. */
    public static Optional<Operation> dispatch(Site site, Forecast forecast, ByCarrier<Series> loadKw) {
        var program = new Program();
        var plant = new PlantModel(program, site, forecast);
        for (Carrier carrier : Carrier.ALL) {
            for (int slot = 0; slot < forecast.slots().count(); slot++) {
                plant.serve(carrier, slot, new Sum().add(loadKw.get(carrier).get(slot)));
            }
        }
        program.objective().add(-1, plant.cost());
        return Search.maximise(program, Basis.NONE, EFFORT).map(optimum -> plant.operation(optimum.solution()));
    }

    /** Where the plant misses a load when it comes as near as it can, or none if it cannot run at any load. */
    public static Optional<Shortfall> shortfall(Site site, Forecast forecast, ByCarrier<Series> loadKw) {
        var program = new Program();
        var plant = new PlantModel(program, site, forecast);
        ByCarrier<List<Variable>> under = ByCarrier.of(carrier -> plant.freePower());
        ByCarrier<List<Variable>> over = ByCarrier.of(carrier -> plant.freePower());
        for (Carrier carrier : Carrier.ALL) {
            for (int slot = 0; slot < forecast.slots().count(); slot++) {
                Variable missing = under.get(carrier).get(slot);
                Variable surplus = over.get(carrier).get(slot);
                double load = loadKw.get(carrier).get(slot);
                plant.serve(carrier, slot, new Sum().add(load).add(-1, missing).add(1, surplus));
                // No more than the load can go unserved, or a miss would feed the chillers and be blamed on the wrong
                // carrier.
                program.require(0, Sum.of(missing), Math.max(0, load));
                program.objective().add(-1, missing).add(-1, surplus);
            }
        }
        return Search.maximise(program, Basis.NONE, EFFORT)
                .map(Optimum::solution)
                .map(solution -> new Shortfall(
                        forecast.slots(),
                        loadKw,
                        ByCarrier.of(
                                carrier -> solution.of(under.get(carrier)).minus(solution.of(over.get(carrier))))));
    }
}
