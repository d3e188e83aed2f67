package io.deadband.plant;

import io.deadband.site.PlantState;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;

/** One unit's part of the model. */
interface UnitModel {

    /** What the control room holds to a plan: a converter's output, or a store's level as the power that fills it in a slot. */
    Sum setPointKw(int slot);

    /** How the unit runs through the day. */
    Dispatch.UnitPlan plan(Solution solution);

    /** The unit at the end of the day, as a state that knows nothing else. */
    PlantState closing(Solution solution);
}
