package io.deadband.clearing;

import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.solver.SolverException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The day as it would be with no market. It depends on no round, so it is dispatched while the rounds are negotiated. */
final class NoMarket {
    private final Forecast forecast;
    private final CompletableFuture<Optional<Settlement>> settlement;

    NoMarket(Site site, Forecast forecast) {
        this.forecast = forecast;
        // With nobody to respond, every round has this very load.
        this.settlement = site.aggregators().stream()
                        .allMatch(aggregator -> aggregator.programmes().isEmpty())
                ? CompletableFuture.completedFuture(Optional.empty())
                : CompletableFuture.supplyAsync(() -> dispatch(site, forecast));
    }

    private static Optional<Settlement> dispatch(Site site, Forecast forecast) {
        try {
            return Settlement.of(site, forecast, site.referenceTariff(forecast.slots()), List.of());
        } catch (SolverException e) {
            // A day is not worth failing for want of something to compare it with.
            return Optional.empty();
        }
    }

    /** The plan to compare a round with, or none if the plant cannot serve the load without a response. */
    Optional<Settlement> beside(Round round) {
        return round.confirmedLoadKw().equals(forecast.loadKw())
                ? Optional.ofNullable(round.settlement())
                : settlement.join();
    }
}
