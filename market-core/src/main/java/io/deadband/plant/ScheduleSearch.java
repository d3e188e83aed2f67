package io.deadband.plant;

import io.deadband.solver.Deadline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Improves the schedules of the units that switch, one move at a time. A move is judged by solving the dispatch for it,
 * which takes under a millisecond from the last solve. Each solve also leaves a {@link ValueBound}, and the ceilings rule out
 * most moves unsolved. The search is bounded by a count of the solves that do not pay, so every machine finds the same plan.
 */
final class ScheduleSearch {

    /** The moves of a search grow with the square of its units, so a larger plant is searched some units at a time. */
    static final int MOST_TOGETHER = 8;

    private static final int OVERLAP = 2;

    /** The least gain of a move, as a part of the objective. */
    private static final double WORTH_MOVING = 1e-6;

    private record Reached(List<BitSet> schedules, double value) {}

    /** @param promise the most that it can reach, by the first so many {@code ceilings} */
    private record Move(ScheduleEdit first, @Nullable ScheduleEdit second, double promise, int ceilings) {

        /** Long edits promise the most and keep it the least, so their promise counts for less. */
        double appeal(double needed) {
            return (promise - needed) / Math.sqrt(first.length() + (second == null ? 0 : second.length()));
        }

        List<BitSet> applyTo(List<BitSet> schedules) {
            List<BitSet> next = new ArrayList<>(schedules);
            Stream.concat(Stream.of(first), Stream.ofNullable(second))
                    .forEach(edit -> next.set(edit.unit(), edit.applyTo(next.get(edit.unit()))));
            return next;
        }
    }

    private final ScheduleSolver trials;
    private final ValueBounds ceilings;
    private final List<OperatingRules> rules;
    private final Horizon horizon;
    private final Deadline deadline;

    /** Schedules from which the search has gone on before with some units, and so need not again. */
    private final Map<List<Integer>, Set<List<BitSet>>> passed = new HashMap<>();

    /** How many more moves may be solved in vain. */
    private int patience;

    ScheduleSearch(ScheduleSolver trials, List<OperatingRules> rules, Horizon horizon, Deadline deadline) {
        this.trials = trials;
        this.ceilings = trials.ceilings;
        this.rules = rules;
        this.horizon = horizon;
        this.deadline = deadline;
    }

    /** All units of a small plant together. Of a large one, those that are wanted, in groups that overlap and keep a kind together. */
    static List<List<Integer>> inGroups(List<OperatingRules> rules, IntPredicate wanted) {
        List<Integer> all = IntStream.range(0, rules.size()).boxed().toList();
        if (all.size() <= MOST_TOGETHER) {
            return List.of(all);
        }
        List<Integer> chosen = all.stream()
                .filter(wanted::test)
                .sorted(Comparator.comparing(unit -> rules.get(unit).unit.kind()))
                .toList();
        return IntStream.iterate(0, from -> from < chosen.size(), from -> from + MOST_TOGETHER - OVERLAP)
                .mapToObj(from -> chosen.subList(from, Math.min(chosen.size(), from + MOST_TOGETHER)))
                .toList();
    }

    /**
     * The best schedules reached from any of the starts. It stops early at a value that is enough.
     *
     * @param groups the units that move together, by their places
     * @param tries how many moves may be solved in vain. The groups share them
     */
    List<BitSet> best(List<List<BitSet>> starts, List<List<Integer>> groups, int tries, double enough) {
        var best = new Reached(starts.get(0), Double.NEGATIVE_INFINITY);
        int left = tries;
        for (List<BitSet> start : starts) {
            if (best.value() < enough && left > 0 && !deadline.hasPassed()) {
                var reached = new Reached(start, trials.value(start, Double.NEGATIVE_INFINITY));
                for (int group = 0; group < groups.size(); group++) {
                    int share = Math.max(1, left / (groups.size() - group));
                    patience = share;
                    reached = climb(reached, groups.get(group), enough);
                    left -= share - patience;
                }
                best = reached.value() > best.value() ? reached : best;
            }
        }
        return best.schedules();
    }

    private Reached climb(Reached start, List<Integer> units, double enough) {
        var neighbourhood = new Neighbourhood(rules, units, horizon);
        Set<List<BitSet>> seen = passed.computeIfAbsent(units, any -> new HashSet<>());
        Reached reached = start;
        while (Double.isFinite(reached.value())
                && reached.value() < enough
                && !isSpent()
                && seen.add(reached.schedules())) {
            reached = improve(reached, neighbourhood).orElse(reached);
        }
        if (isSpent()) {
            seen.remove(reached.schedules());
        }
        return reached;
    }

    /** The first move that pays, trying the most promising first. */
    private Optional<Reached> improve(Reached from, Neighbourhood neighbourhood) {
        double needed = from.value() + WORTH_MOVING * Math.abs(from.value());
        ceilings.settle(from.schedules());
        var moves = new PriorityQueue<Move>(Comparator.comparingDouble(move -> -move.appeal(needed)));
        neighbourhood.visit(from.schedules(), (first, second) -> {
            double promise = ceilings.promise(first, second, needed);
            if (promise > needed) {
                moves.add(new Move(first, second, promise, ceilings.count()));
            }
        });
        while (!moves.isEmpty() && !isSpent()) {
            Move move = moves.remove();
            double promise = ceilings.promiseSince(move.ceilings(), move.first(), move.second());
            if (promise >= move.promise()) {
                List<BitSet> next = move.applyTo(from.schedules());
                double value = trials.value(next, needed);
                if (value > needed) {
                    return Optional.of(new Reached(next, value));
                }
                patience--;
            } else if (promise > needed) {
                moves.add(new Move(move.first(), move.second(), promise, ceilings.count()));
            }
        }
        return Optional.empty();
    }

    private boolean isSpent() {
        return patience <= 0 || deadline.hasPassed();
    }
}
