package io.deadband.plant;

/** When a plan is made, which decides how it may depart from the load. */
enum PlanningMode {
    /** The day before. The load is served, as far as the site has no price for leaving it, or there is no plan. */
    DAY_AHEAD,
    /** The first slot is being run. Load may go unserved and output may be spilt, each at a penalty. */
    UNDER_WAY,
    /**
     * The same, where that found no plan or one that spills. A plan always exists: a store may sink below its lowest level by
     * its own loss, and need not be emptied. Spill weighs more than any load that it could serve.
     */
    LAST_RESORT;

    boolean isUnderWay() {
        return this != DAY_AHEAD;
    }
}
