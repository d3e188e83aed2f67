package io.deadband.solver;

import io.deadband.market.Series;
import java.util.List;

/** A value for every variable of a program. */
public final class Solution {
    private final double[] values;

    /** Takes the values in the order of the program's variables. */
    public Solution(double[] values) {
        this.values = values.clone();
    }

    public double of(Variable variable) {
        return values[variable.index()];
    }

    public double of(Sum sum) {
        double value = sum.constant();
        for (int term = 0; term < sum.size(); term++) {
            value += sum.coefficient(term) * values[sum.index(term)];
        }
        return value;
    }

    public Series of(List<Variable> bySlot) {
        return Series.tabulate(bySlot.size(), slot -> of(bySlot.get(slot)));
    }
}
