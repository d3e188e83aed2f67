package io.deadband.files.forecast;

import io.deadband.delivery.Origin;
import io.deadband.delivery.Readings;
import io.deadband.files.table.Doubts;
import io.deadband.files.table.Heading;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Row;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.files.text.Words;
import io.deadband.market.Carrier;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns in which a meter says whether its own values are good. */
final class StatusColumns {

    private static final Pattern STATUS =
            Pattern.compile(".*(status|quality|qualität|flags?|validity)(code)?|state|qual|(read|reading|value)type");
    private static final Pattern SAYS_BAD =
            Pattern.compile("(is)?(estimated?|substituted|invalid|error|fault|suspect)(reading|value|flag)?");
    private static final Pattern SAYS_GOOD = Pattern.compile("(is)?(valid|actual|ok)");
    private static final Pattern CODE = Pattern.compile("-?\\d+");
    private static final Pattern YES = Pattern.compile("true|yes|y|x|1");
    private static final Pattern NO = Pattern.compile("false|no|n|0");

    private static final Pattern GOOD = Pattern.compile(
            "|ok(ay)?|good.*|valid(ated)?|actual.*|a|measured|real|normal|final|verified|corrected|raw|online|no(error|fault)s?|none|0|192|w|wahrerwert|gültig");

    private static final Pattern BAD = Pattern.compile(
            "e|est|s|sub|n|nok|ng|not(ok|valid|good)|no(data|value|reading|comm.*)|.*(invalid|bad|err|fail|fault|miss|suspect|estimat"
                    + "|substitut|interpolat|uncertain|questionable|doubt|unreliable|implausible|stale|offline|unavailable|timeout|overflow|outofrange|lost|ersatz|gestört|ungültig|fehl).*");

    private final List<Heading> columns;
    private final Doubts doubts;
    private final Map<Heading, String> goodCodes = new HashMap<>();

    StatusColumns(Table table, TimeColumn time, Doubts doubts) {
        this.doubts = doubts;
        this.columns = table.headings().stream()
                .filter(heading -> !time.uses(heading))
                .filter(heading -> Stream.of(STATUS, SAYS_BAD, SAYS_GOOD)
                        .anyMatch(name -> name.matcher(bareName(heading)).matches()))
                .toList();
        columns.forEach(column -> goodCode(table, column).ifPresent(code -> goodCodes.put(column, code)));
    }

    /** Systems differ in which number is good. Of several in one column it is OPC's 192, or else the commonest. */
    private static Optional<String> goodCode(Table table, Heading column) {
        Map<String, Long> counts = table.rows().stream()
                .map(row -> row.cell(column.column()))
                .filter(cell -> CODE.matcher(cell).matches())
                .collect(Collectors.groupingBy(cell -> cell, TreeMap::new, Collectors.counting()));
        return counts.keySet().stream()
                .filter(code -> counts.size() > 1)
                .max(Comparator.<String, Boolean>comparing("192"::equals)
                        .thenComparing(code -> counts.getOrDefault(code, 0L)));
    }

    List<Heading> headings() {
        return columns;
    }

    /** Why each row's value in a column is doubted, or nothing. */
    Function<Row, String> of(Heading values, List<Heading> allValues) {
        List<Heading> own = columns.stream()
                .filter(status -> speaksOf(status, values, allValues))
                .toList();
        return row -> own.stream()
                .filter(status -> isBad(row, status))
                .map(status ->
                        "the column " + Words.shown(status.text()) + " says " + Words.quoted(row.cell(status.column())))
                .findFirst()
                .orElse("");
    }

    /** What the status of a run's rows makes of it. */
    static Origin origin(Function<Row, String> status, MeasuredRows.Run run) {
        String doubt = status.apply(run.rows().get(0));
        return doubt.isEmpty() ? Origin.PLAIN : Origin.PLAIN.doubted(doubt);
    }

    /** The same for the runs of a load that is no aggregator's. */
    static List<Readings> nameless(Function<Row, String> status, List<MeasuredRows.Run> runs) {
        return runs.stream()
                .map(run -> new Readings("", Carrier.ELECTRICITY, run.values(), false, origin(status, run)))
                .toList();
    }

    /** A status speaks of the meter that it names. Of several that are called the same, each speaks of the column before it. */
    private boolean speaksOf(Heading status, Heading values, List<Heading> allValues) {
        String owner = owner(status);
        Optional<Quantity> named = Carrier.ALL.stream()
                .map(Quantity::of)
                .filter(quantity -> bareName(status).startsWith(quantity.name().toLowerCase(Locale.ROOT)))
                .findFirst();
        if (!owner.isEmpty() || named.isPresent()) {
            return (owner.isEmpty() || owner.equals(owner(values)))
                    && named.map(quantity -> quantity.isMentionedIn(bareName(values)))
                            .orElse(true);
        }
        boolean several = columns.stream()
                        .filter(other -> stem(other).equals(stem(status)))
                        .count()
                > 1;
        return !several
                || (values.column() < status.column()
                        && allValues.stream()
                                .noneMatch(
                                        other -> other.column() > values.column() && other.column() < status.column()));
    }

    private boolean isBad(Row row, Heading status) {
        String cell = Heading.squashed(row.cell(status.column()));
        if (SAYS_BAD.matcher(bareName(status)).matches()) {
            return YES.matcher(cell).matches()
                    || (!NO.matcher(cell).matches() && !GOOD.matcher(cell).matches());
        }
        if (SAYS_GOOD.matcher(bareName(status)).matches()) {
            return NO.matcher(cell).matches();
        }
        String good = goodCodes.get(status);
        if (good != null && CODE.matcher(row.cell(status.column())).matches()) {
            return !good.equals(row.cell(status.column()));
        }
        if (GOOD.matcher(cell).matches()) {
            return false;
        }
        boolean bad = BAD.matcher(cell).matches();
        if (!bad && !bareName(status).endsWith("type")) {
            doubts.tell(
                    row,
                    status,
                    "is a status that is not known, so its readings are taken as good. Write ok or invalid");
        }
        return bad;
    }

    private static String owner(Heading heading) {
        return Words.folded(heading.title().substring(0, Math.max(0, dot(heading))));
    }

    private static String bareName(Heading heading) {
        return Heading.squashed(heading.title().substring(dot(heading) + 1));
    }

    private static String stem(Heading heading) {
        return heading.name().replaceFirst("\\d+$", "");
    }

    private static int dot(Heading heading) {
        return heading.title().indexOf('.');
    }
}
