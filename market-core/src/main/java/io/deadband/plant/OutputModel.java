package io.deadband.plant;

import io.deadband.solver.Solution;
import io.deadband.solver.Variable;
import java.util.BitSet;
import java.util.List;

/** What limits a converter's output: a schedule that is given, or one that is still to be chosen. */
interface OutputModel {

    List<Variable> outputKw();

    /** The slots in which the unit is on. */
    BitSet schedule(Solution solution);
}
