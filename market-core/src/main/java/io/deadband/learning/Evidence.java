package io.deadband.learning;

import io.deadband.market.Slots;

/** One day's readings, as the estimator sees them. */
interface Evidence {

    Slots slots();

    /** For each meter and slot, how far the reading lay above the baseline, as a part of it. NaN where there is nothing to compare. */
    double[][] deviations();
}
