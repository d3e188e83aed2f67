package io.deadband.files.table;

import static java.util.Objects.requireNonNullElse;

import io.deadband.files.Limits;
import io.deadband.files.text.Words;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a table's numbers, with a decimal point or comma. One that can be read both ways, such as 1,234, follows the
 * other numbers of its column, or else those of the other columns. If they do not tell, it is refused.
 */
public final class Numbers {
    private static final int LONGEST = 60;
    private static final Pattern WITH_UNIT = Pattern.compile("\\p{Sc}|\\d ?[kMG]?W");

    /** Spreadsheets and ledgers write a negative number as (0.5) or as 0.5-. */
    private static final Pattern AS_IN_ACCOUNTS = Pattern.compile("\\((\\d[^()]*+)\\)|(\\d[^-]*+)-");

    enum Notation {
        POINT('.', ','),
        COMMA(',', '.');

        private final char decimal;
        private final Pattern pattern;

        Notation(char decimal, char thousands) {
            this.decimal = decimal;
            this.pattern = Pattern.compile(
                    "[-+]?(?=[%1$c]?\\d)(?:\\d*+|[1-9]\\d{0,2}+(?:[%2$c '’]\\d{3})++)(?:[%1$c]\\d*+)?(?:[eE][-+]?\\d++)?"
                            .formatted(decimal, thousands));
        }

        boolean fits(String text) {
            return text.length() <= LONGEST && pattern.matcher(text).matches();
        }

        double parse(String text) {
            var bare = new StringBuilder(text.length());
            for (int i = 0; i < text.length(); i++) {
                char c = text.charAt(i);
                if (c == decimal) {
                    bare.append('.');
                } else if (Character.isLetterOrDigit(c) || c == '-') {
                    bare.append(c);
                }
            }
            return Double.parseDouble(bare.toString());
        }
    }

    private final Table table;
    private final Collection<Heading> columns;
    private final Map<Heading, Set<Notation>> shownByColumn = new HashMap<>();
    private final Set<Notation> shownByAll = EnumSet.noneOf(Notation.class);

    /** A reader for those columns of a table that hold numbers. */
    public Numbers(Table table, Collection<Heading> columns) {
        this.table = table;
        this.columns = columns;
    }

    /** A cell's number in kW, kWh or money per kWh, or NaN once the cell has been refused. */
    public double read(Row row, Measure column) {
        return read(row, column.heading(), column.powerOfTen()) * column.factor();
    }

    /** A cell's number times a power of ten, or NaN once the cell has been refused. */
    public double read(Row row, Heading column, int powerOfTen) {
        double number = scaled(row, column, powerOfTen);
        if (Math.abs(number) > Limits.MAGNITUDE) {
            return refuse(row, column, "is too large. The limit is " + Words.number(Limits.MAGNITUDE));
        }
        return number;
    }

    /** A cell's number in one notation, if it is one. Nothing is refused. */
    static OptionalDouble peek(Row row, int column, Notation notation) {
        String text = text(row, column);
        Notation used = row.numeric().get(column) ? Notation.POINT : notation;
        return used.fits(text) ? OptionalDouble.of(used.parse(text)) : OptionalDouble.empty();
    }

    /** The same for a meter, whose reading is judged later, however large it is. */
    public double readAnySize(Row row, Measure column) {
        return scaled(row, column.heading(), column.powerOfTen()) * column.factor();
    }

    private double scaled(Row row, Heading column, int powerOfTen) {
        double number = read(row, column);
        // In decimal, so that 0.5299 MW is exactly the 529.9 kW of another file.
        return powerOfTen != 0 && Double.isFinite(number)
                ? BigDecimal.valueOf(number).scaleByPowerOfTen(powerOfTen).doubleValue()
                : number;
    }

    private double read(Row row, Heading column) {
        if (table.refuseIfShifted(row)) {
            return Double.NaN;
        }
        String text = text(row, column.column());
        if (row.numeric().get(column.column())) {
            return Double.parseDouble(text);
        }
        if (text.isEmpty()) {
            table.refuse(row, column, "is empty. Give a number");
            return Double.NaN;
        }
        boolean point = Notation.POINT.fits(text);
        boolean comma = Notation.COMMA.fits(text);
        if (!point && !comma) {
            return refuse(
                    row,
                    column,
                    "is not a number" + (WITH_UNIT.matcher(text).find() ? ". Put the unit in the heading" : ""));
        }
        if (point != comma || (text.indexOf('.') < 0 && text.indexOf(',') < 0)) {
            return (point ? Notation.POINT : Notation.COMMA).parse(text);
        }
        Set<Notation> shown = shown(column);
        if (shown.size() == 1) {
            return shown.iterator().next().parse(text);
        }
        if (text.contains(".") && table.source() instanceof Delimited csv && csv.separator() == ',') {
            return Notation.POINT.parse(text);
        }
        return refuse(
                row,
                column,
                "may be " + Words.number(Notation.POINT.parse(text)) + " or " + Words.number(Notation.COMMA.parse(text))
                        + ", and the rest of the file does not tell. Write thousands without a separator, and four decimals");
    }

    private Set<Notation> shown(Heading column) {
        if (shownByColumn.isEmpty()) {
            columns.forEach(each -> shownByColumn.put(each, survey(each)));
            shownByColumn.values().forEach(shownByAll::addAll);
        }
        Set<Notation> own = shownByColumn.getOrDefault(column, Set.of());
        return own.isEmpty() ? shownByAll : own;
    }

    /** The notations of those cells that can be read in only one. */
    private Set<Notation> survey(Heading column) {
        Set<Notation> shown = EnumSet.noneOf(Notation.class);
        for (Row row : table.rows()) {
            String text = row.numeric().get(column.column()) || table.isShifted(row) ? "" : text(row, column.column());
            boolean point = Notation.POINT.fits(text);
            if (point != Notation.COMMA.fits(text)) {
                shown.add(point ? Notation.POINT : Notation.COMMA);
            }
        }
        return shown;
    }

    private static String text(Row row, int column) {
        String text = Words.plain(row.cell(column)).replace('−', '-');
        Matcher negative = AS_IN_ACCOUNTS.matcher(text);
        return negative.matches() ? "-" + requireNonNullElse(negative.group(1), negative.group(2)) : text;
    }

    private double refuse(Row row, Heading column, String cause) {
        table.refuse(row, column, Words.quoted(row.cell(column.column())) + " " + cause);
        return Double.NaN;
    }
}
