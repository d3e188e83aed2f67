package io.deadband.response;

import io.deadband.market.Programme;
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
        double pivot = programme.kind() == Programme.Kind.SHIFT
                ? Pivot.of(gain, (slot, stimulus) -> curves.get(slot).at(stimulus))
                : 0;
        return respond(programme, curves, gain.map(value -> value - pivot));
    }
}
