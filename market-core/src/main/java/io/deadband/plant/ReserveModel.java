package io.deadband.plant;

import io.deadband.market.Carrier;
import io.deadband.site.Forecast;
import io.deadband.solver.Program;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.List;
import java.util.Map;

/**
 * For each carrier with a store, {@code usable[t] + lacking[t] >= reserve[t]}. What is lacking costs a little for each hour,
 * so the reserve outlasts a small gain from the prices, but is spent before a peak is set or a load goes unserved.
 */
final class ReserveModel {
    /** What a kWh of missing reserve costs for an hour, as a part of the mean price of a kWh from the grid. */
    private static final double WORTH_AN_HOUR = 0.1;

    private ReserveModel() {}

    static Sum cost(PlantSums sums, Reserve reserve, Map<Carrier, List<StorageModel>> stores) {
        var cost = new Sum();
        Horizon horizon = sums.horizon;
        double perKwh = WORTH_AN_HOUR
                * horizon.series(Forecast::gridPrice).map(Math::abs).mean()
                * horizon.hours();
        stores.forEach((carrier, models) -> {
            String family = "lack of " + carrier;
            for (int slot = 0; reserve.kwh().get(carrier).max() > 0 && slot < horizon.count(); slot++) {
                Variable lackingKwh = sums.power(family, slot, 0, Program.UNLIMITED);
                Sum heldKwh = Sum.of(lackingKwh);
                for (StorageModel store : models) {
                    heldKwh.add(1, store.usableKwh(slot));
                }
                sums.program.require(reserve.kwh(carrier, slot), heldKwh, Program.UNLIMITED);
                cost.add(perKwh, lackingKwh);
            }
        });
        return cost;
    }
}
