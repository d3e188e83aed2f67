package io.deadband.revision;

import io.deadband.response.Curve;
import io.deadband.response.ResponseRules;

/**
 * The paper's least squares for one programme in one slot, with rates in percentage points:
 *
 * <pre>
 * M           = maxRate * (stimulus - deadZone) - rate * (saturation - deadZone)    eq. 15
 * deadZone   += stepSize * M * (maxRate - rate)                                     eq. 13 and 16
 * saturation += stepSize * M * rate                                                 eq. 14 and 17
 * </pre>
 *
 * @param stimulus the size of the stimulus at which the aggregator answered
 */
record PaperResidual(double stimulus, double ratePercent, double maxRatePercent) {

    /** Reads a response. One against its stimulus, which no curve can give, counts as none. */
    static PaperResidual of(double stimulus, double responseKw, double capKw, double maxRate) {
        double part = Math.max(0, Math.signum(stimulus == 0 ? 1 : stimulus) * responseKw / capKw);
        boolean full = part >= 1 - Math.min(0.01, ResponseRules.ROUNDING_KW / capKw);
        return new PaperResidual(Math.abs(stimulus), 100 * maxRate * (full ? 1 : part), 100 * maxRate);
    }

    /** M, whose square is eq. 10. A zero or a full response is only an inequality, and leaves none once it holds. */
    double at(Curve curve) {
        double residual =
                maxRatePercent * (stimulus - curve.deadZone()) - ratePercent * (curve.saturation() - curve.deadZone());
        if (ratePercent == 0) {
            return Math.max(0, residual);
        }
        return ratePercent == maxRatePercent ? Math.min(0, residual) : residual;
    }

    /** One step, which keeps the dead zone above zero and below saturation (eq. 1) by a margin. */
    Curve descend(Curve curve, double stepSize, double margin) {
        double move = stepSize * at(curve);
        if (move == 0) {
            return curve;
        }
        double deadZone = curve.deadZone() + move * (maxRatePercent - ratePercent);
        double saturation = curve.saturation() + move * ratePercent;
        deadZone = Math.max(margin, Math.min(deadZone, (deadZone + saturation - margin) / 2));
        return new Curve(deadZone, Math.max(saturation, deadZone + margin), curve.capKw());
    }
}
