package io.deadband.response;

import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import java.util.List;

/**
 * The three-zone response of one programme in one slot (eq. 2): nothing up to the dead zone, linear up to saturation, flat beyond.
 */
public record Curve(double deadZone, double saturation, double capKw) {

    /** The response to a stimulus, with the stimulus's sign. */
    public double at(double stimulus) {
        double size = Math.abs(stimulus);
        if (size <= deadZone) {
            return 0;
        }
        return Math.copySign(
                size >= saturation ? capKw : capKw * (size - deadZone) / (saturation - deadZone), stimulus);
    }

    /** The responses of a day's curves to their stimuli. Curtailment ignores a negative stimulus. */
    public static Series respond(Programme programme, List<Curve> curves, Series stimuli) {
        return Series.tabulate(
                curves.size(),
                slot -> curves.get(slot)
                        .at(programme.goesBothWays() ? stimuli.get(slot) : Math.max(0, stimuli.get(slot))));
    }

    /** The responses that serve a customer best: shifts are judged against the price at which they sum to zero. */
    public static Series respondToGain(Programme programme, List<Curve> curves, Series gain) {
        return respondToGain(programme, curves, gain, Restrictions.NONE, 1);
    }

    /** The same within an energy limit, and with losses. */
    public static Series respondToGain(
            Programme programme, List<Curve> curves, Series gain, Restrictions restrictions, double slotHours) {
        Pivot.Shift kw = (slot, stimulus) -> curves.get(slot).at(stimulus);
        return ShadowPrices.of(programme, kw, gain, restrictions, slotHours).kw(programme, kw, gain);
    }

    /** What a response costs the customers for an hour, if their gain is the stimulus: the area to the curve's left. */
    public double discomfort(double kw) {
        return capKw <= 0 ? 0 : Math.abs(kw) * (deadZone + Math.abs(kw) * (saturation - deadZone) / (2 * capKw));
    }
}
