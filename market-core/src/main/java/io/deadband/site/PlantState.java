package io.deadband.site;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The plant between two slots, or as much of it as is known. Maps are by unit name.
 *
 * @param peakKw the month's highest import so far
 */
public record PlantState(
        Map<String, Double> levelsKwh,
        Map<String, ConverterState> converters,
        @Nullable Double peakKw) {

    public PlantState {
        levelsKwh = Collections.unmodifiableMap(new TreeMap<>(levelsKwh));
        converters = Collections.unmodifiableMap(new TreeMap<>(converters));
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
        return new PlantState(levelsKwh, converters, rolling == null ? null : Double.valueOf(rolling.initialPeakKw()));
    }

    /** This state with what a later one knows of the same things. Units that only the later one has are left out. */
    public PlantState updatedBy(@Nullable PlantState later) {
        if (later == null) {
            return this;
        }
        return new PlantState(
                updated(levelsKwh, later.levelsKwh),
                updated(converters, later.converters),
                peakKw == null || later.peakKw == null ? peakKw : later.peakKw);
    }

    public PlantState withPeakKw(double other) {
        return new PlantState(levelsKwh, converters, other);
    }

    public double of(Storage store) {
        return requireNonNull(levelsKwh.get(store.name()), store::name);
    }

    public ConverterState of(Converter converter) {
        return requireNonNull(converters.get(converter.name()), converter::name);
    }

    private static <T> Map<String, T> updated(Map<String, T> known, Map<String, T> later) {
        Map<String, T> values = new TreeMap<>(known);
        values.replaceAll(later::getOrDefault);
        return values;
    }
}
