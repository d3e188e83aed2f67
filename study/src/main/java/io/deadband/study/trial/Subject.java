package io.deadband.study.trial;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.Clearing;
import io.deadband.clearing.Outcome;
import io.deadband.clearing.WarmStart;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.customers.SimulatedFloor;
import io.deadband.market.Tariff;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.response.ResponseRules;
import io.deadband.revision.Method;
import io.deadband.revision.Revision;
import io.deadband.site.Forecast;
import io.deadband.site.Objective;
import io.deadband.site.Site;
import java.util.List;
import java.util.Map;

/**
 * A day under study.
 *
 * @param customers by aggregator, for every one of the site's
 */
public record Subject(Site site, Forecast forecast, Map<String, SimulatedAggregator> customers) {

    public Subject with(Site other) {
        return new Subject(other, forecast, customers);
    }

    public Subject with(Forecast other) {
        return new Subject(site, other, customers);
    }

    public Subject with(Objective objective) {
        return with(site.withObjective(objective));
    }

    /** Clears the day as the product does. */
    public Negotiated clear(Method method, WarmStart start) {
        return run(method, new Clearing(site, forecast, method, start, new SimulatedFloor(customers)));
    }

    /** Clears it with a revision that is tuned or watched. */
    public Negotiated clear(Method method, Revision revision, WarmStart start) {
        return run(method, new Clearing(site, forecast, method, revision, start, new SimulatedFloor(customers)));
    }

    private Negotiated run(Method method, Clearing clearing) {
        var watch = new Stopwatch();
        Outcome outcome = clearing.run();
        if (outcome instanceof Outcome.Cleared cleared) {
            return new Negotiated(this, method, cleared, watch.seconds());
        }
        throw new UnservedException(((Outcome.Failed) outcome).reason());
    }

    public List<Offer> offers(Tariff tariff) {
        return site.aggregators().stream()
                .map(aggregator -> Offer.of(site, forecast, aggregator, 1, tariff))
                .toList();
    }

    public SimulatedAggregator customersOf(Offer offer) {
        return requireNonNull(customers.get(offer.aggregator()));
    }

    /** One interaction: a tariff is offered and answered. */
    public Deal offer(Tariff tariff) {
        return new Deal(
                this,
                tariff,
                offers(tariff).stream()
                        .map(offer -> new Answer(
                                offer,
                                ResponseRules.binding(offer, customersOf(offer).answer(offer))))
                        .toList());
    }

    /** The reference tariff, with every customer at the baseline. */
    public Deal withoutResponse() {
        Tariff tariff = site.referenceTariff(forecast.slots());
        return new Deal(
                this,
                tariff,
                offers(tariff).stream()
                        .map(offer -> new Answer(offer, Response.NONE))
                        .toList());
    }
}
