package io.deadband.site;

import io.deadband.market.Series;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a forecast says of the plant, where that differs from the site's file. Maps are by converter name.
 *
 * @param exportPrice null for the grid's price
 * @param gasPrice null for the site's
 */
public record PlantForecast(
        @Nullable Series exportPrice,
        @Nullable Series gasPrice,
        Map<String, Series> maxKw,
        Map<String, Series> efficiency) {

    public static final PlantForecast NONE = new PlantForecast(null, null, Map.of(), Map.of());

    public PlantForecast {
        maxKw = Map.copyOf(maxKw);
        efficiency = Map.copyOf(efficiency);
    }

    PlantForecast map(UnaryOperator<Series> change) {
        return new PlantForecast(
                exportPrice == null ? null : change.apply(exportPrice),
                gasPrice == null ? null : change.apply(gasPrice),
                Forecast.changed(maxKw, change),
                Forecast.changed(efficiency, change));
    }
}
