package io.deadband.site;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.internal.Buildable;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.time.YearMonth;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The plant between two slots, or as much of it as is known. Maps are by unit name.
 *
 * @param peakKw the month's highest import so far
 * @param demandPeaksKw for each of the site's {@code demand_charges}, by its name, the highest import within its hours in each
 *     month that has begun
 */
@Buildable
public record PlantState(
        Map<String, Double> levelsKwh,
        Map<String, ConverterState> converters,
        @Nullable Double peakKw,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, SortedMap<YearMonth, Double>> demandPeaksKw) {

    public PlantState {
        levelsKwh = sorted(levelsKwh);
        converters = sorted(converters);
        demandPeaksKw = sorted(Forecast.changed(sorted(demandPeaksKw), PlantState::sorted));
    }

    /** @deprecated Use {@link PlantStateBuilder}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public PlantState(Map<String, Double> levelsKwh, Map<String, ConverterState> converters, @Nullable Double peakKw) {
        this(levelsKwh, converters, peakKw, Map.of());
    }

    /** A state that tells only of some units. */
    public static PlantState ofUnits(Map<String, Double> levelsKwh, Map<String, ConverterState> converters) {
        return new PlantState(levelsKwh, converters, null, Map.of());
    }

    /** The state that the site's file gives, for every unit. Only a rolling site keeps a peak. */
    public static PlantState initial(Site site) {
        Map<String, Double> levelsKwh = new TreeMap<>();
        Map<String, ConverterState> converters = new TreeMap<>();
        for (Unit unit : site.plant()) {
            unit.accept(
                    converter -> converters.put(
                            unit.name(), requireNonNullElse(converter.initial(), ConverterState.UNKNOWN)),
                    store -> levelsKwh.put(
                            unit.name(),
                            requireNonNullElse(store.initialLevel(), store.minLevel()) * store.capacityKwh()));
        }
        Rolling rolling = site.terms().rolling();
        return rolling == null
                ? ofUnits(levelsKwh, converters)
                : new PlantState(
                        levelsKwh,
                        converters,
                        rolling.initialPeakKw(),
                        rolling.demandCharges().stream()
                                .collect(Collectors.toMap(DemandCharge::name, DemandCharge::initialPeaksKw)));
    }

    /** This state with what a later one knows of the same things. Units and charges that only the later one has are left out. */
    public PlantState updatedBy(@Nullable PlantState later) {
        if (later == null) {
            return this;
        }
        Map<String, SortedMap<YearMonth, Double>> peaksKw = new TreeMap<>(demandPeaksKw);
        peaksKw.replaceAll((charge, known) -> {
            SortedMap<YearMonth, Double> all = new TreeMap<>(known);
            all.putAll(later.peaksOf(charge));
            return all;
        });
        return new PlantState(
                updated(levelsKwh, later.levelsKwh),
                updated(converters, later.converters),
                peakKw == null || later.peakKw == null ? peakKw : later.peakKw,
                peaksKw);
    }

    /** This state with the peaks that some slots of import leave. The plain peak is that of the slots' own month. */
    public PlantState afterImport(Site site, Slots slots, Series importKw) {
        Rolling rolling = site.terms().rolling();
        if (rolling == null || peakKw == null) {
            return this;
        }
        return new PlantState(
                levelsKwh,
                converters,
                Math.max(peakKw, importKw.max()),
                rolling.demandCharges().stream()
                        .collect(Collectors.toMap(
                                DemandCharge::name,
                                charge -> charge.peaksAfter(peaksOf(charge.name()), slots, importKw))));
    }

    /** The same with every peak changed. */
    public PlantState withPeaks(UnaryOperator<Double> change) {
        return new PlantState(
                levelsKwh,
                converters,
                peakKw == null ? null : change.apply(peakKw),
                Forecast.changed(demandPeaksKw, byMonth -> sorted(Forecast.changed(byMonth, change))));
    }

    public PlantState withPeakKw(double other) {
        return PlantStateBuilder.builder(this).peakKw(other).build();
    }

    /** The peaks of one of {@link Rolling#allCharges}, by month, where this is a state during {@code now}. */
    public SortedMap<YearMonth, Double> peaksKw(DemandCharge charge, YearMonth now) {
        return charge.name().equals(Rolling.PLAIN_CHARGE)
                ? sorted(Map.of(now, requireNonNullElse(peakKw, 0.0)))
                : peaksOf(charge.name());
    }

    private SortedMap<YearMonth, Double> peaksOf(String charge) {
        return demandPeaksKw.getOrDefault(charge, Collections.emptySortedMap());
    }

    public double of(Storage store) {
        return requireNonNull(levelsKwh.get(store.name()), store::name);
    }

    public ConverterState of(Converter converter) {
        return requireNonNull(converters.get(converter.name()), converter::name);
    }

    private static <K, V> SortedMap<K, V> sorted(@Nullable Map<K, V> values) {
        return values == null ? Collections.emptySortedMap() : Collections.unmodifiableSortedMap(new TreeMap<>(values));
    }

    private static <T> Map<String, T> updated(Map<String, T> known, Map<String, T> later) {
        Map<String, T> values = new TreeMap<>(known);
        values.replaceAll(later::getOrDefault);
        return values;
    }
}
