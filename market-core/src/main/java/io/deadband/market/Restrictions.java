package io.deadband.market;

import org.jspecify.annotations.Nullable;

/**
 * What sets a fleet or a battery apart from a load that may respond at any hour, without limit or loss.
 *
 * @param hourlyRate the largest response in each local hour, as a part of the baseline; null if it is always the same
 * @param maxKwh the most that the day's positive response may add up to; null for no limit
 * @param efficiency of a shift: the kWh moved out for each kWh moved in
 */
public record Restrictions(
        @Nullable Hourly hourlyRate, @Nullable Double maxKwh, double efficiency) {
    public static final Restrictions NONE = new Restrictions(null, null, 1);

    /** From rates by slot, as events and tables hold them. */
    public static Restrictions of(
            @Nullable Series rateBySlot, Slots slots, @Nullable Double maxKwh, double efficiency) {
        return new Restrictions(rateBySlot == null ? null : Hourly.of(rateBySlot, slots), maxKwh, efficiency);
    }

    /** Null if the rate is always the same. */
    public @Nullable Series ratesOver(Slots slots) {
        return hourlyRate == null ? null : hourlyRate.over(slots);
    }

    /** The largest response in each slot. */
    public Series capKw(Series baselineKw, double maxRate, Slots slots) {
        return hourlyRate == null
                ? baselineKw.times(maxRate)
                : Series.tabulate(
                        slots.count(),
                        slot -> baselineKw.get(slot) * hourlyRate.values().get(slots.hour(slot)));
    }

    /** Whether there is a limit or a loss, which ties the day's slots together. */
    public boolean tiesSlots() {
        return maxKwh != null || efficiency != 1;
    }

    /** Those of a part of the customers. */
    public Restrictions times(double share) {
        return maxKwh == null ? this : new Restrictions(hourlyRate, maxKwh * share, efficiency);
    }

    /** By how many kW a day's shifts take more out than they put back, after losses. */
    public double imbalanceKw(Series kw) {
        return kw.map(value -> value > 0 ? value : efficiency * value).sum();
    }

    /** What counts toward {@code maxKwh}. */
    public static double positiveKwh(Series kw, double slotHours) {
        return slotHours * kw.map(value -> Math.max(0, value)).sum();
    }

    /** A response that is scaled down, if need be, to keep within {@code maxKwh}. */
    public Series limited(Series kw, double slotHours) {
        double kwh = positiveKwh(kw, slotHours);
        return maxKwh == null || kwh <= maxKwh ? kw : kw.times(maxKwh / kwh);
    }
}
