package io.deadband.solver;

import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Gathers columns that are linearly independent in some of a program's rows, by Gaussian elimination on what is not zero. */
final class IndependentColumns {
    /** A column with less than this part of its size left after elimination depends on the others. */
    private static final double DEPENDENT = 1e-7;

    /** Each wanted column as a sum over the rows. */
    private final @Nullable Sum[] columns;

    /** The columns taken, as elimination left them, and the row that each is the pivot of. */
    private final List<Sum> taken = new ArrayList<>();

    private final int[] pivotRows;
    private final double[] pivots;
    private final boolean[] covered;
    private final double[] work;
    private final BitSet touched = new BitSet();

    IndependentColumns(Program program, IntPredicate inRow, IntPredicate ofColumn) {
        List<Program.Row> rows = program.rows();
        columns = new Sum[program.variables().size()];
        pivotRows = new int[rows.size()];
        pivots = new double[rows.size()];
        covered = new boolean[rows.size()];
        work = new double[rows.size()];
        for (int row = 0; row < rows.size(); row++) {
            Sum sum = rows.get(row).sum();
            for (int term = inRow.test(row) ? 0 : sum.size(); term < sum.size(); term++) {
                int column = sum.index(term);
                if (ofColumn.test(column)) {
                    columns[column] =
                            requireNonNullElseGet(columns[column], Sum::new).add(sum.coefficient(term), row);
                }
            }
        }
    }

    /** Takes a column, unless it depends on those taken before. */
    boolean add(int column) {
        Sum entries = columns[column];
        if (entries == null) {
            return false;
        }
        spread(1, entries);
        double size = Math.abs(work[largest()]);
        for (int earlier = 0; earlier < taken.size(); earlier++) {
            if (work[pivotRows[earlier]] != 0) {
                spread(-work[pivotRows[earlier]] / pivots[earlier], taken.get(earlier));
                work[pivotRows[earlier]] = 0;
            }
        }
        int row = largest();
        double pivot = work[row];
        var left = new Sum();
        for (int each = touched.nextSetBit(0); each >= 0; each = touched.nextSetBit(each + 1)) {
            left.add(work[each], each);
            work[each] = 0;
        }
        touched.clear();
        if (Math.abs(pivot) <= DEPENDENT * size) {
            return false;
        }
        pivotRows[taken.size()] = row;
        pivots[taken.size()] = pivot;
        taken.add(left);
        covered[row] = true;
        return true;
    }

    boolean covers(int row) {
        return covered[row];
    }

    private void spread(double factor, Sum entries) {
        for (int term = 0; term < entries.size(); term++) {
            work[entries.index(term)] += factor * entries.coefficient(term);
            touched.set(entries.index(term));
        }
    }

    private int largest() {
        int best = touched.nextSetBit(0);
        for (int row = best; row >= 0; row = touched.nextSetBit(row + 1)) {
            best = Math.abs(work[row]) > Math.abs(work[best]) ? row : best;
        }
        return best;
    }
}
