package io.deadband.solver;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a program whose relaxation is nearly tight. It rounds the relaxation, crosses into neighbouring options while
 * that pays, and branches only if the gap is still too wide.
 */
public final class Search {
    private static final double DECIDED = Choice.DECIDED;
    /** With no plan there is nothing to return, so these stages get so long at least, however short the time limit. */
    private static final Duration LEAST_FOR_THE_RELAXATION = Duration.ofSeconds(60);

    private static final Duration LEAST_FOR_A_PLAN = Duration.ofSeconds(5);

    private static final double WORTH_CROSSING = 1e-6;
    private static final int MAX_CROSSINGS = 20;
    private static final int LEADING_BRANCHES = 100;
    private static final int BRANCHES_BETWEEN_ROUNDINGS = 4;

    /**
     * What came of trying to beat a value.
     *
     * @param bound what no solution can exceed
     */
    public record Findings(Optional<Solution> better, double bound) {}

    /** A part of the search space: each choice is held to a run of its options. */
    private static final class Node {
        final int[] first;
        final int[] last;
        final double bound;

        Node(int[] first, int[] last, double bound) {
            this.first = first;
            this.last = last;
            this.bound = bound;
        }

        Node bounded(double newBound) {
            return new Node(first, last, newBound);
        }

        Node narrowed(int choice, int from, int to, double newBound) {
            var child = new Node(first.clone(), last.clone(), newBound);
            child.first[choice] = from;
            child.last[choice] = to;
            return child;
        }
    }

    private record Relaxed(Node node, Solution solution) {}

    private final Program program;
    private final List<Choice> choices;
    private final Glpk glpk;
    private final Effort effort;
    private final Deadline deadline;
    private final PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(node -> -node.bound));
    private Node applied;
    private @Nullable Solution best;
    private double bestValue = Double.NEGATIVE_INFINITY;
    private double closedBound = Double.NEGATIVE_INFINITY;

    private Search(Program program, Glpk glpk, Effort effort) {
        this.program = program;
        this.choices = program.choices();
        this.glpk = glpk;
        this.effort = effort;
        this.deadline = Deadline.after(effort.timeLimit());
        int[] last =
                choices.stream().mapToInt(choice -> choice.options().size() - 1).toArray();
        this.applied = new Node(new int[last.length], last, Double.POSITIVE_INFINITY);
    }

    /**
     * The best solution found, or none if the program has none. The first solution is sought past any limit on
     * branches, and for at least a few seconds.
     */
    public static Optional<Optimum> maximise(Program program, Basis start, Effort effort) {
        return Glpk.with(program, glpk -> new Search(program, glpk, effort).run(start));
    }

    /** The best solution if the choices are left open, or none if the program has none. */
    public static Optional<Solution> relax(Program program, Effort effort) {
        return Glpk.with(program, glpk -> {
            var search = new Search(program, glpk, effort);
            glpk.takeLongSteps();
            try {
                return search.solveRoot(Basis.NONE);
            } catch (Deadline.Passed e) {
                throw noPlanInTime(e);
            }
        });
    }

    /** Looks for a solution that is better than a value reached in some other way. */
    public static Findings beat(Program program, Effort effort, double known) {
        return Glpk.with(program, glpk -> {
            var search = new Search(program, glpk, effort);
            search.bestValue = known;
            return new Findings(search.run(Basis.NONE).map(Optimum::solution), search.bound());
        });
    }

    private Optional<Optimum> run(Basis start) {

        Basis basis = start;
        Node node = applied;
        try {
            Optional<Solution> relaxed = solveRoot(start);
            if (relaxed.isEmpty()) {
                return Optional.empty();
            }
            basis = glpk.basis();
            node = node.bounded(relaxed.get().of(program.objective()));
            expand(node, relaxed.get(), true);
            makeLeadingChoices(node, relaxed.get()).ifPresent(this::roundEveryWay);
            for (int branches = 1; !open.isEmpty() && !mayStop(branches); branches++) {
                node = open.remove();
                Optional<Solution> solution = solve(node, Glpk.Start.DUAL);
                if (solution.isPresent()) {
                    expand(node, solution.get(), !hasPlan() || branches % BRANCHES_BETWEEN_ROUNDINGS == 0);
                }
            }
        } catch (Deadline.Passed e) {
            if (!hasPlan()) {
                throw noPlanInTime(e);
            }
            open.add(node);
        }
        if (best == null) {
            return Optional.empty();
        }
        glpk.verify(best);
        return Optional.of(new Optimum(best, bestValue, bound(), basis));
    }

    private Optional<Solution> solveRoot(Basis start) {
        program.lastResorts().forEach(variable -> glpk.shut(variable, true));
        glpk.startFrom(start);
        allow(LEAST_FOR_THE_RELAXATION);
        Optional<Solution> relaxed = glpk.solve(Glpk.Start.DUAL);
        allow(LEAST_FOR_A_PLAN);
        return relaxed;
    }

    private void allow(Duration least) {
        glpk.stopAt(hasPlan() || deadline.left().compareTo(least) > 0 ? deadline : Deadline.after(least));
    }

    private static SolverException noPlanInTime(Deadline.Passed cause) {
        return new SolverException("no plan was found within the time limit", cause);
    }

    private boolean hasPlan() {
        return bestValue > Double.NEGATIVE_INFINITY;
    }

    private boolean mayStop(int branches) {
        return hasPlan() && (branches > effort.maxBranches() || Optimum.gap(bestValue, bound()) <= effort.gap());
    }

    private double bound() {
        return Math.max(bestValue, Math.max(closedBound, open.isEmpty() ? bestValue : open.element().bound));
    }

    /** Keeps a node's solution if all its choices are made, and otherwise splits it at the least decided one. */
    private void expand(Node node, Solution relaxed, boolean round) {
        double bound = relaxed.of(program.objective());
        if (bound <= bestValue) {
            return;
        }
        int choice = leastDecided(node, relaxed);
        if (choice < 0) {
            closedBound = Math.max(closedBound, bound);
            keep(relaxed);
            return;
        }
        int split = split(node, choice, relaxed);
        open.add(node.narrowed(choice, node.first[choice], split, bound));
        open.add(node.narrowed(choice, split + 1, node.last[choice], bound));
        if (round) {
            seekPlans(node, relaxed);
        }
    }

    /** Tries ever less promising ways from a relaxation to a plan, until there is one. */
    private void seekPlans(Node node, Solution relaxed) {
        roundEveryWay(relaxed);
        if (!hasPlan()) {
            dive(node, relaxed);
        }
        if (!hasPlan()) {
            program.lastResorts().forEach(variable -> glpk.shut(variable, false));
            roundEveryWay(relaxed);
        }
    }

    /** The best relaxation in which the leading choices are made, by a search of those alone. None if the root has made them all. */
    private Optional<Solution> makeLeadingChoices(Node root, Solution relaxed) {
        Optional<Solution> made = Optional.empty();
        Deque<Relaxed> waiting = new ArrayDeque<>();
        undecidedLeading(root, relaxed).ifPresent(any -> waiting.push(new Relaxed(root, relaxed)));
        for (int branches = 0; !waiting.isEmpty() && branches < LEADING_BRANCHES; ) {
            Relaxed next = waiting.pop();
            if (made.isEmpty() || valueOf(next.solution()) > valueOf(made.get())) {
                OptionalInt choice = undecidedLeading(next.node(), next.solution());
                if (choice.isEmpty()) {
                    made = Optional.of(next.solution());
                } else {
                    optionsFromTheWorst(next.node(), choice.getAsInt()).forEach(waiting::push);
                    branches++;
                }
            }
        }
        return made;
    }

    private List<Relaxed> optionsFromTheWorst(Node node, int choice) {
        return IntStream.rangeClosed(node.first[choice], node.last[choice])
                .mapToObj(option -> node.narrowed(choice, option, option, node.bound))
                .flatMap(tried -> solve(tried, Glpk.Start.DUAL).map(solution -> new Relaxed(tried, solution)).stream())
                .sorted(Comparator.comparingDouble(tried -> valueOf(tried.solution())))
                .toList();
    }

    private OptionalInt undecidedLeading(Node node, Solution solution) {
        return program.leading().stream()
                .mapToInt(Integer::intValue)
                .filter(choice -> node.first[choice] < node.last[choice]
                        && choices.get(choice).indecision(solution) > DECIDED)
                .findFirst();
    }

    private double valueOf(Solution solution) {
        return solution.of(program.objective());
    }

    private void roundEveryWay(Solution relaxed) {
        double bound = relaxed.of(program.objective());
        for (int attempt = 0;
                attempt < program.roundingAttempts() && bound - bestValue > effort.gap() * Math.abs(bound);
                attempt++) {
            cross(program.round(relaxed, attempt));
        }
    }

    private int leastDecided(Node node, Solution solution) {
        int least = -1;
        double most = DECIDED;
        for (int choice = 0; choice < choices.size(); choice++) {
            double indecision = node.first[choice] == node.last[choice]
                    ? 0
                    : choices.get(choice).indecision(solution);
            if (indecision > most) {
                most = indecision;
                least = choice;
            }
        }
        return least;
    }

    /** The last option of the lower half: the middle of the options in use, so that both halves lose the solution. */
    private int split(Node node, int choice, Solution solution) {
        int[] used = IntStream.rangeClosed(node.first[choice], node.last[choice])
                .filter(option -> choices.get(choice).share(option, solution) > DECIDED / 10)
                .toArray();
        return Math.min(node.last[choice] - 1, (used[0] + used[used.length - 1]) / 2);
    }

    /** Makes the undecided choices one at a time, for when making them all at once leaves no solution. */
    private void dive(Node from, Solution relaxed) {
        Node node = from;
        Solution solution = relaxed;
        for (int choice = leastDecided(node, solution); choice >= 0; choice = leastDecided(node, solution)) {
            int option = Math.max(
                    node.first[choice],
                    Math.min(node.last[choice], program.round(solution, program.roundingAttempts())[choice]));
            node = node.narrowed(choice, option, option, node.bound);
            Optional<Solution> next = solve(node, Glpk.Start.DUAL);
            if (next.isEmpty()) {
                return;
            }
            solution = next.get();
        }
        keep(solution);
        Solution decided = solution;
        cross(choices.stream().mapToInt(choice -> choice.fullest(decided)).toArray());
    }

    /** Solves with every option fixed, and moves choices that rest on a boundary across it while that pays. */
    private void cross(int[] options) {
        Optional<Solution> solution = solve(fixed(options), Glpk.Start.DUAL);

        double before = Double.NEGATIVE_INFINITY;
        for (int pass = 0; solution.isPresent(); pass++) {
            keep(solution.get());
            double value = solution.get().of(program.objective());

            if (pass == MAX_CROSSINGS
                    || value - before <= WORTH_CROSSING * Math.abs(value)
                    || !moveAcross(options, solution.get())) {
                break;
            }
            before = value;
            solution = solve(fixed(options), Glpk.Start.PRIMAL);
        }
    }

    private boolean moveAcross(int[] options, Solution solution) {
        boolean moved = false;
        for (int index = 0; index < options.length; index++) {
            Choice choice = choices.get(index);
            int now = options[index];
            for (int next = now - 1; next <= now + 1 && options[index] == now; next += 2) {
                if (next >= 0
                        && next < choice.options().size()
                        && choice.share(next, solution) >= choice.share(now, solution) - DECIDED
                        && pays(choice.options().get(now), choice.options().get(next))) {
                    options[index] = next;
                    moved = true;
                }
            }
        }
        return moved;
    }

    private boolean pays(List<Variable> now, List<Variable> next) {
        return next.stream()
                .anyMatch(variable -> !now.contains(variable) && glpk.gainOfRaising(variable) > WORTH_CROSSING);
    }

    private static Node fixed(int[] options) {
        int[] copy = options.clone();
        return new Node(copy, copy, Double.POSITIVE_INFINITY);
    }

    private Optional<Solution> solve(Node node, Glpk.Start start) {
        for (int choice = 0; choice < choices.size(); choice++) {
            if (node.first[choice] != applied.first[choice] || node.last[choice] != applied.last[choice]) {
                glpk.allow(choices.get(choice), node.first[choice], node.last[choice]);
            }
        }
        applied = node;
        return glpk.solve(start);
    }

    private void keep(Solution solution) {
        double value = program.trueObjective(solution);
        if (value > bestValue) {
            best = solution;
            bestValue = value;
            glpk.stopAt(deadline);
        }
    }
}
