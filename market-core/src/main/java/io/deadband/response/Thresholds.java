package io.deadband.response;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the operator believes of one aggregator's programme, by slot.
 *
 * @param slopeKw the kW of response for each unit of stimulus in the linear zone, or null until answers have shown
 *     it. With it the saturation threshold follows the baseline from day to day.
 * @param fit null unless they were fitted to answers
 */
public record Thresholds(
        Series deadZone,
        Series saturation,
        @Nullable Series slopeKw,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Fit fit) {
    /** The narrowest linear zone, as a part of the dead zone. It keeps the thresholds apart in a slot with no load. */
    private static final double NARROWEST = 1e-6;

    public Thresholds {
        for (int slot = 0; slot < deadZone.size(); slot++) {
            if (!(0 <= deadZone.get(slot) && deadZone.get(slot) < saturation.get(slot))) {
                throw new IllegalArgumentException("slot " + slot + " has the dead zone " + deadZone.get(slot)
                        + " and the saturation " + saturation.get(slot));
            }
        }
    }

    public Thresholds(Series deadZone, Series saturation, @Nullable Series slopeKw) {
        this(deadZone, saturation, slopeKw, null);
    }

    public Thresholds with(@Nullable Fit other) {
        return new Thresholds(deadZone, saturation, slopeKw, other);
    }

    boolean isUnfitted() {
        return fit != null && fit.allOrNothing();
    }

    /** See {@link Fit#blocks()}. */
    public List<KnownBlock> blocks() {
        return fit == null ? List.of() : fit.blocks();
    }

    public static Thresholds constant(Slots slots, double deadZone, double saturation) {
        return new Thresholds(
                Series.constant(slots.count(), deadZone), Series.constant(slots.count(), saturation), null);
    }

    /** Thresholds whose linear zone rises at a slope until it reaches each slot's cap. */
    public static Thresholds sloped(Series deadZone, Series slopeKw, Series capKw) {
        return new Thresholds(
                deadZone,
                Series.tabulate(
                        capKw.size(),
                        slot -> deadZone.get(slot)
                                + Math.max(
                                        capKw.get(slot) / slopeKw.get(slot),
                                        NARROWEST * deadZone.get(slot) + Double.MIN_NORMAL)),
                slopeKw);
    }

    /** These thresholds on another day, matched by local time of day. */
    public Thresholds carried(Slots from, Slots to, Series capKw) {
        int[] source = IntStream.range(0, to.count())
                .map(slot -> from.matching(to, slot))
                .toArray();
        UnaryOperator<Series> carry = series -> Series.tabulate(source.length, slot -> series.get(source[slot]));
        return slopeKw == null
                ? new Thresholds(carry.apply(deadZone), carry.apply(saturation), null)
                : sloped(carry.apply(deadZone), carry.apply(slopeKw), capKw)
                        .with(fit == null ? null : fit.onTheNextDay());
    }

    public List<Curve> curves(Series capKw) {
        return IntStream.range(0, capKw.size())
                .mapToObj(slot -> new Curve(deadZone.get(slot), saturation.get(slot), capKw.get(slot)))
                .toList();
    }
}
