package io.deadband.site;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.internal.Buildable;
import io.deadband.market.Series;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a forecast says of the plant, where that differs from the site's file. Maps are by unit name.
 *
 * @param exportPrice null for the grid's price
 * @param gasPrice null for the site's
 * @param maxKw a converter's output, or both of a store's flows
 * @param gridMaxKw the most that may be bought, within the site's own limit; null for that alone
 * @param gridKgPerKwh null for the site's
 */
@Buildable
public record PlantForecast(
        @Nullable Series exportPrice,
        @Nullable Series gasPrice,
        Map<String, Series> maxKw,
        Map<String, Series> efficiency,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Series gridMaxKw,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Series gridKgPerKwh) {

    public static final PlantForecast NONE = new PlantForecast(null, null, Map.of(), Map.of(), null, null);

    public PlantForecast {
        maxKw = Map.copyOf(requireNonNullElse(maxKw, Map.of()));
        efficiency = Map.copyOf(requireNonNullElse(efficiency, Map.of()));
    }

    /** @deprecated Use {@link PlantForecastBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public PlantForecast(
            @Nullable Series exportPrice,
            @Nullable Series gasPrice,
            Map<String, Series> maxKw,
            Map<String, Series> efficiency) {
        this(exportPrice, gasPrice, maxKw, efficiency, null, null);
    }

    /** A column that only one of the two has gets the site's value in the other's slots. */
    static PlantForecast join(Forecast first, Forecast later, Site site) {
        Map<String, Series> maxKw = new HashMap<>();
        Map<String, Series> efficiency = new HashMap<>();
        for (Unit unit : site.plant()) {
            join(first, later, plant -> plant.maxKw.get(unit.name()), day -> unit.match(day::maxKw, day::maxKw))
                    .ifPresent(kw -> maxKw.put(unit.name(), kw));
        }
        for (Converter unit : site.converters()) {
            join(first, later, plant -> plant.efficiency.get(unit.name()), day -> day.efficiency(unit))
                    .ifPresent(ratio -> efficiency.put(unit.name(), ratio));
        }
        return new PlantForecast(
                join(first, later, PlantForecast::exportPrice, Forecast::exportPrice)
                        .orElse(null),
                join(first, later, PlantForecast::gasPrice, day -> day.gasPrice(site))
                        .orElse(null),
                maxKw,
                efficiency,
                join(first, later, PlantForecast::gridMaxKw, day -> day.gridMaxKw(site))
                        .orElse(null),
                join(first, later, PlantForecast::gridKgPerKwh, day -> day.gridKgPerKwh(site))
                        .orElse(null));
    }

    private static Optional<Series> join(
            Forecast first,
            Forecast later,
            Function<PlantForecast, @Nullable Series> column,
            Function<Forecast, Series> values) {
        return column.apply(first.plant()) == null && column.apply(later.plant()) == null
                ? Optional.empty()
                : Optional.of(values.apply(first).followedBy(values.apply(later)));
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
                Forecast.changed(efficiency, change),
                gridMaxKw == null ? null : change.apply(gridMaxKw),
                gridKgPerKwh == null ? null : change.apply(gridKgPerKwh));
    }
}
