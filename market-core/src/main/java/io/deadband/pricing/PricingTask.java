package io.deadband.pricing;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.DeliveryRecords;
import io.deadband.market.ByCarrier;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.response.Belief;
import io.deadband.response.Stimuli;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.Map;

/**
 * All that one round's prices are found from.
 *
 * @param marginKw load to plan for on top of the expected one, where an earlier round overran the plant
 * @param chords how many chords stand in for a linear zone
 */
public record PricingTask(
        Site site,
        Forecast forecast,
        Stimuli stimuli,
        Flexibility flexibility,
        ByCarrier<Series> marginKw,
        int chords) {
    private static final int USUAL_CHORDS = 8;

    public PricingTask(Site site, Forecast forecast, Stimuli stimuli, Flexibility flexibility) {
        this(
                site,
                forecast,
                stimuli,
                flexibility,
                ByCarrier.of(carrier -> Series.zeros(forecast.slots().count())),
                USUAL_CHORDS);
    }

    /** The task of an operator who holds the given belief of each aggregator, by id. */
    public static PricingTask of(Site site, Forecast forecast, Stimuli stimuli, Map<String, Belief> beliefs) {
        return of(site, forecast, stimuli, beliefs, DeliveryRecords.NONE);
    }

    /** The same, for an operator who expects only a part of each promise to be kept. */
    public static PricingTask of(
            Site site, Forecast forecast, Stimuli stimuli, Map<String, Belief> beliefs, DeliveryRecords records) {
        var flexibility = new Flexibility();
        for (Aggregator aggregator : site.aggregators()) {
            ByCarrier<Series> baselineKw = forecast.baselineKw(aggregator);
            Belief belief = requireNonNull(beliefs.get(aggregator.id()), aggregator::id);
            aggregator
                    .programmes()
                    .forEach((programme, terms) -> flexibility.add(
                            programme,
                            belief.of(programme),
                            terms.capKw(baselineKw.get(programme.carrier()), forecast.slots())
                                    .times(records.of(aggregator.id())),
                            // The paper's stimuli have no shadow price, so a limit or a loss could only confine the
                            // prices.
                            stimuli == Stimuli.GAIN
                                    ? terms.restrictions().times(records.of(aggregator.id()))
                                    : Restrictions.NONE));
        }
        return new PricingTask(site, forecast, stimuli, flexibility);
    }

    public PricingTask withMargin(ByCarrier<Series> otherKw) {
        return new PricingTask(site, forecast, stimuli, flexibility, otherKw, chords);
    }

    public PricingTask withChords(int other) {
        return new PricingTask(site, forecast, stimuli, flexibility, marginKw, other);
    }
}
