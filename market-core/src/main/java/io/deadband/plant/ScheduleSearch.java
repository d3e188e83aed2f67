package io.deadband.plant;

import io.deadband.solver.Deadline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Improves the schedules of the units that switch, one move at a time. A move is judged by solving the dispatch for it,
 * which takes under a millisecond from the last solve. Each solve also leaves a {@link ValueBound}, and the ceilings rule out
 * most moves unsolved. The search is bounded by a count of solves, so every machine finds the same plan.
 */
final class ScheduleSearch {

    private static final int MOST_SOLVES = 3000;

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
    private final Neighbourhood neighbourhood;
    private final Deadline deadline;

    /** Schedules from which the search has gone on before, and so need not again. */
    private final Set<List<BitSet>> passed = new HashSet<>();

    ScheduleSearch(ScheduleSolver trials, Neighbourhood neighbourhood, Deadline deadline) {
        this.trials = trials;
        this.ceilings = trials.ceilings;
        this.neighbourhood = neighbourhood;
        this.deadline = deadline;
    }

    /** The best schedules reached from any of the starts. It stops early at a value that is enough. */
    List<BitSet> best(List<List<BitSet>> starts, double enough) {
        var best = new Reached(starts.get(0), Double.NEGATIVE_INFINITY);
        for (List<BitSet> start : starts) {
            if (best.value() < enough && !isSpent()) {
                Reached reached = climb(start, enough);
                best = reached.value() > best.value() ? reached : best;
            }
        }
        return best.schedules();
    }

    private Reached climb(List<BitSet> start, double enough) {
        var reached = new Reached(start, trials.value(start, Double.NEGATIVE_INFINITY));
        while (Double.isFinite(reached.value()) && reached.value() < enough && passed.add(reached.schedules())) {
            reached = improve(reached).orElse(reached);
        }
        return reached;
    }

    /** The first move that pays, trying the most promising first. */
    private Optional<Reached> improve(Reached from) {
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
            } else if (promise > needed) {
                moves.add(new Move(move.first(), move.second(), promise, ceilings.count()));
            }
        }
        return Optional.empty();
    }

    private boolean isSpent() {
        return trials.solves() >= MOST_SOLVES || deadline.hasPassed();
    }
}
