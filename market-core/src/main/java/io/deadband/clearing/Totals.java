package io.deadband.clearing;

import io.deadband.internal.Buildable;
import io.deadband.plant.Operation;
import io.deadband.site.Objective;

/**
 * The operator's accounts for a day (eq. 22 to 27). Emissions are gross of allowances.
 *
 * @param commitmentCost for starting, stopping and running the units that switch
 * @param demandCharge what the day adds to the bills of all demand charges
 */
@Buildable
public record Totals(
        double sales,
        double purchases,
        double maintenance,
        double incentives,
        double carbonCost,
        double profit,
        double emissionsKg,
        double exportRevenue,
        double commitmentCost,
        double unservedCost,
        double demandCharge) {

    /** @deprecated Use {@link TotalsBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public Totals(
            double sales,
            double purchases,
            double maintenance,
            double incentives,
            double carbonCost,
            double profit,
            double emissionsKg) {
        this(sales, purchases, maintenance, incentives, carbonCost, profit, emissionsKg, 0, 0, 0, 0);
    }

    public static Totals of(double sales, double incentives, Operation operation) {
        return new Totals(
                sales,
                operation.purchases(),
                operation.maintenance(),
                incentives,
                operation.carbonCost(),
                sales
                        - operation.purchases()
                        - operation.maintenance()
                        - incentives
                        - operation.carbonCost()
                        + operation.exportRevenue()
                        - operation.commitmentCost()
                        - operation.unservedCost()
                        - operation.demandCharge(),
                operation.emissionsKg(),
                operation.exportRevenue(),
                operation.commitmentCost(),
                operation.unservedCost(),
                operation.demandCharge());
    }

    public double cost() {
        return sales - profit;
    }

    /** Larger is better. For welfare, the discomfort is yet to be taken from it. */
    public double merit(Objective objective) {
        return switch (objective) {
            case PROFIT -> profit;
            case COST -> -cost();
            case WELFARE -> incentives - cost();
        };
    }
}
