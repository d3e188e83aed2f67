package io.deadband.clearing;

import static java.util.Objects.requireNonNull;

import io.deadband.plant.Operation;
import io.deadband.plant.Replanner;
import io.deadband.plant.Reserve;
import io.deadband.pricing.Quote;
import io.deadband.response.Belief;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.revision.Method;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.solver.Basis;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A day that is not negotiated: it has the reference tariff, nobody promises anything, and the plant always gets a plan. */
public final class ReferenceDay {
    /** Days are warm-started by method, so one under the method that learns nothing teaches the others nothing. */
    public static final Method METHOD = Method.FIXED;

    private ReferenceDay() {}

    /** The site as it is on such a day. Every aggregator only takes the prices. */
    public static Site of(Site site) {
        return site.withAggregators(site.aggregators().stream()
                .map(aggregator -> new Aggregator(aggregator.id(), aggregator.share(), Map.of(), true))
                .toList());
    }

    /**
     * Settles it in one round.
     *
     * @param site as {@link #of} gives it
     * @param reason why it is not negotiated
     */
    public static Outcome.Cleared settle(
            Site site, Forecast given, @Nullable Handover handover, Floor floor, String reason) {
        Opening opening = WarmStart.COLD.withHandover(handover).open(site, given, METHOD);
        Continuity continuity = requireNonNull(opening.continuity());
        Forecast forecast = given.withOpening(continuity.opening());
        floor.opened(opening);
        Quote quote = floor.quote(
                        1, () -> Optional.of(new Quote(site.referenceTariff(forecast.slots()), 0, 0, Basis.NONE)))
                .orElseThrow();
        Operation operation = new Replanner().plan(site, forecast, Reserve.NONE);
        var settlement = new Settlement(
                operation.dispatch(),
                Totals.of(quote.tariff().bill(forecast.loadKw(), forecast.slots()), 0, operation),
                operation.laterCost(),
                operation.closing());
        List<Position> positions = site.aggregators().stream()
                .map(aggregator -> Offer.of(site, forecast, aggregator, 1, quote.tariff()))
                .map(offer -> new Position(
                        offer,
                        Response.NONE,
                        false,
                        Response.NONE,
                        new Belief(Map.of()),
                        Bill.of(site, offer, Response.NONE)))
                .toList();
        var round = new Round(1, quote, positions, forecast.loadKw(), forecast.loadKw(), settlement);
        floor.closed(round);
        return new Outcome.Cleared(
                opening,
                List.of(round),
                round,
                settlement,
                Stream.concat(
                                Stream.of("the day has the reference tariff, since " + reason),
                                Notices.of(site, forecast, continuity, handover, operation.dispatch()).stream())
                        .toList(),
                null);
    }
}
