package io.deadband.site;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.internal.Buildable;
import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.util.Map;

/**
 * What the operator knows of an aggregator.
 *
 * @param share its part of the site's load
 * @param programmes the programmes that it offers
 * @param passive whether it only takes the prices. It then gets no offers, and is learnt from its meters
 */
@Buildable
public record Aggregator(
        String id,
        double share,
        Map<Programme, Terms> programmes,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean passive) {
    public Aggregator {
        programmes = Programme.ordered(programmes);
    }

    /** @deprecated Use {@link AggregatorBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public Aggregator(String id, double share, Map<Programme, Terms> programmes) {
        this(id, share, programmes, false);
    }

    /**
     * The most that a programme may move, as a part of the baseline, and the operator's first guess at its thresholds.
     * For curtailment the guess is in terms of the incentive alone.
     *
     * @param maxRate that of the highest hour, if it differs by hour
     */
    @Buildable
    public record Terms(
            double maxRate,
            double deadZone,
            double saturation,

            @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = OmitDefaults.class)
            Restrictions restrictions) {
        public Terms {
            restrictions = requireNonNullElse(restrictions, Restrictions.NONE);
        }

        /** @deprecated Use {@link AggregatorTermsBuilder}. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
        public Terms(double maxRate, double deadZone, double saturation) {
            this(maxRate, deadZone, saturation, Restrictions.NONE);
        }

        public Series capKw(Series baselineKw, Slots slots) {
            return restrictions.capKw(baselineKw, maxRate, slots);
        }
    }
}
