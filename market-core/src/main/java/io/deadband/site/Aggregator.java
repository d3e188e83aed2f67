package io.deadband.site;

import io.deadband.market.Programme;
import java.util.Map;

/**
 * What the operator knows of an aggregator.
 *
 * @param share its part of the site's load
 * @param programmes the programmes that it offers
 */
public record Aggregator(String id, double share, Map<Programme, Terms> programmes) {

    public Aggregator {
        programmes = Programme.ordered(programmes);
    }

    /**
     * The most that a programme may move, as a part of the baseline, and the operator's first guess at its thresholds.
     * For curtailment the guess is in terms of the incentive alone.
     */
    public record Terms(double maxRate, double deadZone, double saturation) {}
}
