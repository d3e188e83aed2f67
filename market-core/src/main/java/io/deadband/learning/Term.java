package io.deadband.learning;

import io.deadband.market.Series;
import java.util.List;

/** One reason why readings differ from the baseline, such as a programme. The effects of all terms add up. */
interface Term<D extends Evidence> {

    List<Unknown> unknowns();

    /**
     * What this term adds to a day's {@link Evidence#deviations()}.
     *
     * @param values of each unknown, by slot
     */
    double[][] effect(D day, List<Series> values);

    /** Whether a slot's effect depends on that slot's values alone. Derivatives are then much cheaper. */
    boolean isSlotwise();

    /** Whether the effect can be flat in the unknowns, as in a dead zone, so that a descent may stop far from the best fit. */
    boolean hasPlateaus();
}
