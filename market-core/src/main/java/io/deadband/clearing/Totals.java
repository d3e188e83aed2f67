package io.deadband.clearing;

import io.deadband.plant.Operation;
import io.deadband.site.Objective;

/** The operator's accounts for a day (eq. 22 to 27). Emissions are gross of allowances. */
public record Totals(
        double sales,
        double purchases,
        double maintenance,
        double incentives,
        double carbonCost,
        double profit,
        double emissionsKg) {

    public static Totals of(double sales, double incentives, Operation operation) {
        return new Totals(
                sales,
                operation.purchases(),
                operation.maintenance(),
                incentives,
                operation.carbonCost(),
                sales - operation.purchases() - operation.maintenance() - incentives - operation.carbonCost(),
                operation.emissionsKg());
    }

    public double cost() {
        return sales - profit;
    }

    /** Larger is better. */
    public double merit(Objective objective) {
        return objective == Objective.PROFIT ? profit : -cost();
    }
}
