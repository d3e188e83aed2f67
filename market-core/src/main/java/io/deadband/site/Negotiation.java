package io.deadband.site;

import io.deadband.internal.Buildable;

/**
 * How long a clearing goes on.
 *
 * @param pricingGapPercent the proven gap at which the search for one round's prices stops
 * @param pricingTimeLimitSeconds the time after which that search returns the best plan found
 */
@Buildable
public record Negotiation(
        int maxRounds,
        double roundDeadlineSeconds,
        double mapeTolerancePercent,
        double pricingGapPercent,
        double pricingTimeLimitSeconds) {

    public static final Negotiation DEFAULT = new Negotiation(8, 60, 0.02, 0.5, 20);
}
