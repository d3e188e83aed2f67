package io.deadband.bench;

import com.google.ortools.Loader;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import io.deadband.solver.BinaryForm;
import io.deadband.solver.Effort;
import io.deadband.solver.Program;
import io.deadband.solver.Solution;
import io.deadband.solver.Sum;
import io.deadband.solver.Variable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * HiGHS's branch and bound on one of the product's programs. OR-Tools supplies the library, which is called through its
 * own C interface, because OR-Tools drops the best plan when HiGHS stops at its time limit.
 */
final class Highs {

    private static final int BY_ROW = 2;
    private static final int MAXIMISE = -1;
    private static final int FEASIBLE = 2;

    /** @param seconds the solve alone, without building the model */
    record Run(Optional<Solution> solution, double seconds) {}

    /** The part of {@code highs_c_api.h} that is used, each name without its {@code Highs_}. */
    interface Api extends Library {
        Pointer create();

        void destroy(Pointer highs);

        int setBoolOptionValue(Pointer highs, String option, int value);

        int setDoubleOptionValue(Pointer highs, String option, double value);

        int passMip(
                Pointer highs,
                int columns,
                int rows,
                int terms,
                int format,
                int sense,
                double offset,
                double[] costs,
                double[] columnLower,
                double[] columnUpper,
                double[] rowLower,
                double[] rowUpper,
                int[] starts,
                int[] indices,
                double[] values,
                int[] integrality);

        int run(Pointer highs);

        int getIntInfoValue(Pointer highs, String info, int[] value);

        int getSolution(Pointer highs, double[] columns, double[] columnDuals, double[] rows, double[] rowDuals);
    }

    private static final Api HIGHS = load();

    private Highs() {}

    private static Api load() {
        Loader.loadNativeLibraries();
        FunctionMapper prefixed = (library, method) -> "Highs_" + method.getName();
        return Native.load("libhighs.so.1", Api.class, Map.of(Library.OPTION_FUNCTION_MAPPER, prefixed));
    }

    static Run solve(BinaryForm form, Effort effort) {
        Pointer highs = HIGHS.create();
        try {
            HIGHS.setBoolOptionValue(highs, "output_flag", 0);
            HIGHS.setDoubleOptionValue(highs, "mip_rel_gap", effort.gap());
            HIGHS.setDoubleOptionValue(highs, "time_limit", effort.timeLimit().toMillis() / 1000.0);
            pass(highs, form);
            long started = System.nanoTime();
            HIGHS.run(highs);
            double seconds = Workbench.secondsSince(started);
            return new Run(solution(highs, form.program()).map(form::original), seconds);
        } finally {
            HIGHS.destroy(highs);
        }
    }

    private static void pass(Pointer highs, BinaryForm form) {
        Program program = form.program();
        List<Variable> columns = program.variables();
        List<Map<Integer, Double>> rows =
                program.rows().stream().map(row -> terms(row.sum())).toList();
        int[] starts = new int[rows.size() + 1];
        IntStream.range(0, rows.size())
                .forEach(row -> starts[row + 1] = starts[row] + rows.get(row).size());
        double[] costs = new double[columns.size()];
        terms(program.objective()).forEach((column, cost) -> costs[column] = cost);
        int[] whole = new int[columns.size()];
        form.binaries().forEach(binary -> whole[binary.index()] = 1);
        int status = HIGHS.passMip(
                highs,
                columns.size(),
                rows.size(),
                starts[rows.size()],
                BY_ROW,
                MAXIMISE,
                program.objective().constant(),
                costs,
                columns.stream().mapToDouble(Variable::lower).toArray(),
                columns.stream().mapToDouble(Variable::upper).toArray(),
                program.rows().stream()
                        .mapToDouble(row -> row.lower() - row.sum().constant())
                        .toArray(),
                program.rows().stream()
                        .mapToDouble(row -> row.upper() - row.sum().constant())
                        .toArray(),
                starts,
                rows.stream()
                        .flatMap(row -> row.keySet().stream())
                        .mapToInt(Integer::intValue)
                        .toArray(),
                rows.stream()
                        .flatMap(row -> row.values().stream())
                        .mapToDouble(Double::doubleValue)
                        .toArray(),
                whole);
        if (status < 0) {
            throw new IllegalStateException("HiGHS refused the model");
        }
    }

    private static Optional<Solution> solution(Pointer highs, Program program) {
        int[] status = new int[1];
        HIGHS.getIntInfoValue(highs, "primal_solution_status", status);
        if (status[0] != FEASIBLE) {
            return Optional.empty();
        }
        double[] values = new double[program.variables().size()];
        int rows = program.rows().size();
        HIGHS.getSolution(highs, values, new double[values.length], new double[rows], new double[rows]);
        return Optional.of(new Solution(values));
    }

    private static Map<Integer, Double> terms(Sum sum) {
        Map<Integer, Double> terms = new TreeMap<>();
        IntStream.range(0, sum.size())
                .forEach(term -> terms.merge(sum.index(term), sum.coefficient(term), Double::sum));
        return terms;
    }
}
