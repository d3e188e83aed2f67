package io.deadband.solver;

import static io.deadband.solver.Basis.BASIC;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A basis by what its variables stand for. Unlike a {@link Basis}, it can start a program that has lost some slots and
 * gained others, as a plan's does when time moves on.
 */
public final class NamedBasis {
    public static final NamedBasis NONE = new NamedBasis(Map.of());

    /** GLPK's status, as a {@link Basis} spells it. */
    private static final char AT_LOWER_BOUND = '2';

    /** @param row 0 for a variable; for a row, which of those that are named after that variable, from 1 */
    record Name(String family, long slot, int row) {}

    private final Map<Name, Character> statuses;

    private NamedBasis(Map<Name, Character> statuses) {
        this.statuses = statuses;
    }

    public static NamedBasis of(Program program, Basis basis) {
        @Nullable Name[] names = names(program);
        String digits = basis.ofRowsAndColumns();
        if (digits.length() != names.length) {
            return NONE;
        }
        Map<Name, Character> statuses = new HashMap<>(2 * names.length);
        for (int i = 0; i < names.length; i++) {
            if (names[i] != null) {
                statuses.put(names[i], digits.charAt(i));
            }
        }
        return new NamedBasis(statuses);
    }

    /** A sound basis of another program, as like this one as may be. A row that is new to it starts slack. */
    public Basis fitTo(Program program) {
        if (statuses.isEmpty()) {
            return Basis.NONE;
        }
        @Nullable Name[] names = names(program);
        int rows = program.rows().size();
        char[] fitted = new char[names.length];
        for (int i = 0; i < names.length; i++) {
            fitted[i] = statuses.getOrDefault(names[i], i < rows ? BASIC : AT_LOWER_BOUND);
        }
        // Losing a slot may leave columns that depend on each other, or rows that none of them covers.
        var independent =
                new IndependentColumns(program, row -> fitted[row] != BASIC, column -> fitted[rows + column] == BASIC);
        for (int column = 0; column < names.length - rows; column++) {
            if (fitted[rows + column] == BASIC && !independent.add(column)) {
                fitted[rows + column] = AT_LOWER_BOUND;
            }
        }
        for (int row = 0; row < rows; row++) {
            if (!independent.covers(row)) {
                fitted[row] = BASIC;
            }
        }
        return new Basis(new String(fitted));
    }

    /** Of the rows and then the variables. A row is named after the first of its variables that is in its latest slot. */
    private static @Nullable Name[] names(Program program) {
        List<Program.Row> rows = program.rows();
        int columns = program.variables().size();
        @Nullable Name[] names = new Name[rows.size() + columns];
        for (int column = 0; column < columns; column++) {
            names[rows.size() + column] = program.nameOf(column);
        }
        int[] namedAfter = new int[columns];
        for (int row = 0; row < rows.size(); row++) {
            Sum sum = rows.get(row).sum();
            Name latest = null;
            int column = 0;
            for (int term = 0; term < sum.size(); term++) {
                Name name = program.nameOf(sum.index(term));
                if (name != null && (latest == null || name.slot() > latest.slot())) {
                    latest = name;
                    column = sum.index(term);
                }
            }
            names[row] = latest == null ? null : new Name(latest.family(), latest.slot(), ++namedAfter[column]);
        }
        return names;
    }
}
