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
    static Sum extraFallKw(Ledger ledger, OperatingRules rules, int slot, Variable outputKw) {
        if (rules.deratingKw(slot) == 0) {
            return new Sum();
        }
        double capacityKw = rules.capacityKw.get(slot);
        Variable fallKw = ledger.power(0, rules.deratingKw(slot));
        Variable spareKw = ledger.power(0, capacityKw);
        ledger.program.requireEqual(Sum.of(outputKw).add(1, spareKw), capacityKw);
        OneWay.require(ledger.program, List.of(spareKw), List.of(fallKw), OneWay::larger);
        return Sum.of(fallKw);
    }
}
