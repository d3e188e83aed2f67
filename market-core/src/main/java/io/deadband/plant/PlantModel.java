package io.deadband.plant;

import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The grid, the renewables and every unit as parts of one program. Pricing and redispatch both build on it. */
public final class PlantModel {
    private final Site site;
    private final Ledger ledger;
    private final List<Variable> gridKw;
    private final List<Variable> curtailedKw = new ArrayList<>();
    private final Map<String, UnitModel> units = new LinkedHashMap<>();

    public PlantModel(Program program, Site site, Forecast forecast) {
        this.site = site;
        ledger = new Ledger(program, forecast);
        gridKw = ledger.power(0, Objects.requireNonNullElse(site.gridMaxKw(), Program.UNLIMITED));
        Series renewableKw = forecast.renewableKw();
        for (int slot = 0; slot < gridKw.size(); slot++) {
            curtailedKw.add(program.variable(0, renewableKw.get(slot), ledger.scaleKw));
            supplyKw(Carrier.ELECTRICITY, slot).add(renewableKw.get(slot));
            ledger.purchases.add(forecast.gridPrice().get(slot) * ledger.slots.hours(), gridKw.get(slot));
        }
        ledger.supply(Carrier.ELECTRICITY, 1, gridKw);
        ledger.supply(Carrier.ELECTRICITY, -1, curtailedKw);
        ledger.book(ledger.emissionsKg, site.carbon().gridKgPerKwh(), gridKw);
        site.plant().forEach(unit -> units.put(unit.name(), UnitModel.of(unit, site, ledger)));
    }

    /** Eq. 28: what the plant supplies equals the load. */
    public void serve(Carrier carrier, int slot, Sum loadKw) {
        ledger.program.requireEqual(new Sum().add(1, supplyKw(carrier, slot)).add(-1, loadKw), 0);
    }

    /** Purchases, maintenance and carbon (eq. 24, 25 and 27). */
    public Sum cost() {
        return new Sum().add(1, ledger.purchases).add(1, ledger.maintenance).add(1, carbonCost());
    }

    /** The usual size of a power at this site. */
    public double scaleKw() {
        return ledger.scaleKw;
    }

    List<Variable> freePower() {
        return ledger.power(0, Program.UNLIMITED);
    }

    Operation operation(Solution solution) {
        Map<String, Dispatch.UnitPlan> plans = new LinkedHashMap<>();
        units.forEach((name, unit) -> plans.put(name, unit.plan(solution)));
        return new Operation(
                new Dispatch(solution.of(gridKw), solution.of(curtailedKw), plans),
                solution.of(ledger.purchases),
                solution.of(ledger.maintenance),
                solution.of(carbonCost()),
                solution.of(ledger.emissionsKg));
    }

    private Sum supplyKw(Carrier carrier, int slot) {
        return ledger.supplyKw.get(carrier).get(slot);
    }

    private Sum carbonCost() {
        return new Sum()
                .add(site.carbon().price(), ledger.emissionsKg)
                .add(-site.carbon().price(), ledger.allowancesKg);
    }
}
