package io.deadband.plant;

import io.deadband.site.PlantState;
import io.deadband.solver.Solution;

/** One unit's part of the model. */
interface UnitModel {

    /** How the unit runs through the day. */
    Dispatch.UnitPlan plan(Solution solution);

    /** The unit at the end of the day, as a state that knows nothing else. */
    PlantState closing(Solution solution);
}
