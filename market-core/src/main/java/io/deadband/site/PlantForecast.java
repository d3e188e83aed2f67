package io.deadband.site;

import io.deadband.internal.Buildable;
import io.deadband.market.Series;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a forecast says of the plant, where that differs from the site's file. Maps are by converter name.
 *
 * @param exportPrice null for the grid's price
 * @param gasPrice null for the site's
 */
@Buildable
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

    /** A column that only one of the two has gets the site's value in the other's slots. */
    static PlantForecast join(Forecast first, Forecast later, Site site) {
        PlantForecast one = first.plant();
        PlantForecast other = later.plant();
        Map<String, Series> maxKw = new HashMap<>();
        Map<String, Series> efficiency = new HashMap<>();
        for (Converter unit : site.converters()) {
            if (one.maxKw.containsKey(unit.name()) || other.maxKw.containsKey(unit.name())) {
                maxKw.put(unit.name(), first.maxKw(unit).followedBy(later.maxKw(unit)));
            }
            if (one.efficiency.containsKey(unit.name()) || other.efficiency.containsKey(unit.name())) {
                efficiency.put(unit.name(), first.efficiency(unit).followedBy(later.efficiency(unit)));
            }
        }
        return new PlantForecast(
                one.exportPrice == null && other.exportPrice == null
                        ? null
                        : first.exportPrice().followedBy(later.exportPrice()),
                one.gasPrice == null && other.gasPrice == null
                        ? null
                        : first.gasPrice(site).followedBy(later.gasPrice(site)),
                maxKw,
                efficiency);
    }

    public PlantForecast withMaxKw(String unit, Series kw) {
        Map<String, Series> all = new HashMap<>(maxKw);
        all.put(unit, kw);
        return PlantForecastBuilder.builder(this).maxKw(all).build();
    }

    PlantForecast map(UnaryOperator<Series> change) {
        return new PlantForecast(
                exportPrice == null ? null : change.apply(exportPrice),
                gasPrice == null ? null : change.apply(gasPrice),
                Forecast.changed(maxKw, change),
                Forecast.changed(efficiency, change));
    }
}
