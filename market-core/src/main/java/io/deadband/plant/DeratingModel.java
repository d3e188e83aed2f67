package io.deadband.plant;

import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.List;

/**
 * A unit whose capacity falls faster than its ramp may fall with it, but no further: either the ramp holds, or
 * {@code output[t] = capacity[t]}.
 */
final class DeratingModel {

    private DeratingModel() {}

    /** By how much the output may fall into a slot beyond its ramp. */
    static Sum extraFallKw(PlantSums sums, OperatingRules rules, int slot, Variable outputKw) {
        if (rules.deratingKw(slot) == 0) {
            return new Sum();
        }
        double capacityKw = rules.capacityKw.get(slot);
        Variable fallKw = sums.power(0, rules.deratingKw(slot));
        Variable spareKw = sums.power(0, capacityKw);
        sums.program.requireEqual(Sum.of(outputKw).add(1, spareKw), capacityKw);
        OneWay.require(sums.program, List.of(spareKw), List.of(fallKw), OneWay::larger);
        return Sum.of(fallKw);
    }
}
