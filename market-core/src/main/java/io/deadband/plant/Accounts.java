package io.deadband.plant;

import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import io.deadband.site.Storage;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * What running the plant costs and emits (eq. 24, 25 and 27). A model books its variables here, and {@link Costs} the numbers
 * of a finished dispatch, so both follow the same rules.
 */
final class Accounts {

    /** One amount for each slot, which is either still to be chosen or known. */
    @FunctionalInterface
    interface Flow {
        /** Adds a multiple of one slot's amount to a sum. */
        void addTo(Sum sum, double factor, int slot);

        static Flow of(List<Variable> amounts) {
            return (sum, factor, slot) -> sum.add(factor, amounts.get(slot));
        }

        static Flow of(Series amounts) {
            return (sum, factor, slot) -> sum.add(factor * amounts.get(slot));
        }
    }

    /** The day's unserved load, and the look-ahead's at its penalty. */
    final Account unservedCost;

    private final Horizon horizon;
    private final Account purchases;
    private final Account maintenance;
    private final Account emissionsKg;
    private final Account allowancesKg;
    private final Account exportRevenue;
    private final Account commitmentCost;

    Accounts(Horizon horizon) {
        this.horizon = horizon;
        this.purchases = new Account(horizon);
        this.maintenance = new Account(horizon);
        this.emissionsKg = new Account(horizon);
        this.allowancesKg = new Account(horizon);
        this.exportRevenue = new Account(horizon);
        this.commitmentCost = new Account(horizon);
        this.unservedCost = new Account(horizon);
    }

    void bookImport(Flow kw) {
        book(purchases, horizon.series(Forecast::gridPrice)::get, kw);
        book(emissionsKg, horizon.gridKgPerKwh()::get, kw);
    }

    void bookExport(Flow kw) {
        book(exportRevenue, horizon.exportPrice()::get, kw);
    }

    void bookOutput(Converter unit, Flow kw) {
        Series gasPrice = horizon.gasPrice();
        Series efficiency = horizon.efficiency(unit);
        book(purchases, slot -> gasPrice.get(slot) * unit.gasIntake(efficiency.get(slot)), kw);
        book(maintenance, slot -> unit.maintenance(), kw);
        book(emissionsKg, slot -> unit.emissionKgPerKwh(), kw);
        book(allowancesKg, slot -> unit.allowanceKgPerKwh(), kw);
    }

    void bookStore(Storage store, Flow chargeKw, Flow dischargeKw) {
        book(maintenance, slot -> store.maintenance(), chargeKw);
        book(maintenance, slot -> store.maintenance(), dischargeKw);
    }

    /** Each flow is 1 in a slot in which the unit is on, starts or stops. */
    void bookSwitching(OperatingRules rules, Flow on, Flow start, Flow stop) {
        for (int slot = 0; slot < horizon.count(); slot++) {
            on.addTo(commitmentCost.in(slot), rules.runningCost(), slot);
            start.addTo(commitmentCost.in(slot), rules.terms.startCost(), slot);
            stop.addTo(commitmentCost.in(slot), rules.terms.stopCost(), slot);
        }
    }

    /** The same for a schedule that is given. */
    void bookSwitching(OperatingRules rules, BitSet schedule) {
        for (int slot = 0; slot < horizon.count(); slot++) {
            commitmentCost.in(slot).add(rules.cost(schedule, slot));
        }
    }

    /** Load of one of the day's slots that goes unserved. */
    void bookUnserved(Carrier carrier, Sum kw) {
        unservedCost.day.add(horizon.site().terms().unservedPrice().getOrDefault(carrier, 0.0) * horizon.hours(), kw);
    }

    private void book(Account account, IntToDoubleFunction perKwh, Flow kw) {
        for (int slot = 0; slot < horizon.count(); slot++) {
            kw.addTo(account.in(slot), perKwh.applyAsDouble(slot) * horizon.hours(), slot);
        }
    }

    /** All costs but the demand charges, less export, for the day or for the look-ahead. */
    Sum netCost(Function<Account, Sum> part) {
        return new Sum()
                .add(1, part.apply(purchases))
                .add(1, part.apply(maintenance))
                .add(1, carbonCost(part))
                .add(1, part.apply(commitmentCost))
                .add(1, part.apply(unservedCost))
                .add(-1, part.apply(exportRevenue));
    }

    private Sum carbonCost(Function<Account, Sum> part) {
        double price = horizon.site().carbon().price();
        return new Sum().add(price, part.apply(emissionsKg)).add(-price, part.apply(allowancesKg));
    }

    /** The day's accounts at a solution. */
    OperationBuilder ofTheDay(Solution solution) {
        return OperationBuilder.builder()
                .purchases(solution.of(purchases.day))
                .maintenance(solution.of(maintenance.day))
                .carbonCost(solution.of(carbonCost(account -> account.day)))
                .emissionsKg(solution.of(emissionsKg.day))
                .exportRevenue(solution.of(exportRevenue.day))
                .commitmentCost(solution.of(commitmentCost.day))
                .unservedCost(solution.of(unservedCost.day));
    }
}
