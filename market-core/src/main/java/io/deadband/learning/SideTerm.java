package io.deadband.learning;

import io.deadband.market.Series;
import io.deadband.response.Curve;
import java.util.List;
import java.util.Optional;

/**
 * The response on one side of the usual price, as a three-zone curve. No offer states a cap, so the unknowns are the full response
 * as a part of the baseline, which varies over the day, the dead zone, and the logarithm of the linear zone's width.
 *
 * @param reach about the largest stimulus seen, which sets the scale of the first guesses
 */
record SideTerm(Side side, double reach) implements Term<PriceEvidence> {

    /** It is guessed to be zero, and may come out negative, so that no response is found unless the readings show one. */
    private static final Unknown FULL_RATE = new Unknown(0, 0.15, 12, 0.01);

    /** None if no day had a price on that side. */
    static Optional<SideTerm> of(Side side, List<PriceEvidence> days) {
        double[] stimuli =
                days.stream().flatMapToDouble(day -> day.day().stimuli(side)).toArray();
        // Rounded to a power of two, so that the term is mostly the same from one fit to the next, and can go on from
        // it.
        return stimuli.length == 0
                ? Optional.empty()
                : Optional.of(new SideTerm(
                        side, Math.scalb(1.0, Math.getExponent(Math.sqrt(2) * Quantiles.among(stimuli, 0.95)))));
    }

    /** The curve of one slot, whose cap is a part of the baseline. */
    static Curve curve(List<Series> values, int slot) {
        double deadZone = Math.abs(values.get(1).get(slot));
        return new Curve(
                deadZone,
                deadZone + Math.exp(values.get(2).get(slot)),
                values.get(0).get(slot));
    }

    /** By what part of the baseline each slot's price raises the load. It can at most remove all of it. */
    double[] change(RatedDay day, List<Series> values) {
        double[] change = new double[day.readings().slots().count()];
        for (int slot = 0; slot < change.length; slot++) {
            double stimulus = day.stimulus(side, slot);
            change[slot] = stimulus == 0 ? 0 : Math.max(-1, -side.sign() * rate(curve(values, slot), stimulus));
        }
        return change;
    }

    /** {@link Curve#at} gives its answer the stimulus's sign, whatever that of the cap. */
    static double rate(Curve curve, double stimulus) {
        return Math.copySign(curve.at(stimulus), curve.capKw());
    }

    @Override
    public List<Unknown> unknowns() {
        return List.of(
                FULL_RATE, Unknown.constant(0.1 * reach, 0.2 * reach), Unknown.constant(Math.log(0.6 * reach), 0.6));
    }

    @Override
    public double[][] effect(PriceEvidence day, List<Series> values) {
        return new double[][] {change(day.day(), values)};
    }

    @Override
    public boolean isSlotwise() {
        return true;
    }

    /** The first guess has a gradient over most of the stimuli seen. */
    @Override
    public boolean hasPlateaus() {
        return false;
    }
}
