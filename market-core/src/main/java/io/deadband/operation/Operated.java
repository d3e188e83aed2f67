package io.deadband.operation;

import io.deadband.plant.Dispatch;
import io.deadband.site.Forecast;

/**
 * The past slots of a day as the plant is taken to have run them: as near to its set points as the measured load allowed.
 *
 * @param served the loads, sun and wind of those slots, as measured
 * @param plantCost of those slots and of the plan for the rest of the day, net of export
 */
public record Operated(Forecast served, Dispatch dispatch, double plantCost) {}
