package io.deadband.learning;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable row of numbers, one for each slot, with NaN where there is none. */
public final class PartialSeries {

    private final double[] values;

    private PartialSeries(double[] owned) {
        values = owned;
    }

    /** A value that is not finite counts as missing. */
    public static PartialSeries tabulate(int size, IntToDoubleFunction value) {
        return new PartialSeries(IntStream.range(0, size)
                .mapToDouble(value)
                .map(own -> Double.isFinite(own) ? own : Double.NaN)
                .toArray());
    }

    public static PartialSeries missing(int size) {
        return tabulate(size, slot -> Double.NaN);
    }

    public int size() {
        return values.length;
    }

    public boolean has(int slot) {
        return !Double.isNaN(values[slot]);
    }

    public double get(int slot) {
        return values[slot];
    }

    /** The values that there are. */
    public DoubleStream present() {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value));
    }

    public boolean isEmpty() {
        return present().findAny().isEmpty();
    }

    public PartialSeries map(DoubleUnaryOperator change) {
        return tabulate(size(), slot -> has(slot) ? change.applyAsDouble(values[slot]) : Double.NaN);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PartialSeries series && Arrays.equals(values, series.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }
}
