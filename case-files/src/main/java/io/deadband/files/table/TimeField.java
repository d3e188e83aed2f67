package io.deadband.files.table;

import io.deadband.files.table.Note.Scope;
import io.deadband.files.text.Words;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One column that has to do with time. Its heading gives it a role, and its cells show how much of a time they hold.
 */
final class TimeField {
    /** Words that may stand around a word for time, but do not make a heading one of times by themselves. */
    private static final String FILLER =
            "(?:delivery|reading|read|meter|of|at|in|and|valid|opr|operating|trading|market"
                    + "|measurement|sample|usage)";

    private static final String QUALIFIER = "(?:" + FILLER + "|local|lokal|orts|(?:utc|gmt)\\d{0,4}|[ce]es?t|mes?z"
            + "|[ecmp][sdp]t|unix|epoch|interval|period|slot|start(?:ing)?|begin(?:ning|n)?|anfang|from|von"
            + "|end(?:ing|ed|e)?|to|until|bis)";

    /** In the order of preference, where a table has several. */
    enum Role {
        TIME("time"),
        USUAL("(local|utc)?(time|timestamp|datetime|dateandtime|timeofday|mtu"
                + "|(slot|interval|period)?start(time|date)?|datumvon|anfang|zeit|uhrzeit|zeitstempel|时间)"
                + "(local|utc|gmt|cet|eet)?"),
        DATE("date|datum|日期"),
        HOUR("#*(hours?|hr|stunde)#*|he"),
        /** The number of a slot within its day, as in Britain's settlement periods. */
        PERIOD("(settlement|trading|delivery)?(period|interval|slot)(no|number|id)?|sp"),
        /** Holds no time, whatever its cells show: AEMO's SETTLEMENTDATE is an end, in a zone that it does not name. */
        DAY("#*(day|tag)|settlementdate"),
        OTHER("(?!" + FILLER + "+$)(#|time|stamp|date|datum|uhr|zeit|stempel|punkt|raum|ts|dt|ds|hour)+"),
        UNNAMED("|unnamed0|index"),
        /** Serves only to check another column, unless it tells when the row was written. */
        RELATED(
                "(?!.*(issu|creat|updat|modif|forecast|run|publi|receiv|insert|export|generat|log)).*(time|stamp|zeit|date).*");

        private final Pattern names;

        Role(String names) {
            this.names = Pattern.compile(names.replace("#", QUALIFIER));
        }

        static Optional<Role> of(Heading heading) {
            return Stream.of(values())
                    .filter(role -> role.names.matcher(heading.name()).matches())
                    .filter(role -> role != UNNAMED || heading.column() == 0)
                    .findFirst();
        }
    }

    enum Shape {
        DATE_AND_TIME,
        DATE,
        TIME_OF_DAY,
        NUMBER,
        UNKNOWN
    }

    private static final int ROWS_SAMPLED = 200;
    private static final int LONGEST_HOUR = "HE 24:00*".length();
    private static final Pattern GLUED = Pattern.compile(
            "(?i)(?<=\\p{L})(?=utc|gmt|local|start|begin|end(?:ing)?\\b|[ce]et$)|(?<=utc|local|start|\\bend)(?=time|date|stamp)|(?<=orts)(?=zeit)");
    private static final Pattern RANGE = Pattern.compile(" [-–] | to |–|/(?=\\d{4}-)");
    private static final Pattern TIGHT_RANGE = Pattern.compile("(.*\\d\\d?:\\d\\d|\\d\\d?)-(\\d\\d?:\\d\\d|\\d\\d?)");
    private static final Pattern TIME_OF_DAY = Pattern.compile("\\d\\d?(?:[:.]\\d\\d.*| ?[aApP][mM])");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,4}");
    private static final Pattern HOUR_MARKS = Pattern.compile("^HE ?(?=\\d)|(?<=\\d)[*X]$");
    private static final Pattern SERIAL = Pattern.compile("[3-6]\\d{4}([.,]\\d{1,20})?");
    private static final Pattern UNIX = Pattern.compile("1\\d{9}(\\d{3})?");

    private final Table table;
    private final Heading heading;
    private final Role role;
    private final List<Note> notes = new ArrayList<>();
    private final List<Heading> parts;
    private final boolean hasTightRanges;
    private final Shape shape;

    TimeField(Table table, Heading heading, Role role) {
        this.table = table;
        this.heading = heading;
        this.role = role;
        notes.addAll(table.notes().inHeading(heading, Scope.TIMES));
        notes.addAll(table.notes().above(heading, Scope.TIMES));
        notes.add(Note.inTitleOfTimes(
                table.headerPlace(),
                GLUED.matcher(Heading.spaced(heading.title())).replaceAll(" ")));
        this.parts = findParts();
        this.hasTightRanges = findTightRanges();
        this.shape = sample();
    }

    static boolean isHeading(Heading heading) {
        return Role.of(heading)
                .filter(role -> role.compareTo(Role.HOUR) <= 0 || role == Role.OTHER)
                .isPresent();
    }

    Heading heading() {
        return heading;
    }

    Role role() {
        return role;
    }

    Shape shape() {
        return shape;
    }

    /** What its heading and the cells around that say. */
    List<Note> notes() {
        return notes;
    }

    /** The columns that complete it: the year and month of a day, or the minute of an hour. */
    List<Heading> parts() {
        return parts;
    }

    private List<Heading> findParts() {
        List<String> names = switch (role) {
            case DAY -> List.of("year|jahr", "month|monat");
            case HOUR -> List.of("minutes?");
            default -> List.of();
        };
        List<Heading> found = names.stream()
                .flatMap(name -> table.headings().stream()
                        .filter(other -> other.name().matches(name))
                        .limit(1))
                .toList();
        boolean isNumber =
                NUMBER.matcher(table.rows().get(0).cell(heading.column())).matches();
        return isNumber && found.size() == names.size() ? found : List.of();
    }

    boolean hasDates() {
        return shape == Shape.DATE_AND_TIME || shape == Shape.DATE;
    }

    boolean marksEnds() {
        return !Note.about(Topic.END, notes).isEmpty()
                && Note.about(Topic.START, notes).isEmpty();
    }

    /** Whether it is headed as starts or ends and shows a clock, as it may well do with one time only. */
    boolean marksAnEdge() {
        return Stream.of(Topic.START, Topic.END)
                        .anyMatch(edge -> !Note.about(edge, notes).isEmpty())
                && times(table.rows().get(0)).get(0).contains(":");
    }

    /** A cell's time, and a second one if it gives a range. */
    List<String> times(Row row) {
        String text = parts.isEmpty() ? text(row) : joined(row);
        List<String> range = List.of(RANGE.split(text, 2));
        var tight = TIGHT_RANGE.matcher(text);
        return range.size() == 1 && hasTightRanges && tight.matches() ? List.of(tight.group(1), tight.group(2)) : range;
    }

    private String joined(Row row) {
        String own = row.cell(heading.column());
        String first = row.cell(parts.get(0).column());
        return role == Role.DAY
                ? first + "-" + row.cell(parts.get(1).column()) + "-" + own
                : own + (first.length() == 1 ? ":0" : ":") + first;
    }

    /** In 04:00-05:00 the second part may be an offset, but then it is not the start of the next row. */
    private boolean findTightRanges() {
        List<Row> rows = table.rows();
        var first = TIGHT_RANGE.matcher(text(rows.get(0)));
        var second = TIGHT_RANGE.matcher(text(rows.get(Math.min(1, rows.size() - 1))));
        return first.matches()
                && second.matches()
                && second.group(1).endsWith(first.group(2))
                && !first.group(2).equals(second.group(2));
    }

    private Shape sample() {
        List<String> texts = table.rows().stream()
                .limit(ROWS_SAMPLED)
                .map(row -> times(row).get(0))
                .filter(text -> !text.isEmpty())
                .toList();
        List<Stamp> stamps =
                texts.stream().flatMap(text -> Stamp.parse(text).stream()).toList();
        if (2 * stamps.size() > texts.size()) {
            return stamps.stream().mapToInt(Stamp::minutes).distinct().count() > 1 ? Shape.DATE_AND_TIME : Shape.DATE;
        }
        return most(texts, TIME_OF_DAY) ? Shape.TIME_OF_DAY : most(texts, NUMBER) ? Shape.NUMBER : Shape.UNKNOWN;
    }

    private static boolean most(List<String> texts, Pattern pattern) {
        return 2 * texts.stream().filter(pattern.asMatchPredicate()).count() > texts.size();
    }

    /** Among times of day, which a spreadsheet holds as parts of a day, 1 is 24:00 and not the first hour. */
    private boolean hasFractions() {
        return table.rows().stream()
                .limit(2)
                .anyMatch(row -> row.cell(heading.column()).matches("0\\.\\d*[1-9].*"));
    }

    /** A spreadsheet holds a time as days since its epoch, and writes it so into CSV if the cell has no format. */
    private String text(Row row) {
        String plain = Words.plain(row.cell(heading.column()));
        String cell = plain.length() > LONGEST_HOUR
                ? plain
                : HOUR_MARKS.matcher(plain).replaceAll("");
        if (UNIX.matcher(cell).matches()) {
            return Instant.ofEpochSecond(Long.parseLong(cell.substring(0, 10))).toString();
        }
        if (!row.numeric().get(heading.column()) && !SERIAL.matcher(cell).matches()) {
            return cell;
        }
        double days = Double.parseDouble(cell.replace(',', '.'));
        if (days == 1 && hasFractions()) {
            return "24:00";
        }
        boolean counts = days == Math.rint(days) && (role == Role.HOUR || role == Role.PERIOD);
        if (days < 0 || (days >= 1 && days < 10_000) || days >= 100_000 || (counts && days < 1)) {
            return counts ? Long.toString((long) days) : cell;
        }
        LocalDate epoch = table.source() instanceof Worksheet sheet ? sheet.epoch() : Worksheet.USUAL_EPOCH;
        LocalDateTime moment = epoch.atStartOfDay().plusMinutes(Math.round(days * Stamp.MINUTES_A_DAY));
        return days < 1 ? moment.toLocalTime().toString() : moment.toString();
    }
}
