package io.deadband.site;

/**
 * What an aggregator pays for missing its award.
 *
 * @param price for each kWh by which its meter is above or below the award, beyond the tolerance
 */
public record Deviation(double price, double tolerancePercent) {
    public static final Deviation DEFAULT = new Deviation(0, 5);
}
