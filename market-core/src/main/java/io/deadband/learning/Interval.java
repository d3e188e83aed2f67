package io.deadband.learning;

/** An estimate, and the range that holds it in 95% of resamples. */
public record Interval(double value, double low, double high) {

    public Interval times(double factor) {
        return new Interval(
                factor * value, Math.min(factor * low, factor * high), Math.max(factor * low, factor * high));
    }
}
