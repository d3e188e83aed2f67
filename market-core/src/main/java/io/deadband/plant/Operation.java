package io.deadband.plant;

import io.deadband.internal.Buildable;
import io.deadband.site.PlantState;
import org.jspecify.annotations.Nullable;

/**
 * A dispatch with what it costs and emits on its day.
 *
 * @param demandCharge what the day adds to the bills of all demand charges
 * @param laterCost what else the plan was chosen by: the look-ahead's cost, and the weighted less the real demand charge
 * @param closing the plant at the end of the day, or null if that is not known
 */
@Buildable
public record Operation(
        Dispatch dispatch,
        double purchases,
        double maintenance,
        double carbonCost,
        double emissionsKg,
        double exportRevenue,
        double commitmentCost,
        double unservedCost,
        double demandCharge,
        double laterCost,
        @Nullable PlantState closing) {

    /** @deprecated Use {@link OperationBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public Operation(Dispatch dispatch, double purchases, double maintenance, double carbonCost, double emissionsKg) {
        this(dispatch, purchases, maintenance, carbonCost, emissionsKg, 0, 0, 0, 0, 0, null);
    }

    /** The day's costs less its export revenue. */
    public double netCost() {
        return purchases + maintenance + carbonCost + commitmentCost + unservedCost + demandCharge - exportRevenue;
    }
}
