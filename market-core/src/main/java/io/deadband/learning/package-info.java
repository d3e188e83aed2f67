/**
 * Learns how customers respond to prices from their meters alone. One {@link io.deadband.learning.Estimator} serves the market's
 * aggregators who never answer, through {@link io.deadband.learning.MeterLearner}, and a history of prices and loads.
 */
package io.deadband.learning;
