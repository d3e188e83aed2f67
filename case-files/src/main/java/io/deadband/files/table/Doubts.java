package io.deadband.files.table;

import io.deadband.files.text.Words;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reports cells whose numbers are wrong or odd. A notice is given once for each column and cause. */
public final class Doubts {
    /** Rows of nines, and the limits of a logger's integers. */
    private static final Pattern CODE = Pattern.compile(
            "-99(?:[.,]0*|[.,]90*)?|-?9{3,}(?:[.,]0*|[.,]90*)?|-?(?:3276[78]|65535|214748364[78]|4294967295)(?:[.,]0*)?");

    private final Table table;
    private final Consumer<String> notices;
    private final Set<String> told = new HashSet<>();

    public Doubts(Table table, Consumer<String> notices) {
        this.table = table;
        this.notices = notices;
    }

    /** Whether a cell is spelt as loggers spell "no value". Only its size can tell whether it is that. */
    public static boolean isLikeCode(Row row, Heading column) {
        return CODE.matcher(row.cell(column.column())).matches();
    }

    public void refuseAsCode(Row row, Heading column) {
        refuse(row, column, "looks like a code for a missing value. Give the value, or an estimate of it");
    }

    /** Refuses a cell, whose text the cause follows. */
    public void refuse(Row row, Heading column, String cause) {
        table.refuse(row, column, Words.shown(row.cell(column.column())) + " " + cause);
    }

    /** Tells of a cell, whose text the cause follows. */
    public void tell(Row row, Heading column, String cause) {
        if (told.add(column.column() + cause)) {
            notices.accept(table.place(row, column) + ": " + Words.shown(row.cell(column.column())) + " " + cause);
        }
    }
}
