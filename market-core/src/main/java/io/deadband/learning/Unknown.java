package io.deadband.learning;

import io.deadband.market.Hourly;
import io.deadband.market.Series;
import io.deadband.market.Slots;

/**
 * A quantity to estimate, with what is believed of it before any reading. It has a value at each of some evenly spaced times of
 * day, its knots, and is interpolated between them.
 *
 * @param doubt the standard deviation of its daily mean around the guess
 * @param spread a first guess at the standard deviation of the knots around that mean, which the readings then correct
 */
record Unknown(double guess, double doubt, int knots, double spread) {

    /** One that is the same all day. */
    static Unknown constant(double guess, double doubt) {
        return new Unknown(guess, doubt, 1, doubt);
    }

    /** The value in each slot, from the values at the knots. Slots of one local hour are alike. */
    Series over(Slots slots, double[] atKnots) {
        return Series.tabulate(slots.count(), slot -> {
            double place = slots.hour(slot) * knots / (double) Hourly.HOURS;
            int before = (int) place;
            return atKnots[before] + (place - before) * (atKnots[(before + 1) % knots] - atKnots[before]);
        });
    }
}
