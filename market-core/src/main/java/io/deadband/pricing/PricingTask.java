package io.deadband.pricing;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.DeliveryRecords;
import io.deadband.internal.Buildable;
import io.deadband.market.ByCarrier;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Tariff;
import io.deadband.response.Belief;
import io.deadband.response.Stimuli;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * All that one round's prices are found from.
 *
 * @param marginKw load to plan for on top of the expected one, where an earlier round overran the plant
 * @param chords how many chords stand in for a linear zone
 * @param leastProfit under a two-part bill with the gain as stimulus, what the day must earn at least, net of its
 *     look-ahead; null for no limit
 * @param past the prices of the slots that have begun, which stand; null if none has
 */
@Buildable
public record PricingTask(
        Site site,
        Forecast forecast,
        Stimuli stimuli,
        Flexibility flexibility,
        ByCarrier<Series> marginKw,
        int chords,
        @Nullable Double leastProfit,
        @Nullable Tariff past) {
    private static final int USUAL_CHORDS = 8;

    public PricingTask(Site site, Forecast forecast, Stimuli stimuli, Flexibility flexibility) {
        this(
                site,
                forecast,
                stimuli,
                flexibility,
                ByCarrier.of(carrier -> Series.zeros(forecast.slots().count())),
                USUAL_CHORDS,
                null,
                null);
    }

    /** @deprecated Use {@link PricingTaskBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public PricingTask(
            Site site,
            Forecast forecast,
            Stimuli stimuli,
            Flexibility flexibility,
            ByCarrier<Series> marginKw,
            int chords) {
        this(site, forecast, stimuli, flexibility, marginKw, chords, null, null);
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
            double record = records.of(aggregator.id());
            aggregator.programmes().forEach((programme, terms) -> {
                Series capKw = terms.capKw(baselineKw.get(programme.carrier()), forecast.slots());
                List<Flexibility.Block> blocks = belief.of(programme).blocks().stream()
                        .map(block -> new Flexibility.Block(
                                programme,
                                block,
                                block.kw(capKw, forecast.slots()).times(record)))
                        .toList();
                if (!flexibility.add(blocks)) {
                    // The paper's stimuli have no shadow price, so a limit or a loss could only confine the prices.
                    flexibility.add(
                            programme,
                            belief.of(programme),
                            capKw.times(record),
                            stimuli == Stimuli.GAIN ? terms.restrictions().times(record) : Restrictions.NONE);
                }
            });
        }
        return new PricingTask(site, forecast, stimuli, flexibility);
    }

    /** The same day in hours, to tell roughly what load its prices will bring. No past prices bind it. */
    PricingTask inHours() {
        Slots hours = forecast.slots().hourly();
        if (hours.equals(forecast.slots())) {
            return this;
        }
        UnaryOperator<Series> mean = forecast.slots().mappingTo(hours);
        return PricingTaskBuilder.builder(this)
                .forecast(forecast.on(hours))
                .flexibility(flexibility.moved(mean))
                .marginKw(marginKw.map(mean))
                .leastProfit(null)
                .past(null)
                .build();
    }

    public PricingTask withMargin(ByCarrier<Series> otherKw) {
        return PricingTaskBuilder.builder(this).marginKw(otherKw).build();
    }

    public PricingTask withChords(int other) {
        return PricingTaskBuilder.builder(this).chords(other).build();
    }

    public PricingTask withPast(@Nullable Tariff other) {
        return PricingTaskBuilder.builder(this).past(other).build();
    }

    public PricingTask withLeastProfit(@Nullable Double other) {
        return PricingTaskBuilder.builder(this).leastProfit(other).build();
    }
}
