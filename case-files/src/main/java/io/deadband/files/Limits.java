package io.deadband.files;

import java.util.Locale;

/** The most that the readers take. Limits on single values and on list lengths in YAML stand in the schemas. */
public final class Limits {
    public static final int MIB = 1 << 20;

    public static final int FILE_BYTES = 32 * MIB;
    public static final int UNPACKED_BYTES = 64 * MIB;
    public static final int WORKBOOK_PARTS = 1_000;

    public static final int ROWS = 500_000;
    public static final int COLUMNS = 40_000;
    public static final int CELLS = 4_000_000;
    public static final int HEADER_ROW = 100;

    public static final int YAML_BYTES = 16 * MIB;
    public static final int YAML_LINE_CHARS = 100_000;
    public static final int YAML_DEPTH = 20;
    public static final int YAML_KEYS = 100;

    /** Counts what an alias stands for each time that it is used. */
    public static final int YAML_VALUES = 1_000_000;

    /** The size of any number in a table, in kW or in money per kWh. */
    public static final double MAGNITUDE = 1e9;

    public static final int PROBLEMS_LISTED = 50;

    private Limits() {}

    /** The cause to give for a count past its limit. */
    public static String passed(int limit, String things) {
        return String.format(Locale.ROOT, "has more than %,d %s, which is the limit", limit, things);
    }
}
