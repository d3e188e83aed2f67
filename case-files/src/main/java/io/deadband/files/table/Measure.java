package io.deadband.files.table;

/**
 * A column of numbers, and how they become kW or money per kWh.
 *
 * @param powerOfTen applied in decimal, before the factor
 * @param stated whether the file gives the unit, which is otherwise assumed
 */
public record Measure(Heading heading, int powerOfTen, double factor, Basis basis, boolean stated) {

    /** What a row's number tells of its time. */
    public enum Basis {
        /** A mean power, a price or a ratio. */
        RATE,
        /** The energy of the row. */
        ENERGY,
        /** A meter's running total of energy, read at the row's time. */
        REGISTER
    }

    public static Measure ratio(Heading heading, int powerOfTen) {
        return new Measure(heading, powerOfTen, 1, Basis.RATE, true);
    }

    /** For a limit, which is a power even in a table of energies. */
    public Measure asRate() {
        return new Measure(heading, powerOfTen, factor, Basis.RATE, stated);
    }
}
