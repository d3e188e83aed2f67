package io.deadband.solver;

import java.time.Duration;

/**
 * When a search stops: at a proven gap, after a number of branches, or at a time limit, whichever comes first.
 *
 * @param gap a part of the objective: 0.001 is 0.1%
 */
public record Effort(double gap, int maxBranches, Duration timeLimit) {

    /** The same in the time that is left, for one of several searches that share a limit. */
    public Effort until(Deadline deadline) {
        return new Effort(gap, maxBranches, deadline.left());
    }
}
