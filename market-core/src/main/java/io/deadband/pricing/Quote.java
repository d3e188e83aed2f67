package io.deadband.pricing;

import io.deadband.market.Tariff;
import io.deadband.solver.Basis;

/**
 * The prices that the operator would offer.
 *
 * @param gapPercent how much better, at most, any other tariff is in the model
 * @param seconds the time taken to build and solve the model
 * @param basis for the next pricing to start from
 */
public record Quote(Tariff tariff, double gapPercent, double seconds, Basis basis) {}
