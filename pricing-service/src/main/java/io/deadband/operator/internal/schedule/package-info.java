/** A site that runs by itself: what is due when, its own forecasts and grid prices, and what needs a person. */
package io.deadband.operator.internal.schedule;
