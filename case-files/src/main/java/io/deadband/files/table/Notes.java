package io.deadband.files.table;

import io.deadband.files.table.Note.Scope;
import io.deadband.files.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds all that a table says about itself: in titles, in and around headings, and in columns of their own. */
final class Notes {
    private static final int MOST_VALUES = 10;

    /** Headings of a column that describes the others, so that its cells are read together with it. */
    private static final Pattern UNIT_COLUMN = Pattern.compile(
            "(?<subject>price|value|energy|power|load|electricity|heat"
                    + "|cooling|pv|wind|(?:grid|gas|export)price)?(?:units?(?:ofmeasure(?:ment)?)?|uom|einheit|单位)\\d?");

    private static final Pattern KEY_COLUMN = Pattern.compile(
            "currency|währung|(?:meter|unit|value)?multiplier|scale|scal(?:e|ing)factor|(?:is)?cumulative|(?:reading|value)?type");
    private static final Pattern TIME_KEY_COLUMN =
            Pattern.compile(".*(?:time|stamp|interval|period|convention|label).*");

    /** Headings of a column whose EST is an estimate, or whose MW is a place. */
    private static final Pattern LABEL_COLUMN =
            Pattern.compile(".*(?:status|quality|flag|source|state|name|id|code|site|building)");

    private static final Topic[] AMOUNTS = {Topic.POWER_UNIT, Topic.PRICE_UNIT, Topic.CUMULATIVE, Topic.UNCLEAR_AMOUNT};

    /** A sentence that was typed beside the last heading. */
    private static final Pattern SENTENCE =
            Pattern.compile("(?i)(?:all|note|(?:times?|values|loads|prices) (?:are|in))\\b.+|.+: .+");

    private final Table table;
    private final Layout layout;
    private final List<Note> titles;

    Notes(Table table, Layout layout) {
        this.table = table;
        this.layout = layout;
        this.titles = layout.titles().stream().map(this::title).toList();
    }

    /** Tells which titles are followed, and which mean nothing to the reader. */
    void tell(Consumer<String> notices) {
        titles.stream()
                .filter(note -> !note.facts().isEmpty())
                .forEach(
                        note -> notices.accept("the note " + note.facts().get(0).cited() + " is taken into account"));
        List<String> unused = Stream.concat(
                        titles.stream(),
                        layout.above().stream().filter(row -> !hasFacts(row)).map(this::title))
                .filter(Note::isUnused)
                .map(Note::text)
                .toList();
        if (!unused.isEmpty()) {
            notices.accept("these notes are not used: " + Words.listedInQuotes(unused));
        }
    }

    /** What is said of the whole table, of which only the given rows are read. */
    List<Note> onTable(List<Row> rows) {
        List<Note> notes = new ArrayList<>(titles);
        table.source()
                .title()
                .ifPresent(name -> notes.add(Note.of("the sheet's name", name, Scope.TABLE)
                        .only(Topic.ZONE, Topic.END, Topic.CUMULATIVE, Topic.POWER_UNIT, Topic.PRICE_UNIT)));
        for (Row row : layout.above()) {
            // A merged cell leaves the others under it empty, and the first cell may speak of them all.
            notes.add(Note.of(table.place(row), row.cell(0), Scope.TABLE));
            table.measured().stream()
                    .filter(heading -> !row.cell(heading.column()).isEmpty())
                    .map(heading -> row.cell(heading.column()))
                    .distinct()
                    .forEach(cell -> notes.add(Note.of(table.place(row), cell, Scope.VALUES)
                            .only(Topic.POWER_UNIT, Topic.ZONE, Topic.END)));
        }
        for (Heading heading : table.measured()) {
            inHeading(heading, Scope.VALUES)
                    .forEach(note -> notes.add(note.only(Topic.ZONE, Topic.START, Topic.END, Topic.UNCLEAR_TIME)));
        }
        for (Heading heading : table.headings()) {
            if (TimeField.isHeading(heading)) {
                inHeading(heading, Scope.TABLE).forEach(note -> notes.add(note.only(AMOUNTS)));
            }
        }
        table.headings().stream()
                .filter(heading -> !describesNeighbour(heading))
                .forEach(heading -> notes.addAll(inColumn(heading, rows)));
        return notes;
    }

    /** What the brackets of a heading say, and the cells below it. */
    List<Note> inHeading(Heading heading, Scope scope) {
        return heading.remarks().stream()
                .map(remark -> Note.of(table.headerPlace(), remark, scope))
                .toList();
    }

    /** What the cells above a heading say. In a row of units, each of them has to be one. */
    List<Note> above(Heading heading, Scope scope) {
        return layout.above().stream()
                .filter(row -> !row.cell(heading.column()).isEmpty())
                .map(row -> Note.of(
                        table.place(row),
                        (scope == Scope.VALUES && isUnits(row) ? "unit: " : "") + row.cell(heading.column()),
                        scope))
                .toList();
    }

    /** What the column to the right says, in a table that gives each column of numbers a column of units. */
    List<Note> beside(Heading heading, List<Row> rows) {
        return table.at(heading.column() + 1)
                .filter(this::describesNeighbour)
                .map(next -> inColumn(next, rows))
                .orElse(List.of());
    }

    /** What a column of text says, if it is one of units or the like, or says the same wherever it says anything. */
    List<Note> inColumn(Heading heading, List<Row> rows) {
        boolean isKey =
                isUnitColumn(heading) || KEY_COLUMN.matcher(heading.name()).matches();
        List<String> values = table.sample(rows)
                .filter(row -> !table.isShifted(row))
                .map(row -> row.cell(heading.column()))
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .limit(isKey ? MOST_VALUES : 2)
                .toList();
        if (values.isEmpty() && SENTENCE.matcher(heading.text()).matches()) {
            return List.of(Note.of(table.headerPlace(), heading.text(), Scope.TABLE));
        }
        if (!isKey
                && (values.size() != 1
                        || Row.isNumeric(values.get(0))
                        || LABEL_COLUMN.matcher(heading.name()).matches())) {
            return List.of();
        }
        String key = isKey || TIME_KEY_COLUMN.matcher(heading.name()).matches()
                ? Heading.spaced(heading.title()).replaceFirst("[.\\d ]+$", "") + ": "
                : "";
        return values.stream()
                .map(value -> Note.of(place(heading), key + value, Scope.TABLE))
                .toList();
    }

    /** Where the notes in a column stand. */
    static String place(Heading column) {
        return "column " + Table.name(column);
    }

    /** One of several columns called "Unit" speaks only of the column before it. */
    private boolean describesNeighbour(Heading column) {
        Matcher name = UNIT_COLUMN.matcher(column.name());
        return name.matches()
                && name.group("subject") == null
                && table.headings().stream().anyMatch(other -> !other.equals(column) && isUnitColumn(other));
    }

    private static boolean isUnitColumn(Heading heading) {
        return UNIT_COLUMN.matcher(heading.name()).matches();
    }

    private static boolean isUnits(Row row) {
        return isUnitColumn(Heading.of(0, row.cell(0)))
                || row.filled().stream()
                        .limit(MOST_VALUES)
                        .map(Heading::squashed)
                        .anyMatch(
                                cell -> !cell.isEmpty() && PowerUnit.parse(cell).isPresent());
    }

    static boolean hasFacts(Row row) {
        return row.filled().stream()
                .distinct()
                .limit(MOST_VALUES)
                .anyMatch(cell -> !Note.of("", cell, Scope.VALUES).facts().isEmpty());
    }

    /** Two cells are a key and its value. More are one text that its commas have split. */
    private Note title(Row row) {
        List<String> cells = row.filled();
        boolean keyed = cells.size() == 2 && cells.get(0).split(" ", -1).length <= 3;
        String text = keyed ? cells.get(0).replaceFirst(":$", "") + ": " + cells.get(1) : String.join(", ", cells);
        return Note.of(table.place(row), text, Scope.TABLE);
    }
}
