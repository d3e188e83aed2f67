package io.deadband.response;

import static java.util.Objects.requireNonNullElse;

import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * What ties a customer's slots together, as prices. A positive response answers to {@code gain - pivot - toll}, and a
 * negative one to {@code efficiency * pivot - gain}. So an energy limit or a loss needs no curve of its own.
 *
 * @param pivot what a kWh that has been moved in is worth, such that the day's shifts balance; zero for other programmes
 * @param toll what a kWh of the day's limit is worth; zero while the limit is not reached
 */
public record ShadowPrices(double pivot, double toll, double efficiency) {
    private static final int HALVINGS = 46;

    /** Those at which a day's response keeps its restrictions. */
    public static ShadowPrices of(
            Programme programme, Pivot.Shift curves, Series gain, Restrictions restrictions, double slotHours) {
        boolean isShift = programme.kind() == Programme.Kind.SHIFT;
        if (!restrictions.tiesSlots()) {
            return new ShadowPrices(isShift ? Pivot.of(gain, curves) : 0, 0, 1);
        }
        double efficiency = restrictions.efficiency();
        double reach = gain.map(Math::abs).max() / efficiency;
        DoubleFunction<ShadowPrices> balanced = toll -> new ShadowPrices(
                isShift
                        ? root(
                                -reach,
                                reach,
                                pivot -> restrictions.imbalanceKw(
                                        new ShadowPrices(pivot, toll, efficiency).kw(programme, curves, gain)))
                        : 0,
                toll,
                efficiency);
        double maxKwh = requireNonNullElse(restrictions.maxKwh(), Double.POSITIVE_INFINITY);
        DoubleUnaryOperator excessKwh =
                toll -> Restrictions.positiveKwh(balanced.apply(toll).kw(programme, curves, gain), slotHours) - maxKwh;
        return balanced.apply(excessKwh.applyAsDouble(0) > 0 ? root(0, 2 * reach, excessKwh) : 0);
    }

    /** Where a falling function reaches zero, or just past that. */
    private static double root(double from, double to, DoubleUnaryOperator falling) {
        double low = from;
        double high = to;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            double value = falling.applyAsDouble(middle);
            if (value == 0) {
                return middle;
            }
            low = value > 0 ? middle : low;
            high = value > 0 ? high : middle;
        }
        return high;
    }

    /** The stimulus of a positive response. */
    public double outward(double gain) {
        return gain - pivot - toll;
    }

    /** The stimulus of a negative one. */
    public double inward(double gain) {
        return efficiency * pivot - gain;
    }

    /** The stimulus of whichever direction has one, with its sign. */
    public double stimulus(Programme programme, double gain) {
        return programme.goesBothWays() ? Math.max(0, outward(gain)) - Math.max(0, inward(gain)) : outward(gain);
    }

    Series kw(Programme programme, Pivot.Shift curves, Series gain) {
        return Series.tabulate(
                gain.size(),
                slot -> curves.kw(slot, Math.max(0, outward(gain.get(slot))))
                        - (programme.goesBothWays() ? curves.kw(slot, Math.max(0, inward(gain.get(slot)))) : 0));
    }
}
