package io.deadband.pricing;

import io.deadband.market.Programme;
import io.deadband.solver.Program;
import io.deadband.solver.Sum;

/** The expected response of one pool to the tariff, in every slot. */
sealed interface PoolModel permits BlockModel, PlainPoolModel, TiedPoolModel {
    Programme programme();

    Sum responseKw(int slot);

    /** The money that the response gains its customers over the day, if their gain is the stimulus. */
    Sum gained();

    /** Adds what ties its slots together, and its choices. */
    void constrain(Program program);
}
