package io.deadband.market;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** An immutable row of finite numbers, one for each slot. */
public final class Series {
    private final double[] values;

    private Series(double[] owned) {
        for (int slot = 0; slot < owned.length; slot++) {
            if (!Double.isFinite(owned[slot])) {
                throw new IllegalArgumentException("slot " + slot + " is " + owned[slot] + ", not a finite number");
            }
            owned[slot] += 0.0; // Turns -0.0 into 0.0.
        }
        this.values = owned;
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static Series of(double... values) {
        return new Series(values.clone());
    }

    public static Series tabulate(int size, IntToDoubleFunction value) {
        double[] values = new double[size];
        Arrays.setAll(values, value);
        return new Series(values);
    }

    public static Series constant(int size, double value) {
        return tabulate(size, slot -> value);
    }

    public static Series zeros(int size) {
        return new Series(new double[size]);
    }

    public int size() {
        return values.length;
    }

    public double get(int slot) {
        return values[slot];
    }

    public Series map(DoubleUnaryOperator change) {
        return tabulate(size(), slot -> change.applyAsDouble(values[slot]));
    }

    /** See {@link #zeroIfTiny(double)}. */
    public Series zeroIfTiny() {
        return map(Series::zeroIfTiny);
    }

    /** Zero for a value so small that a product with it could underflow, which is an error in SQL. */
    public static double zeroIfTiny(double value) {
        return Math.abs(value) < 1e-100 ? 0 : value;
    }

    /** The values from one slot up to, but not including, another. */
    public Series between(int from, int to) {
        return new Series(Arrays.copyOfRange(values, from, to));
    }

    public Series followedBy(Series later) {
        return tabulate(size() + later.size(), slot -> slot < size() ? values[slot] : later.values[slot - size()]);
    }

    /** This series, with the values of a shorter one in its first slots. */
    public Series startingWith(Series first) {
        return first.followedBy(between(first.size(), size()));
    }

    public Series plus(Series other) {
        return tabulate(size(), slot -> values[slot] + other.values[slot]);
    }

    public Series minus(Series other) {
        return tabulate(size(), slot -> values[slot] - other.values[slot]);
    }

    public Series times(double factor) {
        return map(value -> value * factor);
    }

    public double dot(Series other) {
        double sum = 0;
        for (int slot = 0; slot < values.length; slot++) {
            sum += values[slot] * other.values[slot];
        }
        return sum;
    }

    public double sum() {
        return stream().sum();
    }

    public double mean() {
        return sum() / size();
    }

    public double min() {
        return stream().min().orElseThrow();
    }

    public double max() {
        return stream().max().orElseThrow();
    }

    public DoubleStream stream() {
        return Arrays.stream(values);
    }

    @JsonValue
    public double[] toArray() {
        return values.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Series series && Arrays.equals(values, series.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
