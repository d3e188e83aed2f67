package io.deadband.files.table;

import io.deadband.files.text.Words;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells when each row of a table starts, from one column or from a date and a time of day in two. */
public final class TimeColumn {
    private static final Pattern TIME = Pattern.compile("(local|utc)?(time|timestamp|datetime|dateandtime|timeofday|mtu"
            + "|(slot|interval|period)?start(time|date)?|datumvon|anfang|zeit|uhrzeit|zeitstempel|时间)"
            + "(local|utc|gmt|cet|eet)?");
    private static final Pattern DATE = Pattern.compile("date|datum|日期");
    private static final Pattern DAY = Pattern.compile("day");
    private static final Pattern HOUR = Pattern.compile("hour");
    private static final Pattern END = Pattern.compile("end(time|date)?|datumbis|ende");
    private static final Pattern ZONE_IN_TITLE = Pattern.compile("(?i)(utc|gmt)( ?[-+][\\d:]+)?|(cet|eet)$");
    private static final Pattern LIKE_A_ZONE =
            Pattern.compile("[A-Z]{2,3}T(/[A-Z]{2,3}T)?|[A-Z][a-z]{3,}/.+|(UTC|GMT).+");
    private static final Pattern RANGE = Pattern.compile(" [-–] ");
    private static final Pattern MINUTE = Pattern.compile("\\d:([0-5]\\d)");
    private static final Pattern SERIAL = Pattern.compile("[3-6]\\d{4}([.,]\\d{1,20})?");
    private static final int MINUTES_A_DAY = 1_440;

    private final Table table;
    private final Heading time;
    private final Optional<Heading> date;
    private final Optional<Heading> end;

    public TimeColumn(Table table) {
        this.table = table;
        this.date = find(DATE).or(() -> find(DAY));
        this.end = find(END);
        this.time = find(TIME)
                .or(() -> date.flatMap(day -> find(HOUR)))
                .or(() -> date)
                .orElseThrow(() -> table.problems().fatal(table.headerPlace(), "the column time is missing"));
    }

    static boolean isHeading(Heading heading) {
        return TIME.matcher(heading.name()).matches()
                || DATE.matcher(heading.name()).matches();
    }

    public Heading heading() {
        return time;
    }

    public boolean uses(Heading heading) {
        return heading.equals(time) || date.equals(Optional.of(heading)) || end.equals(Optional.of(heading));
    }

    /** The zone of times that have no offset: the one that the heading names, if it names any. */
    public ZoneId zoneOr(ZoneId fallback) {
        Matcher inTitle = ZONE_IN_TITLE.matcher(time.title());
        Optional<ZoneId> named = Zones.named(inTitle.find() ? inTitle.group() : time.note());
        if (named.isEmpty() && LIKE_A_ZONE.matcher(time.note()).matches()) {
            table.refuse(
                    time,
                    Words.quoted(time.note()) + " is not one known time zone. Name it as America/Chicago or UTC-6");
        }
        return named.orElse(fallback);
    }

    /** When the given rows start. Those that are refused are left out. */
    public List<Moment> read(List<Row> rows, ZoneId zone, Consumer<String> notices) {
        List<Timeline.Entry> entries = new ArrayList<>();
        for (Row row : rows) {
            String own = RANGE.split(text(row, time), 2)[0];
            String text = date.filter(
                            day -> !day.equals(time) && Stamp.parse(own).isEmpty())
                    .map(day -> own.isEmpty() ? "" : text(row, day) + " " + own)
                    .orElse(own);
            Stamp.parse(text)
                    .ifPresentOrElse(
                            stamp -> entries.add(new Timeline.Entry(row, text, stamp)),
                            () -> table.refuse(row, time, whyNot(text)));
        }
        return new Timeline(table, time, zone).place(entries, time.name().equals("mtu"), notices);
    }

    /**
     * How long a row lasts, up to an hour, if the table gives its end. Only the minutes of the clock count, as exports
     * get the end's date and hour wrong at a clock change.
     */
    public OptionalInt minutes(Row row) {
        String[] range = RANGE.split(text(row, time), 2);
        Matcher from = MINUTE.matcher(range[0]);
        Matcher until = MINUTE.matcher(
                range.length == 2
                        ? range[1]
                        : end.map(column -> text(row, column)).orElse(""));
        return from.find() && until.find()
                ? OptionalInt.of(
                        60 - Math.floorMod(Integer.parseInt(from.group(1)) - Integer.parseInt(until.group(1)), 60))
                : OptionalInt.empty();
    }

    private Optional<Heading> find(Pattern names) {
        return table.headings().stream()
                .filter(heading -> names.matcher(heading.name()).matches())
                .min(Comparator.comparing(heading -> !heading.name().equals("time")));
    }

    private static String whyNot(String text) {
        if (text.isEmpty()) {
            return "is empty. Give the start of the slot";
        }
        return Words.quoted(text)
                + (text.matches(".*[T ]24(:00){0,2}([-+Z].*)?")
                        ? " ends a slot. Give each slot's start, so that a day begins at 00:00"
                        : " is not a date and time. Write it as 2026-04-01 13:00, or with an offset as 2026-04-01T13:00+02:00");
    }

    /** A spreadsheet holds a time as days since its epoch, and writes it so into CSV if the cell has no format. */
    private String text(Row row, Heading column) {
        String cell = row.cell(column.column());
        boolean numeric = row.numeric().get(column.column());
        if (!numeric && !SERIAL.matcher(cell).matches()) {
            return cell;
        }
        double days = Double.parseDouble(cell.replace(',', '.'));
        LocalDate epoch = table.source() instanceof Worksheet sheet ? sheet.epoch() : Worksheet.USUAL_EPOCH;
        if (days < 0 || (days >= 1 && days < 10_000) || days >= 100_000) {
            return cell;
        }
        LocalDateTime moment = epoch.atStartOfDay().plusMinutes(Math.round(days * MINUTES_A_DAY));
        if (days < 1) {
            return moment.toLocalTime().toString();
        }
        return !column.equals(time) && date.equals(Optional.of(column))
                ? moment.toLocalDate().toString()
                : moment.toString();
    }
}
