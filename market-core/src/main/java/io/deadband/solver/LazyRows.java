package io.deadband.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Which of a program's lazy rows the solver has taken up, and which it must take up next. */
final class LazyRows {

    private static final double SLACK = 1e-9;

    /** Rows with more terms than this are alike and slow every step, so only the worst few are taken at a time. */
    private static final int SHORT = 40;

    private static final int LONG_AT_ONCE = 8;

    /** Their places among the program's lazy rows, in the order in which they were taken. */
    final List<Integer> taken = new ArrayList<>();

    private final Program program;
    private final List<Program.Row> rows;
    private final BitSet waiting = new BitSet();

    LazyRows(Program program) {
        this.program = program;
        this.rows = program.lazyRows();
        waiting.set(0, rows.size());
    }

    Program.Row take(int place) {
        waiting.clear(place);
        taken.add(place);
        return rows.get(place);
    }

    int[] waiting() {
        return waiting.stream().toArray();
    }

    /** The places of those to take up after a solution, the most broken first. */
    List<Integer> brokenBy(Solution solution) {
        double[] excess = new double[rows.size()];
        List<Integer> broken = new ArrayList<>();
        for (int place = waiting.nextSetBit(0); place >= 0; place = waiting.nextSetBit(place + 1)) {
            excess[place] = program.excess(rows.get(place), solution);
            if (excess[place] > SLACK) {
                broken.add(place);
            }
        }
        broken.sort(Comparator.comparingDouble(place -> -excess[place]));
        Predicate<Integer> isShort = place -> rows.get(place).sum().size() <= SHORT;
        return Stream.concat(
                        broken.stream().filter(isShort),
                        broken.stream().filter(isShort.negate()).limit(LONG_AT_ONCE))
                .toList();
    }
}
