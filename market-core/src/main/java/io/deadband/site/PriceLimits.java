package io.deadband.site;

import io.deadband.internal.Buildable;
import io.deadband.market.Hourly;

/**
 * What the operator may charge and pay for one carrier (eq. 34).
 *
 * @param reference the tariff that customers would pay without the market
 */
@Buildable
public record PriceLimits(
        double min, double max, double meanMax, double incentiveMin, double incentiveMax, Hourly reference) {}
