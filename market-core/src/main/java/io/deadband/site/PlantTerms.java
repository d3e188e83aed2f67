package io.deadband.site;

import io.deadband.internal.Buildable;
import io.deadband.market.Carrier;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How the plant as a whole may be run.
 *
 * @param rolling null if each day stands alone
 * @param exportMaxKw the most that may be sold to the grid
 * @param unservedPrice what a kWh not served costs, for the carriers that may go short
 * @param dispatchTimeLimitSeconds the time after which the search for a dispatch returns the best plan found
 */
@Buildable
public record PlantTerms(
        @Nullable Rolling rolling,
        double exportMaxKw,
        Map<Carrier, Double> unservedPrice,
        double dispatchTimeLimitSeconds) {

    /** The paper's: each day stands alone, nothing is sold, and every load is served. */
    public static final PlantTerms DEFAULT = new PlantTerms(null, 0, Map.of(), 20);

    public PlantTerms {
        unservedPrice = Collections.unmodifiableMap(new TreeMap<>(unservedPrice));
    }

    public PlantTerms withRolling(@Nullable Rolling other) {
        return PlantTermsBuilder.builder(this).rolling(other).build();
    }

    public PlantTerms withExportMaxKw(double other) {
        return PlantTermsBuilder.builder(this).exportMaxKw(other).build();
    }

    public PlantTerms withUnservedPrice(Map<Carrier, Double> other) {
        return PlantTermsBuilder.builder(this).unservedPrice(other).build();
    }
}
