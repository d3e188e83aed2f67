package io.deadband.learning;

import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** How a day's predicted readings change with each knot. They are found by differences, so a term need only predict. */
final class Derivatives {

    /** The step of a difference, as a part of the unknown's doubt. */
    private static final double STEP = 0.003;

    private Derivatives() {}

    /** By knot, in the order of {@link Fit#numbers()}, and then by meter and slot. */
    static <D extends Evidence> List<double[][]> of(Fit<D> fit, D day) {
        List<double[][]> derivatives = new ArrayList<>();
        Slots slots = day.slots();
        for (int index = 0; index < fit.terms().size(); index++) {
            Term<D> term = fit.terms().get(index);
            List<Series> values = fit.values(index, slots);
            double[][] effect = term.effect(day, values);
            for (int unknown = 0; unknown < values.size(); unknown++) {
                Knots knots = fit.knots(index).get(unknown);
                Function<Series, double[][]> along = along(term, day, values, unknown, effect);
                double[][] whole = term.isSlotwise() ? along.apply(Series.constant(slots.count(), 1)) : null;
                for (int knot = 0; knot < knots.count(); knot++) {
                    Series reach = knots.reach(slots, knot);
                    derivatives.add(whole == null ? along.apply(reach) : times(whole, reach));
                }
            }
        }
        return derivatives;
    }

    /** The derivative of a term's effect when one unknown moves in a direction, which is given by slot. */
    private static <D extends Evidence> Function<Series, double[][]> along(
            Term<D> term, D day, List<Series> values, int unknown, double[][] effect) {
        double step = STEP * term.unknowns().get(unknown).doubt();
        Series perStep = Series.constant(day.slots().count(), 1 / step);
        return direction -> {
            List<Series> moved = new ArrayList<>(values);
            moved.set(unknown, values.get(unknown).plus(direction.times(step)));
            return times(Residuals.plus(term.effect(day, moved), -1, effect), perStep);
        };
    }

    private static double[][] times(double[][] values, Series factors) {
        double[][] product = new double[values.length][factors.size()];
        for (int meter = 0; meter < product.length; meter++) {
            for (int slot = 0; slot < factors.size(); slot++) {
                product[meter][slot] = values[meter][slot] * factors.get(slot);
            }
        }
        return product;
    }
}
