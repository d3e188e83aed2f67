package io.deadband.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A linear program to maximise, with {@link Choice choices} that make it a mixed-integer one. */
public final class Program {
    public static final double UNLIMITED = Double.POSITIVE_INFINITY;

    /** {@code lower <= sum <= upper}. */
    public record Row(double lower, Sum sum, double upper) {}

    private final List<Variable> variables = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<Row> lazyRows = new ArrayList<>();
    private final List<Choice.Group> groups = new ArrayList<>();
    private final List<ToDoubleFunction<Solution>> corrections = new ArrayList<>();
    private final List<Variable> lastResorts = new ArrayList<>();
    private final List<Integer> leading = new ArrayList<>();
    private final Sum objective = new Sum();
    private boolean mostlyBoxed;
    private NamedBasis.@Nullable Name[] names = new NamedBasis.Name[0];

    public Variable variable(double lower, double upper, double scale) {
        if (!(lower <= upper && scale > 0)) {
            throw new SolverException(
                    "a variable has the bounds " + lower + " to " + upper + " and the scale " + scale);
        }
        var variable = new Variable(variables.size(), lower, upper, scale);
        variables.add(variable);
        return variable;
    }

    public List<Variable> variables(int count, double lower, double upper, double scale) {
        return IntStream.range(0, count)
                .mapToObj(i -> variable(lower, upper, scale))
                .toList();
    }

    /** Says what a variable stands for, so that a {@link NamedBasis} finds it again in another program. */
    public Variable named(Variable variable, String family, long slot) {
        if (variable.index() >= names.length) {
            names = Arrays.copyOf(names, 2 * variable.index() + 64);
        }
        names[variable.index()] = new NamedBasis.Name(family, slot, 0);
        return variable;
    }

    NamedBasis.@Nullable Name nameOf(int variable) {
        return variable < names.length ? names[variable] : null;
    }

    public List<Variable> variables() {
        return Collections.unmodifiableList(variables);
    }

    public void require(double lower, Sum sum, double upper) {
        rows.add(new Row(lower, sum, upper));
    }

    public void requireEqual(Sum sum, double value) {
        require(value, sum, value);
    }

    /** One of many rows of which few will bind. The solver takes it up only once a solution breaks it. */
    public void requireLazily(double lower, Sum sum, double upper) {
        lazyRows.add(new Row(lower, sum, upper));
    }

    /**
     * A way out of a row, at a cost for each unit, as a sum to add to it. It stays shut, unless a program whose
     * relaxation has a solution cannot be rounded to one. Then it gives the search a slope to follow toward one.
     */
    public Sum lastResort(double cost, double scale) {
        Variable over = variable(0, UNLIMITED, scale);
        Variable under = variable(0, UNLIMITED, scale);
        lastResorts.addAll(List.of(over, under));
        objective.add(-cost, over).add(-cost, under);
        return Sum.of(over).add(-1, under);
    }

    List<Variable> lastResorts() {
        return Collections.unmodifiableList(lastResorts);
    }

    public void choose(List<Choice> choices, Choice.Rounding... roundings) {
        groups.add(new Choice.Group(choices, List.of(roundings)));
    }

    /** The same for a choice that moves so much that the others can be rounded only once it is made. */
    public void chooseFirst(Choice choice, Choice.Rounding... roundings) {
        leading.add(groups.stream().mapToInt(group -> group.choices().size()).sum());
        choose(List.of(choice), roundings);
    }

    /** The places of those among {@link #choices()}. */
    List<Integer> leading() {
        return Collections.unmodifiableList(leading);
    }

    /** The sum to maximise, for the parts of a model to add to. */
    public Sum objective() {
        return objective;
    }

    /** Adds what the linear objective misses of the true one. At any true solution, some linear one must do as well. */
    public void correctObjective(ToDoubleFunction<Solution> correction) {
        corrections.add(correction);
    }

    public double trueObjective(Solution solution) {
        return solution.of(objective)
                + corrections.stream()
                        .mapToDouble(correction -> correction.applyAsDouble(solution))
                        .sum();
    }

    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    public List<Row> lazyRows() {
        return Collections.unmodifiableList(lazyRows);
    }

    /** By how much a solution breaks a row, as a part of the row's largest term. At most zero if it does not. */
    double excess(Row row, Solution solution) {
        double value = solution.of(row.sum());
        double over = Math.max(row.lower() - value, value - row.upper());
        double size = Double.MIN_NORMAL;
        for (int term = 0; term < row.sum().size() && over > 0; term++) {
            size = Math.max(
                    size,
                    Math.abs(row.sum().coefficient(term))
                            * variables.get(row.sum().index(term)).scale());
        }
        return over > 0 ? over / size : over;
    }

    /**
     * Says that most variables have two bounds, as weights and switches do. The solver then starts from a triangular basis, and lets
     * each step pass several bounds, which takes about a quarter as many steps.
     */
    public void markMostlyBoxed() {
        mostlyBoxed = true;
    }

    boolean isMostlyBoxed() {
        return mostlyBoxed;
    }

    public List<Choice> choices() {
        return groups.stream().flatMap(group -> group.choices().stream()).toList();
    }

    int roundingAttempts() {
        return groups.stream().mapToInt(group -> group.roundings().size()).max().orElse(0);
    }

    /** An option for each of {@link #choices()}. */
    int[] round(Solution relaxed, int attempt) {
        return groups.stream()
                .flatMapToInt(group -> Arrays.stream(group.roundings()
                        .get(Math.min(attempt, group.roundings().size() - 1))
                        .options(relaxed)))
                .toArray();
    }
}
