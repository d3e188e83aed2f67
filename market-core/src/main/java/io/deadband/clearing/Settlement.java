package io.deadband.clearing;

import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Tariff;
import io.deadband.plant.Dispatch;
import io.deadband.plant.Dispatcher;
import io.deadband.response.Loads;
import io.deadband.response.Response;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.Collection;
import java.util.Optional;

/** What settling on a tariff and its responses yields, after a fresh dispatch (section 4.3). */
public record Settlement(Dispatch dispatch, Totals totals) {

    /** None if the plant cannot serve the load. */
    public static Optional<Settlement> of(Site site, Forecast forecast, Tariff tariff, Collection<Response> responses) {
        ByCarrier<Series> loadKw = Loads.after(site, forecast, responses);
        double incentives = responses.stream()
                .mapToDouble(response -> response.incentives(tariff, forecast.slots()))
                .sum();
        return Dispatcher.dispatch(site, forecast, loadKw)
                .map(operation -> new Settlement(
                        operation.dispatch(), Totals.of(tariff.bill(loadKw, forecast.slots()), incentives, operation)));
    }
}
