package io.deadband.pricing;

import io.deadband.market.Programme;
import io.deadband.solver.Program;
import io.deadband.solver.Sum;

/** The expected response of one pool to the tariff, in every slot. */
sealed interface PoolModel permits PlainPoolModel, TiedPoolModel {
    Programme programme();

    Sum responseKw(int slot);

    /** Adds what ties its slots together, and its choices. */
    void constrain(Program program);
}
