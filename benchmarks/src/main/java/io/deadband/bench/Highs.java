package io.deadband.bench;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.deadband.solver.BinaryForm;
import io.deadband.solver.Effort;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** HiGHS's branch and bound, through OR-Tools, on the program that pricing solves. */
final class Highs {

    /** @param seconds the solve alone, without building the model */
    record Run(Optional<Solution> solution, double seconds) {}

    private Highs() {}

    static Run solve(BinaryForm form, Effort effort) {
        Loader.loadNativeLibraries();
        MPSolver solver = MPSolver.createSolver("HIGHS");
        try {
            Set<Variable> binaries = Set.copyOf(form.binaries());
            List<MPVariable> columns = form.program().variables().stream()
                    .map(variable ->
                            solver.makeVar(variable.lower(), variable.upper(), binaries.contains(variable), ""))
                    .toList();
            for (Program.Row row : form.program().rows()) {
                MPConstraint constraint = solver.makeConstraint(
                        row.lower() - row.sum().constant(),
                        row.upper() - row.sum().constant());
                terms(row.sum())
                        .forEach((column, coefficient) -> constraint.setCoefficient(columns.get(column), coefficient));
            }
            terms(form.program().objective())
                    .forEach((column, coefficient) ->
                            solver.objective().setCoefficient(columns.get(column), coefficient));
            solver.objective().setOffset(form.program().objective().constant());
            solver.objective().setMaximization();
            solver.setTimeLimit(effort.timeLimit().toMillis());
            solver.setSolverSpecificParametersAsString("mip_rel_gap=" + effort.gap() + "\noutput_flag=false");

            long started = System.nanoTime();
            boolean found = solve(solver);
            double seconds = Workbench.secondsSince(started);

            return new Run(
                    found
                            ? Optional.of(form.original(new Solution(columns.stream()
                                    .mapToDouble(MPVariable::solutionValue)
                                    .toArray())))
                            : Optional.empty(),
                    seconds);
        } finally {
            solver.delete();
        }
    }

    private static boolean solve(MPSolver solver) {
        try {
            return EnumSet.of(MPSolver.ResultStatus.OPTIMAL, MPSolver.ResultStatus.FEASIBLE)
                    .contains(solver.solve());
        } catch (IllegalArgumentException timedOut) {
            // At its time limit HiGHS gives a status that the Java binding has no name for.
            return false;
        }
    }

    private static Map<Integer, Double> terms(Sum sum) {
        Map<Integer, Double> terms = new TreeMap<>();
        IntStream.range(0, sum.size())
                .forEach(term -> terms.merge(sum.index(term), sum.coefficient(term), Double::sum));
        return terms;
    }
}
