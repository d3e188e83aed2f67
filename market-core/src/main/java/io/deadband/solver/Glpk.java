package io.deadband.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.gnu.glpk.GLPK;
import org.gnu.glpk.GLPKConstants;
import org.gnu.glpk.GlpkException;
import org.gnu.glpk.SWIGTYPE_p_double;
import org.gnu.glpk.SWIGTYPE_p_int;
import org.gnu.glpk.glp_iocp;
import org.gnu.glpk.glp_prob;
import org.gnu.glpk.glp_smcp;

/**
 * A program loaded into GLPK, and the only class that calls it. GLPK's memory belongs to a thread, so a problem lives
 * and dies inside one call of {@link #with}. Rows, columns and the objective go in scaled to about one.
 */
final class Glpk {

    private static final double BROKEN = 1e-5;

    /** Which side of the last solution is still sound. */
    enum Start {
        /** Bounds were tightened. */
        DUAL,
        /** Bounds were loosened. */
        PRIMAL
    }

    private final Program program;
    private final List<Variable> variables;
    private final List<Program.Row> rows = new ArrayList<>();
    private final LazyRows lazy;
    private final glp_prob problem = GLPK.glp_create_prob();
    private final glp_smcp settings = new glp_smcp();
    private final SWIGTYPE_p_int indices;
    private final SWIGTYPE_p_double values;
    private final double[] dense;
    private final boolean[] shut;
    private final double[] lowers;
    private final double[] uppers;
    private double objectiveScale = 1;
    private Deadline deadline = Deadline.NEVER;

    private Glpk(Program program) {
        this.program = program;
        this.variables = program.variables();
        this.lazy = new LazyRows(program);
        this.indices = GLPK.new_intArray(variables.size() + 1);
        this.values = GLPK.new_doubleArray(variables.size() + 1);
        this.dense = new double[variables.size()];
        this.shut = new boolean[variables.size()];
        this.lowers = variables.stream().mapToDouble(Variable::lower).toArray();
        this.uppers = variables.stream().mapToDouble(Variable::upper).toArray();
    }

    /** Loads a program, works on it and frees it. Calls do not nest. */
    static <T> T with(Program program, Function<Glpk, T> work) {
        var glpk = new Glpk(program);
        try {
            glpk.load();
            return work.apply(glpk);
        } catch (GlpkException e) {
            throw new SolverException("GLPK failed: " + e.getMessage(), e);
        } finally {
            GLPK.delete_intArray(glpk.indices);
            GLPK.delete_doubleArray(glpk.values);
            glpk.settings.delete();
            // Frees the problem without touching it, which is the only safe way after an error.
            GLPK.glp_free_env();
        }
    }

    private void load() {
        GLPK.glp_term_out(GLPKConstants.GLP_OFF);
        GLPK.glp_init_smcp(settings);
        settings.setMsg_lev(GLPKConstants.GLP_MSG_OFF);
        GLPK.glp_set_obj_dir(problem, GLPKConstants.GLP_MAX);
        GLPK.glp_add_cols(problem, variables.size());
        variables.forEach(this::bound);
        double largest = gather(program.objective());
        objectiveScale = largest / 1000;
        for (int column = 0; column < dense.length; column++) {
            // GLPK's own tolerances assume costs of up to about a thousand.
            GLPK.glp_set_obj_coef(problem, column + 1, 1000 * dense[column] / largest);
        }
        Arrays.fill(dense, 0);
        program.rows().forEach(this::add);
        if (program.isMostlyBoxed()) {
            takeLongSteps();
        }
    }

    /** Adds a sum's scaled terms into {@link #dense}, and returns the size of the largest. */
    private double gather(Sum sum) {
        double largest = 0;
        for (int term = 0; term < sum.size(); term++) {
            int column = sum.index(term);
            double scaled = sum.coefficient(term) * variables.get(column).scale();
            dense[column] += scaled;
            largest = Math.max(largest, Math.abs(scaled));
        }
        return largest == 0 ? 1 : largest;
    }

    private void add(Program.Row row) {
        Sum sum = row.sum();
        double largest = gather(sum);
        int length = 0;
        for (int term = 0; term < sum.size(); term++) {
            int column = sum.index(term);
            if (Math.abs(dense[column]) > 1e-12 * largest) {
                GLPK.intArray_setitem(indices, ++length, column + 1);
                GLPK.doubleArray_setitem(values, length, dense[column] / largest);
            }
            dense[column] = 0;
        }
        int number = GLPK.glp_add_rows(problem, 1);
        double lower = (row.lower() - sum.constant()) / largest;
        double upper = (row.upper() - sum.constant()) / largest;
        GLPK.glp_set_mat_row(problem, number, length, indices, values);
        GLPK.glp_set_row_bnds(problem, number, boundType(lower, upper), lower, upper);
        rows.add(row);
    }

    private void bound(Variable variable) {
        double lower = lowers[variable.index()] / variable.scale();
        double upper = (shut[variable.index()] ? 0 : uppers[variable.index()]) / variable.scale();
        GLPK.glp_set_col_bnds(problem, variable.index() + 1, boundType(lower, upper), lower, upper);
    }

    private static int boundType(double lower, double upper) {
        if (Double.isInfinite(lower)) {
            return Double.isInfinite(upper) ? GLPKConstants.GLP_FR : GLPKConstants.GLP_UP;
        }
        if (Double.isInfinite(upper)) {
            return GLPKConstants.GLP_LO;
        }
        return lower == upper ? GLPKConstants.GLP_FX : GLPKConstants.GLP_DB;
    }

    /** Holds a variable at zero, or lets it go again. */
    void shut(Variable variable, boolean closed) {
        if (shut[variable.index()] != closed) {
            shut[variable.index()] = closed;
            bound(variable);
        }
    }

    /** Holds a choice to a run of its options. */
    void allow(Choice choice, int first, int last) {
        var allowed = new BitSet();
        choice.options()
                .subList(first, last + 1)
                .forEach(option -> option.forEach(variable -> allowed.set(variable.index())));
        choice.options().forEach(option -> option.forEach(variable -> shut(variable, !allowed.get(variable.index()))));
    }

    /** Replaces a variable's bounds. */
    void limit(Variable variable, double lower, double upper) {
        if (lowers[variable.index()] != lower || uppers[variable.index()] != upper) {
            lowers[variable.index()] = lower;
            uppers[variable.index()] = upper;
            bound(variable);
        }
    }

    /** Lets a step of the dual simplex pass several bounds, which is quicker where most variables have two. */
    void takeLongSteps() {
        settings.setR_test(GLPKConstants.GLP_RT_FLIP);
    }

    /** Makes any solve that is not over by then throw {@link Deadline.Passed}. */
    void stopAt(Deadline moment) {
        deadline = moment;
    }

    /** The objective at the last solve, in the program's own units. */
    double objective() {
        return GLPK.glp_get_obj_val(problem) * objectiveScale
                + program.objective().constant();
    }

    /** As {@link #gainOfRaising}, in the program's own units. */
    double gainPerUnit(Variable variable) {
        return gainOfRaising(variable) * objectiveScale / variable.scale();
    }

    /** The reduced cost: above zero if raising the variable from the last solution would raise the objective. */
    double gainOfRaising(Variable variable) {
        return GLPK.glp_get_col_dual(problem, variable.index() + 1);
    }

    /** The best solution under the present bounds, or none if there is none. */
    Optional<Solution> solve(Start start) {
        for (Start from = start; simplex(from); from = Start.DUAL) {
            Solution solution = read(column -> GLPK.glp_get_col_prim(problem, column + 1));
            List<Integer> broken = lazy.brokenBy(solution);
            if (broken.isEmpty()) {
                return Optional.of(solution);
            }
            broken.forEach(place -> add(lazy.take(place)));
        }
        return Optional.empty();
    }

    /** Whether there is a solution under the present bounds and the rows taken up so far. */
    boolean simplex(Start start) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("solving was interrupted");
        }
        // A cycling simplex is stopped by steps rather than by time, so that every machine takes the same path.
        settings.setIt_lim(20 * (rows.size() + variables.size()) + 1000);
        settings.setMeth(start == Start.DUAL ? GLPKConstants.GLP_DUALP : GLPKConstants.GLP_PRIMAL);
        int code = simplexInTime();
        if (code != 0 || !isDecided()) {
            GLPK.glp_std_basis(problem);
            settings.setMeth(GLPKConstants.GLP_PRIMAL);
            code = simplexInTime();
        }
        if (code != 0 || !isDecided()) {
            throw new SolverException(
                    "GLPK's simplex ended with code " + code + " and status " + GLPK.glp_get_status(problem));
        }
        return GLPK.glp_get_status(problem) == GLPKConstants.GLP_OPT;
    }

    private int simplexInTime() {
        settings.setTm_lim((int) Math.min(deadline.left().toMillis() + 1, Integer.MAX_VALUE));
        int code = deadline.hasPassed() ? GLPKConstants.GLP_ETMLIM : GLPK.glp_simplex(problem, settings);
        if (code == GLPKConstants.GLP_ETMLIM) {
            throw new Deadline.Passed();
        }
        return code;
    }

    private boolean isDecided() {
        int status = GLPK.glp_get_status(problem);
        return status == GLPKConstants.GLP_OPT || status == GLPKConstants.GLP_NOFEAS;
    }

    /** GLPK's own branch and bound, with the given variables whole. */
    Optional<Solution> branchAndBound(List<Variable> binaries, Effort effort) {
        Arrays.stream(lazy.waiting()).forEach(place -> add(lazy.take(place)));
        settings.setR_test(GLPKConstants.GLP_RT_HAR);
        if (!simplex(Start.DUAL)) {
            return Optional.empty();
        }
        binaries.forEach(binary -> GLPK.glp_set_col_kind(problem, binary.index() + 1, GLPKConstants.GLP_IV));
        var search = new glp_iocp();
        GLPK.glp_init_iocp(search);
        search.setMsg_lev(GLPKConstants.GLP_MSG_OFF);
        search.setMip_gap(effort.gap());
        search.setTm_lim((int) Math.min(effort.timeLimit().toMillis(), Integer.MAX_VALUE));
        GLPK.glp_intopt(problem, search);
        search.delete();
        int status = GLPK.glp_mip_status(problem);
        return status == GLPKConstants.GLP_OPT || status == GLPKConstants.GLP_FEAS
                ? Optional.of(read(column -> GLPK.glp_mip_col_val(problem, column + 1)))
                : Optional.empty();
    }

    private Solution read(IntToDoubleFunction scaled) {
        double[] solution = new double[variables.size()];
        for (Variable variable : variables) {
            if (!shut[variable.index()]) {
                double value = scaled.applyAsDouble(variable.index()) * variable.scale();
                solution[variable.index()] =
                        Math.min(uppers[variable.index()], Math.max(lowers[variable.index()], value));
            }
        }
        return new Solution(solution);
    }

    /** GLPK can call a broken solution optimal, so whatever leaves the solver is checked against the program. */
    void verify(Solution solution) {
        for (Program.Row row : rows) {
            if (!(program.excess(row, solution) <= BROKEN)) {
                throw new SolverException(
                        "GLPK's solution breaks a constraint by " + program.excess(row, solution) + " of its size");
            }
        }
    }

    Basis basis() {
        int eager = program.rows().size();
        var statuses = new StringBuilder();
        for (int row = 1; row <= eager; row++) {
            statuses.append(GLPK.glp_get_row_stat(problem, row));
        }
        for (int column = 1; column <= variables.size(); column++) {
            statuses.append(GLPK.glp_get_col_stat(problem, column));
        }
        char[] ofLazy =
                String.valueOf(Basis.BASIC).repeat(program.lazyRows().size()).toCharArray();
        for (int taken = 0; taken < lazy.taken.size(); taken++) {
            ofLazy[lazy.taken.get(taken)] = (char) ('0' + GLPK.glp_get_row_stat(problem, eager + taken + 1));
        }
        return Basis.of(statuses.toString(), new String(ofLazy));
    }

    /** Starts the first solve from a basis, or afresh if that does not fit this program. */
    void startFrom(Basis basis) {
        if (basis.fits(program)) {
            String statuses = basis.ofRowsAndColumns();
            int eager = rows.size();
            for (int row = 0; row < eager; row++) {
                GLPK.glp_set_row_stat(problem, row + 1, statuses.charAt(row) - '0');
            }
            for (int column = 0; column < variables.size(); column++) {
                GLPK.glp_set_col_stat(problem, column + 1, statuses.charAt(eager + column) - '0');
            }
            String ofLazy = basis.ofLazyRows();
            for (int place = 0; place < ofLazy.length(); place++) {
                if (ofLazy.charAt(place) != Basis.BASIC) {
                    add(lazy.take(place));
                    GLPK.glp_set_row_stat(problem, rows.size(), ofLazy.charAt(place) - '0');
                }
            }
            if (GLPK.glp_factorize(problem) == 0) {
                return;
            }
        }
        if (program.isMostlyBoxed()) {
            GLPK.glp_adv_basis(problem, 0);
        } else {
            GLPK.glp_std_basis(problem);
        }
    }
}
