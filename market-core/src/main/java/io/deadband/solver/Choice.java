package io.deadband.solver;

import java.util.List;

/**
 * The whole-number part of a model: only the variables of one option may be above zero. Options are in order, and
 * neighbours may share variables, as the zones of a curve share the point between them. Within an option the
 * variables, each as a part of its upper bound, add up to one at most.
 *
 * @param addsUpToOne whether the program holds that sum to exactly one
 */
public record Choice(List<List<Variable>> options, boolean addsUpToOne) {

    /** The indecision below which a choice counts as made. */
    static final double DECIDED = 1e-7;

    /**
     * Choices that are rounded together, because one's best option depends on the others'.
     *
     * @param roundings one for each attempt; the last serves for all further ones
     */
    public record Group(List<Choice> choices, List<Rounding> roundings) {}

    /** Picks an option for each choice of a group, near a solution that may mix them. */
    @FunctionalInterface
    public interface Rounding {
        int[] options(Solution relaxed);
    }

    /** How much of a solution lies outside its best option: zero when the choice is made. */
    double indecision(Solution solution) {
        double inside = 0;
        double all = 0;
        List<Variable> before = List.of();
        for (List<Variable> option : options) {
            double share = 0;
            for (Variable variable : option) {
                double part = part(variable, solution);
                share += part;
                all += part == 0 || before.contains(variable) ? 0 : part;
            }
            inside = Math.max(inside, share);
            before = option;
        }
        return all - inside;
    }

    /** The option that holds the most of a solution. */
    public int fullest(Solution solution) {
        int fullest = 0;
        for (int option = 1; option < options.size(); option++) {
            if (share(option, solution) > share(fullest, solution)) {
                fullest = option;
            }
        }
        return fullest;
    }

    double share(int option, Solution solution) {
        double share = 0;
        for (Variable variable : options.get(option)) {
            share += part(variable, solution);
        }
        return share;
    }

    private static double part(Variable variable, Solution solution) {
        return solution.of(variable) / Math.min(variable.upper(), variable.scale());
    }
}
