package io.deadband.history.analysis;

import io.deadband.http.Parameters;
import java.time.LocalDate;

/** The days that a request asks for, both ends included. */
record Period(LocalDate from, LocalDate to) {
    private static final int MOST_DAYS = 366;
    static final String DESCRIPTION =
            "Needs from and to, as 2026-04-01. Both count, and they span at most " + MOST_DAYS + " days.";

    static Period of(String from, String to) {
        var period = new Period(Arguments.day("from", from), Arguments.day("to", to));
        LocalDate furthest = period.from.plusDays(MOST_DAYS - 1);
        if (period.to.isBefore(period.from) || period.to.isAfter(furthest)) {
            throw Parameters.bad("to", to, "from " + from + " to " + furthest + ", for at most " + MOST_DAYS + " days");
        }
        return period;
    }
}
