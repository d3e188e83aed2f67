package io.deadband.solver;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;

/**
 * Where the simplex method ended, as one digit for each row and column. A like program starts from it in a fraction of
 * the steps. It is a value that travels with the clearing, not a cache, so that a restart reaches the same prices.
 */
public record Basis(@JsonValue String statuses) {
    public static final Basis NONE = new Basis("");

    /** GLPK's status of a variable that lies between its bounds, or of a row that does not bind. */
    static final char BASIC = '1';

    /** What stands before the digits of the lazy rows. Those are left out while none of them binds. */
    private static final String LAZY = "+";

    private static final String BETWEEN_PROGRAMS = "/";

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Basis {}

    static Basis of(String rowsAndColumns, String lazyRows) {
        return new Basis(rowsAndColumns + (basics(lazyRows) == lazyRows.length() ? "" : LAZY + lazyRows));
    }

    /** One value for two programs that are solved in turn. */
    public Basis and(Basis second) {
        return new Basis(statuses + BETWEEN_PROGRAMS + second.statuses);
    }

    /** That of the first or the second of two programs. */
    public Basis part(int place) {
        String[] parts = statuses.split(BETWEEN_PROGRAMS, -1);
        return place < parts.length ? new Basis(parts[place]) : NONE;
    }

    String ofRowsAndColumns() {
        return statuses.contains(LAZY) ? statuses.substring(0, statuses.indexOf(LAZY)) : statuses;
    }

    String ofLazyRows() {
        return statuses.contains(LAZY) ? statuses.substring(statuses.indexOf(LAZY) + 1) : "";
    }

    boolean fits(Program program) {
        int rows = program.rows().size();
        int lazyRows = ofLazyRows().length();
        return !statuses.contains(BETWEEN_PROGRAMS)
                && ofRowsAndColumns().length() == rows + program.variables().size()
                && (lazyRows == 0 || lazyRows == program.lazyRows().size())
                && basics(statuses) == rows + lazyRows;
    }

    private static long basics(String digits) {
        return digits.chars().filter(digit -> digit == BASIC).count();
    }
}
