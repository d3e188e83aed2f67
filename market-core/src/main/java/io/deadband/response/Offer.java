package io.deadband.response;

import static java.util.Objects.requireNonNullElse;

import io.deadband.internal.Buildable;
import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.market.Tariff;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/**
 * All that one aggregator is told in one round.
 *
 * @param restrictions of the programmes that have any
 * @param passive whether it is only told, and not asked for an answer
 */
@Buildable
public record Offer(
        String aggregator,
        int round,
        Slots slots,
        Tariff tariff,
        ByCarrier<Series> baselineKw,
        Map<Programme, Double> maxRates,
        Substitution substitution,
        Map<Programme, Restrictions> restrictions,
        boolean passive) {
    public Offer {
        maxRates = Programme.ordered(maxRates);
        Map<Programme, Restrictions> any = new HashMap<>(requireNonNullElse(restrictions, Map.of()));
        any.values().removeIf(Restrictions.NONE::equals);
        restrictions = Programme.ordered(any);
    }

    /** @deprecated Use {@link OfferBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public Offer(
            String aggregator,
            int round,
            Slots slots,
            Tariff tariff,
            ByCarrier<Series> baselineKw,
            Map<Programme, Double> maxRates,
            Substitution substitution) {
        this(aggregator, round, slots, tariff, baselineKw, maxRates, substitution, Map.of(), false);
    }

    public static Offer of(Site site, Forecast forecast, Aggregator aggregator, int round, Tariff tariff) {
        Map<Programme, Double> maxRates = new EnumMap<>(Programme.class);
        Map<Programme, Restrictions> restrictions = new EnumMap<>(Programme.class);
        aggregator.programmes().forEach((programme, terms) -> {
            maxRates.put(programme, terms.maxRate());
            restrictions.put(programme, terms.restrictions());
        });
        return new Offer(
                aggregator.id(),
                round,
                forecast.slots(),
                tariff,
                forecast.baselineKw(aggregator),
                maxRates,
                site.substitution(),
                restrictions,
                aggregator.passive());
    }

    public Restrictions restrictions(Programme programme) {
        return restrictions.getOrDefault(programme, Restrictions.NONE);
    }

    /** The largest response in each slot; zero in a programme that is not offered. */
    public Series capKw(Programme programme) {
        return restrictions(programme)
                .capKw(baselineKw.get(programme.carrier()), maxRates.getOrDefault(programme, 0.0), slots);
    }

    /** The money that a kWh of response gains. For shifting it is the price, from which the day's pivot is yet to be taken. */
    public Series gain(Programme programme) {
        Series price = tariff.prices().get(programme.carrier());
        return switch (programme.kind()) {
            case SHIFT -> price;
            case SUBSTITUTE -> price.minus(tariff.prices().electricity().times(substitution.of(programme.carrier())));
            case CURTAIL -> price.plus(tariff.incentives().get(programme.carrier()));
        };
    }
}
