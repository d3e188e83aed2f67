package io.deadband.study.learning;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.deadband.learning.Shape;
import io.deadband.learning.Side;
import io.deadband.learning.SideFinding;
import io.deadband.market.Programme;
import java.util.List;
import java.util.Optional;

/**
 * A programme's terms for {@code site.yaml}, where a history locates a dead zone.
 *
 * @param saturationSeen if not, {@code saturation} and {@code maxRate} are those of the furthest prices, and the true ones may be larger
 */
public record FirstGuess(
        Programme programme, double maxRate, double deadZone, double saturation, boolean saturationSeen) {

    /**
     * Customers who use more at low prices are taken to shift, and those who only save at high ones to curtail. The thresholds are
     * those above the usual price if they are known.
     */
    static Optional<FirstGuess> of(List<SideFinding> sides) {
        boolean shifts = sides.stream().anyMatch(side -> side.side() == Side.BELOW && side.shape() != null);
        for (SideFinding side : sides) {
            Shape shape = side.shape();
            if (shape != null && shape.deadZoneKnown() && shape.rate() > 0) {
                double saturation = shape.saturationKnown() ? shape.saturation().value() : side.reach();
                // Rounding must leave the two apart.
                if (saturation > 1.02 * shape.deadZone().value()) {
                    return Optional.of(new FirstGuess(
                            shifts ? Programme.SHIFT_ELECTRICITY : Programme.CURTAIL_ELECTRICITY,
                            Math.min(1, shape.rate()),
                            shape.deadZone().value(),
                            saturation,
                            shape.saturationKnown()));
                }
            }
        }
        return Optional.empty();
    }

    /** A line for an aggregator's {@code programmes}. */
    @JsonProperty
    public String yaml() {
        return programme + ": {max_rate: " + Conclusions.number(maxRate) + ", dead_zone: "
                + Conclusions.number(deadZone)
                + ", saturation: " + Conclusions.number(saturation) + "}"
                + (saturationSeen
                        ? ""
                        : "  # max_rate and saturation may be larger: no price showed where the response ends");
    }
}
