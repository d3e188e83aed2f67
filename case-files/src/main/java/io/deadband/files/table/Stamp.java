package io.deadband.files.table;

import static io.deadband.files.table.DateOrder.DAY_MONTH_YEAR;
import static io.deadband.files.table.DateOrder.MONTH_DAY_YEAR;
import static io.deadband.files.table.DateOrder.YEAR_MONTH_DAY;

import io.deadband.files.text.Words;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as one cell spells it, before the rest of the file has settled what it means.
 *
 * @param date the date's three numbers as they stand
 * @param orders the ways in which that spelling is used
 * @param minutes since midnight, to the nearest one. A day's end is 24:00
 * @param zone the offset or abbreviation that follows, in lower case, or empty
 */
record Stamp(List<Integer> date, List<DateOrder> orders, int minutes, String zone) {
    static final int MINUTES_A_DAY = 1_440;

    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    static final String MONTH_NAME = "(?:" + String.join("|", MONTHS) + ")[a-z]*+\\.?";
    private static final String MONTH = "(" + MONTH_NAME + ")";

    private record Spelling(Pattern pattern, List<DateOrder> orders) {
        Spelling(String date, DateOrder... orders) {
            this(
                    Pattern.compile("(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*+[., ]++)?" + date
                            + "(?:(?!\\d)|(?<=^\\d{8})(?=\\d{4}))"),
                    List.of(orders));
        }
    }

    private static final List<Spelling> SPELLINGS = List.of(
            new Spelling("(\\d{4})[-/.年] ?(\\d\\d?)[-/.月] ?(\\d\\d?)日?", YEAR_MONTH_DAY),
            new Spelling("(\\d{4})(\\d\\d)(\\d\\d)", YEAR_MONTH_DAY),
            new Spelling("(\\d\\d?)\\. ?(\\d\\d?)\\. ?(\\d{4}|\\d\\d)", DAY_MONTH_YEAR),
            new Spelling("(\\d\\d?)[-/](\\d\\d?)[-/](\\d{4})", DAY_MONTH_YEAR, MONTH_DAY_YEAR),
            new Spelling("(\\d\\d?)[-/](\\d\\d?)[-/](\\d\\d)", DAY_MONTH_YEAR, MONTH_DAY_YEAR, YEAR_MONTH_DAY),
            new Spelling("(\\d\\d?)[-./ ]*+" + MONTH + "[-,/ ]*+(\\d{4}|\\d\\d)", DAY_MONTH_YEAR),
            new Spelling(MONTH + " (\\d\\d?),? (\\d{4})", MONTH_DAY_YEAR));

    private static final Pattern CLOCK = Pattern.compile("[t,_: ]*+(?:(?<hour>\\d(?=\\d\\d$)|\\d\\d?)"
            + "(?:[:.]?(?<minute>\\d\\d)(?::?(?<second>\\d\\d)(?:[.,]\\d++)?)?)? ?(?:(?<half>[ap])\\.?m\\.?|uhr)?)?"
            + " *+\\(?(?<zone>[-+:a-z\\d]*+)\\)?(?:\\[[-+\\w/]++])?");
    private static final Pattern ABBREVIATION = Pattern.compile("[a-z]{2,3}t");

    static Optional<Stamp> parse(String cell) {
        String text = Words.plain(cell).toLowerCase(Locale.ROOT);
        for (Spelling spelling : SPELLINGS) {
            Matcher date = spelling.pattern().matcher(text);
            if (date.lookingAt()) {
                var day = new Stamp(
                        List.of(number(date.group(1)), number(date.group(2)), number(date.group(3))),
                        spelling.orders(),
                        0,
                        "");
                return day.at(text.substring(date.end()));
            }
        }
        return Optional.empty();
    }

    /** The same date at a time of day, if the text is one. */
    Optional<Stamp> at(String timeOfDay) {
        Matcher clock = CLOCK.matcher(timeOfDay.toLowerCase(Locale.ROOT));
        if (!clock.matches()) {
            return Optional.empty();
        }
        String named = clock.group("zone");
        int hour = number(clock.group("hour"));
        int minute = number(clock.group("minute"));
        int second = number(clock.group("second"));
        String half = clock.group("half");
        boolean isZone = named.isEmpty()
                || Zones.offset(named).isPresent()
                || ABBREVIATION.matcher(named).matches();
        if (hour > (half != null ? 12 : minute == 0 ? 25 : 23) || minute > 59 || second > 59 || !isZone) {
            return Optional.empty();
        }
        if (half != null) {
            hour = hour % 12 + (half.equals("p") ? 12 : 0);
        }
        return Optional.of(new Stamp(date, orders, 60 * hour + minute + second / 30, named));
    }

    boolean showsSameTimeAs(Stamp other) {
        return date.equals(other.date) && minutes == other.minutes;
    }

    Stamp at(int otherMinutes) {
        return new Stamp(date, orders, otherMinutes, zone);
    }

    /** The date in the order that the file uses, if the spelling leaves that open. Empty if there is no such day. */
    Optional<LocalDate> date(DateOrder fileOrder) {
        DateOrder order = orders.size() == 1 ? orders.get(0) : fileOrder;
        int year = date.get(order.year);
        try {
            return Optional.of(
                    LocalDate.of(year < 100 ? 2000 + year : year, date.get(order.month), date.get(order.day)));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static int number(@Nullable String given) {
        String text = Objects.requireNonNullElse(given, "0");
        return Character.isDigit(text.charAt(0)) ? Integer.parseInt(text) : MONTHS.indexOf(text.substring(0, 3)) + 1;
    }
}
