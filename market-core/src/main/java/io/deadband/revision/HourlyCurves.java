package io.deadband.revision;

import io.deadband.market.Hourly;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Curve;
import io.deadband.response.Thresholds;
import java.util.List;
import java.util.Objects;

/** One programme's dead zone and slope for each local hour. With a slot's cap they give that slot's curve. */
record HourlyCurves(Series deadZone, Series slopeKw) {

    /** Takes each hour from a slot of that hour. Thresholds that never saw an answer take the slope of the mean cap. */
    static HourlyCurves of(Thresholds thresholds, Slots slots, Series capKw) {
        int[] slotOfHour = new int[Hourly.HOURS];
        for (int slot = slots.count() - 1; slot >= 0; slot--) {
            slotOfHour[slots.hour(slot)] = slot;
        }
        Series slopeKw = Objects.requireNonNullElseGet(
                thresholds.slopeKw(),
                () -> thresholds.saturation().minus(thresholds.deadZone()).map(width -> capKw.mean() / width));
        return new HourlyCurves(
                Series.tabulate(Hourly.HOURS, hour -> thresholds.deadZone().get(slotOfHour[hour])),
                Series.tabulate(Hourly.HOURS, hour -> slopeKw.get(slotOfHour[hour])));
    }

    Thresholds over(Slots slots, Series capKw) {
        return Thresholds.sloped(new Hourly(deadZone).over(slots), new Hourly(slopeKw).over(slots), capKw);
    }

    List<Curve> curves(Sample sample) {
        return over(sample.slots(), sample.capKw()).curves(sample.capKw());
    }

    /** By how much these curves miss the samples: the root mean square over slots where either moves, as a part of the cap. */
    double misfit(Programme programme, List<Sample> samples) {
        double squares = 0;
        int count = 0;
        for (Sample sample : samples) {
            Series expectedKw = sample.responseOf(programme, curves(sample));
            for (int slot = 0; slot < expectedKw.size(); slot++) {
                double missKw = expectedKw.get(slot) - sample.responseKw().get(slot);
                if (sample.capKw().get(slot) > 0
                        && (sample.isOnSlope(slot)
                                || Math.abs(missKw) > 1e-9 * sample.capKw().get(slot))) {
                    squares += Math.pow(missKw / sample.capKw().get(slot), 2);
                    count++;
                }
            }
        }
        return Math.sqrt(squares / Math.max(1, count));
    }
}
