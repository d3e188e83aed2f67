package io.deadband.http;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.UUID;

/** Reads the parameters of a request, refusing a bad one by name. */
public final class Parameters {
    private Parameters() {}

    public static LocalDate date(String name, String text) {
        try {
            // A year of more digits, or before the first, is a date to Java but not to PostgreSQL.
            if (text.matches("(?!0000)[0-9]{4}-.*")) {
                return LocalDate.parse(text);
            }
        } catch (DateTimeParseException e) {
            // Refused below.
        }
        throw bad(name, text, "a date such as 2026-04-01");
    }

    public static YearMonth month(String name, String text) {
        if (!text.matches("(?!0000)[0-9]{4}-(0[1-9]|1[0-2])")) {
            throw bad(name, text, "a month such as 2026-04");
        }
        return YearMonth.parse(text);
    }

    public static int count(String name, String text) {
        if (!text.matches("[1-9][0-9]{0,8}")) {
            throw bad(name, text, "a whole number above zero");
        }
        return Integer.parseInt(text);
    }

    /** A whole number from zero to a limit. */
    public static long upTo(String name, String text, long most) {
        if (!text.matches("[0-9]{1,18}") || Long.parseLong(text) > most) {
            throw bad(name, text, "a whole number from 0" + (most == Long.MAX_VALUE ? "" : " to " + most));
        }
        return Long.parseLong(text);
    }

    public static boolean flag(String name, String text) {
        if (!text.matches("true|false")) {
            throw bad(name, text, "true or false");
        }
        return Boolean.parseBoolean(text);
    }

    /** The id of a site or an aggregator. */
    public static String name(String name, String text) {
        if (!text.matches("[\\w-]{1,63}")) {
            throw bad(name, text, "an id of letters, digits, - and _");
        }
        return text;
    }

    public static UUID id(String name, String text) {
        try {
            return UUID.fromString(text);
        } catch (IllegalArgumentException e) {
            throw bad(name, text, "a UUID");
        }
    }

    /** The notice for a parameter that a route does not have. */
    public static String unknown(String name, List<String> known) {
        return "the parameter \"" + name + "\" is unknown and was ignored; "
                + (known.isEmpty() ? "this route has none" : "known are " + String.join(", ", known));
    }

    public static RuntimeException bad(String name, String text, String wanted) {
        return Problem.of(400, name + " is \"" + text + "\", but must be " + wanted)
                .toException();
    }
}
