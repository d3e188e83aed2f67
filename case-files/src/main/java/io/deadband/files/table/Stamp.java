package io.deadband.files.table;

import static io.deadband.files.table.DateOrder.DAY_MONTH_YEAR;
import static io.deadband.files.table.DateOrder.MONTH_DAY_YEAR;
import static io.deadband.files.table.DateOrder.YEAR_MONTH_DAY;

import io.deadband.files.text.Words;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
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
 */
record Stamp(
        List<Integer> date,
        List<DateOrder> orders,
        LocalTime time,
        @Nullable ZoneOffset offset) {
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final String MONTH = "(" + String.join("|", MONTHS) + ")[a-z]*+\\.?";

    private record Spelling(Pattern pattern, List<DateOrder> orders) {
        Spelling(String date, DateOrder... orders) {
            this(
                    Pattern.compile("(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*+[., ]++)?" + date + "(?!\\d)"),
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

    private static final Pattern CLOCK = Pattern.compile("[t,_ ]*+(?:(?<hour>\\d\\d?)"
            + "(?:[:.]?(?<minute>\\d\\d)(?::?(?<second>\\d\\d)(?:[.,]0++)?)?)? ?(?:(?<half>[ap])\\.?m\\.?)?)?"
            + " *+\\(?(?<zone>[-+:a-z\\d]*+)\\)?(?:\\[[-+\\w/]++])?");

    static Optional<Stamp> parse(String cell) {
        String text = Words.plain(cell).toLowerCase(Locale.ROOT);
        for (Spelling spelling : SPELLINGS) {
            Matcher date = spelling.pattern().matcher(text);
            if (date.lookingAt()) {
                Matcher clock = CLOCK.matcher(text).region(date.end(), text.length());
                return clock.matches() ? of(date, spelling.orders(), clock) : Optional.empty();
            }
        }
        return Optional.empty();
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

    private static Optional<Stamp> of(Matcher date, List<DateOrder> orders, Matcher clock) {
        String zone = clock.group("zone");
        Optional<ZoneOffset> offset = zone.isEmpty() ? Optional.empty() : Zones.offset(zone);
        int hour = number(clock.group("hour"));
        int minute = number(clock.group("minute"));
        int second = number(clock.group("second"));
        String half = clock.group("half");
        if (hour > (half == null ? 23 : 12) || minute > 59 || second > 59 || offset.isEmpty() != zone.isEmpty()) {
            return Optional.empty();
        }
        if (half != null) {
            hour = hour % 12 + (half.equals("p") ? 12 : 0);
        }
        return Optional.of(new Stamp(
                List.of(number(date.group(1)), number(date.group(2)), number(date.group(3))),
                orders,
                LocalTime.of(hour, minute, second),
                offset.orElse(null)));
    }

    private static int number(@Nullable String given) {
        String text = Objects.requireNonNullElse(given, "0");
        return Character.isDigit(text.charAt(0)) ? Integer.parseInt(text) : MONTHS.indexOf(text) + 1;
    }
}
