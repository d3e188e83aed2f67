package io.deadband.files.table;

import java.util.Locale;

/** The order in which a date gives its day, month and year. */
enum DateOrder {
    DAY_MONTH_YEAR(2, 1, 0),
    MONTH_DAY_YEAR(2, 0, 1),
    YEAR_MONTH_DAY(0, 1, 2);

    final int year;
    final int month;
    final int day;

    DateOrder(int year, int month, int day) {
        this.year = year;
        this.month = month;
        this.day = day;
    }

    /** The order of a format such as dd/mm/yyyy or TT.MM.JJ. */
    static DateOrder of(String format) {
        return switch (Character.toLowerCase(format.charAt(0))) {
            case 'y', 'j' -> YEAR_MONTH_DAY;
            case 'm' -> MONTH_DAY_YEAR;
            default -> DAY_MONTH_YEAR;
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '/');
    }
}
