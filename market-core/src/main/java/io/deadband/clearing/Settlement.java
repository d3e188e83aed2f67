package io.deadband.clearing;

import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Tariff;
import io.deadband.plant.Dispatch;
import io.deadband.plant.Dispatcher;
import io.deadband.plant.Operation;
import io.deadband.response.Loads;
import io.deadband.response.Response;
import io.deadband.site.Forecast;
import io.deadband.site.Objective;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What settling on a tariff and its responses yields, after a fresh dispatch (section 4.3).
 *
 * @param laterCost see {@link Operation#laterCost()}
 * @param closing the plant at the end of the day; null for a day stored by version 0.1
 */
public record Settlement(
        Dispatch dispatch,
        Totals totals,
        double laterCost,
        @Nullable PlantState closing) {

    /** @deprecated Use the constructor that takes every part. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should choose the new parts.
    public Settlement(Dispatch dispatch, Totals totals) {
        this(dispatch, totals, 0, null);
    }

    /** Larger is better. It counts the look-ahead, or a round that empties the stores would seem the best. */
    public double merit(Objective objective) {
        return totals.merit(objective) - laterCost;
    }

    /** None if the plant cannot serve the load. */
    public static Optional<Settlement> of(Site site, Forecast forecast, Tariff tariff, Collection<Response> responses) {
        ByCarrier<Series> loadKw = Loads.after(site, forecast, responses);
        double incentives = responses.stream()
                .mapToDouble(response -> response.incentives(tariff, forecast.slots()))
                .sum();
        return Dispatcher.dispatch(site, forecast, loadKw)
                .map(operation -> new Settlement(
                        operation.dispatch(),
                        Totals.of(
                                site.bill(tariff, forecast.slots(), forecast.loadKw(), loadKw), incentives, operation),
                        operation.laterCost(),
                        operation.closing()));
    }
}
