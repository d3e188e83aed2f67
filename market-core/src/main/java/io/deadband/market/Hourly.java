package io.deadband.market;

/** A value for each of the 24 local hours. Files give it as one number or as 24. */
public record Hourly(Series values) {
    public static final int HOURS = 24;

    public Hourly {
        if (values.size() != HOURS) {
            throw new IllegalArgumentException("needs one number or 24, not " + values.size());
        }
    }

    public static Hourly constant(double value) {
        return new Hourly(Series.constant(HOURS, value));
    }

    /** Takes each hour from its first slot. An hour that the day lacks is zero. */
    public static Hourly of(Series bySlot, Slots slots) {
        double[] values = new double[HOURS];
        for (int slot = slots.count() - 1; slot >= 0; slot--) {
            values[slots.hour(slot)] = bySlot.get(slot);
        }
        return new Hourly(Series.of(values));
    }

    public Series over(Slots slots) {
        return Series.tabulate(slots.count(), slot -> values.get(slots.hour(slot)));
    }
}
