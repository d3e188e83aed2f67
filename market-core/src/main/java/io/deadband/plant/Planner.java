package io.deadband.plant;

import io.deadband.site.Forecast;
import io.deadband.site.Site;

/** Plans the plant from the slot that is being run. */
@FunctionalInterface
public interface Planner {
    /**
     * The cheapest plan for the loads of some slots and their look-ahead.
     *
     * @param rest the rest of the day, with the plant's state now as its opening
     */
    Operation plan(Site site, Forecast rest, Reserve reserve);
}
