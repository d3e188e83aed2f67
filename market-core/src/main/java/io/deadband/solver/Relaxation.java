package io.deadband.solver;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** A program without its choices, kept in the solver to be solved again and again as its bounds change. */
public final class Relaxation {

    private final Program program;
    private final List<Choice> choices;
    private final Glpk glpk;

    private Relaxation(Program program, Glpk glpk) {
        this.program = program;
        this.choices = program.choices();
        this.glpk = glpk;
    }

    /** Loads a program, works on it and frees it. Calls do not nest. Past the deadline, no solve has a solution. */
    public static <T> T with(Program program, Deadline deadline, Function<Relaxation, T> work) {
        return with(program, Basis.NONE, deadline, work);
    }

    /** The same, with the first solve from a basis. */
    public static <T> T with(Program program, Basis start, Deadline deadline, Function<Relaxation, T> work) {
        return Glpk.with(program, glpk -> {
            glpk.stopAt(deadline);
            glpk.takeLongSteps();
            program.lastResorts().forEach(variable -> glpk.shut(variable, true));
            glpk.startFrom(start);
            return work.apply(new Relaxation(program, glpk));
        });
    }

    /** That of the last solve. */
    public Basis basis() {
        return glpk.basis();
    }

    /** Replaces a variable's bounds. */
    public void limit(Variable variable, double lower, double upper) {
        glpk.limit(variable, lower, upper);
    }

    /** The most that the objective can be. This is quicker than {@link #solution}, and heeds no new lazy row. */
    public OptionalDouble maximum() {
        try {
            return glpk.simplex(Glpk.Start.DUAL) ? OptionalDouble.of(glpk.objective()) : OptionalDouble.empty();
        } catch (Deadline.Passed e) {
            return OptionalDouble.empty();
        }
    }

    /** The reduced cost at the last solve: what the objective gains, at most, for each unit that a variable rises. */
    public double gainOfRaising(Variable variable) {
        return glpk.gainPerUnit(variable);
    }

    public Optional<Solution> solution() {
        try {
            return glpk.solve(Glpk.Start.DUAL);
        } catch (Deadline.Passed e) {
            return Optional.empty();
        }
    }

    /** A solution that keeps the program's choices, found by rounding alone. */
    public Optional<Solution> rounded() {
        return solution().flatMap(relaxed -> {
            if (choices.stream().allMatch(choice -> choice.indecision(relaxed) <= Choice.DECIDED)) {
                return Optional.of(relaxed);
            }
            int[] options = program.round(relaxed, 0);
            for (int choice = 0; choice < options.length; choice++) {
                glpk.allow(choices.get(choice), options[choice], options[choice]);
            }
            Optional<Solution> decided = solution();
            choices.forEach(choice -> glpk.allow(choice, 0, choice.options().size() - 1));
            return decided;
        });
    }
}
