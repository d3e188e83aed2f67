package io.deadband.revision;

import io.deadband.response.ResponseRules;
import io.deadband.response.ShadowPrices;

/**
 * One slot of one answer, and eq. 10's residual at it, as a part of the cap.
 *
 * @param sample which answer it is from, and so whose pivot applies
 * @param rate the response as a signed part of the cap
 * @param weight less than one for an earlier day
 */
record Observation(int sample, int hour, double gain, double capKw, double rate, double weight) {

    /** A residual with its derivatives, which are eq. 13 and 14 for a dead zone and a logarithm of the slope. */
    record Residual(double value, double byDeadZone, double byLogSlope, double byPivot, double byToll) {
        boolean hasGradient() {
            return byDeadZone != 0;
        }
    }

    /** How many times the linear zone's width a stimulus lies past the dead zone. */
    double depth(double deadZone, double slopeKw, ShadowPrices shadow) {
        return slopeKw / capKw * (Math.max(shadow.outward(gain), shadow.inward(gain)) - deadZone);
    }

    /** How to read a response at either end of its range. */
    record Reading(boolean bothWays, double doubt, double overshoot) {}

    /**
     * A zero or a full response is only an inequality, which has no gradient once it holds. So is a response within
     * {@code doubt} of either, since noise may have moved it from there. {@code overshoot} asks that the inequality
     * hold with room to spare.
     */
    Residual residual(double deadZone, double slopeKw, ShadowPrices shadow, Reading reading) {
        double size = Math.abs(rate);
        double rounding = Math.min(0.01, ResponseRules.ROUNDING_KW / capKw);
        boolean mayBeZero = size <= reading.doubt();
        boolean mayBeFull = size >= 1 - reading.doubt() - rounding;
        double side = !reading.bothWays()
                ? 1
                : Math.copySign(1, mayBeZero ? shadow.outward(gain) - shadow.inward(gain) : rate);
        double slope = slopeKw / capKw;
        double line = slope * ((side > 0 ? shadow.outward(gain) : shadow.inward(gain)) - deadZone);
        double predicted = line + (mayBeZero ? reading.overshoot() : 0) - (mayBeFull ? reading.overshoot() : 0);
        if (mayBeZero && predicted <= 0) {
            return new Residual(-side * rate, 0, 0, 0, 0);
        }
        if (mayBeFull && predicted >= 1) {
            return new Residual(1 - side * rate, 0, 0, 0, 0);
        }
        return new Residual(
                predicted - side * rate,
                -slope,
                line,
                side > 0 ? -slope : shadow.efficiency() * slope,
                side > 0 ? -slope : 0);
    }
}
