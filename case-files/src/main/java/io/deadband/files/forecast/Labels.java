package io.deadband.files.forecast;

import io.deadband.files.table.Heading;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Row;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.files.text.Words;
import io.deadband.market.Carrier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a table in long form, which say whose each row is, of which carrier, and in which direction. */
final class Labels {

    private static final Pattern OF_AGGREGATOR = Pattern.compile("aggregator(id)?");
    private static final Pattern OF_CARRIER = Pattern.compile("carrier|commodity|medium");
    private static final Pattern OF_DIRECTION = Pattern.compile("(flow|energy)?direction|(energie)?richtung");
    private static final Pattern IMPORT = Pattern.compile(
            "(?i)import(ed)?|consum(ption|ed)|delivered|forward|bezug|in|a\\+|\\+a|(1-[01]:)?1\\.(8|29)\\.0");
    private static final Pattern EXPORT =
            Pattern.compile("(?i)export(ed)?|feed.?in|received|reverse|einspeisung|out|a-|-a|(1-[01]:)?2\\.(8|29)\\.0");

    /**
     * What the labels of some rows say.
     *
     * @param aggregator null if the headings say whose the columns are
     * @param load the carrier as a label names it, perhaps with a unit, or null if the headings do
     */
    record Label(@Nullable String aggregator, @Nullable Heading load, boolean export) {}

    private final Table table;
    private final Customers customers;
    private final Optional<Heading> aggregator;
    private final Optional<Heading> carrier;
    private final Optional<Heading> direction;

    Labels(Table table, TimeColumn time, Customers customers) {
        this.table = table;
        this.customers = customers;
        List<Heading> free = table.headings().stream()
                .filter(heading -> !time.uses(heading) && !Columns.isKnown(heading))
                .toList();
        boolean wide = table.headings().stream()
                .anyMatch(heading -> Columns.owner(heading).isPresent());
        List<Heading> ofLongForm = wide ? List.of() : free;
        this.aggregator = find(
                ofLongForm,
                OF_AGGREGATOR,
                cell -> !cell.matches("[-\\d.,]*")
                        && customers.named(ownerIn(cell)).isPresent());
        this.carrier = find(
                aggregator.isPresent()
                        ? free.stream()
                                .filter(heading -> !heading.equals(aggregator.get()))
                                .toList()
                        : List.of(),
                OF_CARRIER,
                cell -> carrierOf(Heading.of(0, cell)).isPresent());
        this.direction = find(
                free,
                OF_DIRECTION,
                cell -> IMPORT.matcher(cell).matches() || EXPORT.matcher(cell).matches());
    }

    /** By its heading, or else by its first cell. */
    private Optional<Heading> find(List<Heading> among, Pattern name, Predicate<String> fits) {
        return among.stream()
                .filter(heading -> name.matcher(heading.name()).matches())
                .findFirst()
                .or(() -> among.stream()
                        .filter(heading -> fits.test(table.rows().get(0).cell(heading.column())))
                        .findFirst());
    }

    boolean nameAggregators() {
        return aggregator.isPresent();
    }

    List<Heading> headings() {
        return Stream.of(aggregator, carrier, direction)
                .flatMap(Optional::stream)
                .toList();
    }

    /** The rows of each label, in their order. A row whose label means nothing is refused. */
    Map<Label, List<Row>> rows() {
        List<Heading> headings = headings();
        Map<List<String>, Optional<Label>> seen = new HashMap<>();
        Map<Label, List<Row>> rows = new LinkedHashMap<>();
        for (Row row : table.rows()) {
            seen.computeIfAbsent(
                            headings.stream()
                                    .map(heading -> row.cell(heading.column()))
                                    .toList(),
                            cells -> label(row))
                    .ifPresent(label -> rows.computeIfAbsent(label, key -> new ArrayList<>())
                            .add(row));
        }
        return rows;
    }

    private Optional<Label> label(Row row) {
        String meter = aggregator.map(column -> row.cell(column.column())).orElse("");
        Optional<String> id = aggregator.flatMap(column -> customers.named(ownerIn(meter)));
        if (aggregator.isPresent() && id.isEmpty()) {
            return refuse(row, aggregator.get(), "is no aggregator of the site. Correct the id, or remove its rows");
        }
        Optional<Heading> load = carrier.map(column -> row.cell(column.column()))
                .or(() -> Optional.of(meter)
                        .filter(name -> name.contains("."))
                        .map(name -> name.substring(name.indexOf('.') + 1)))
                .map(text -> Heading.of(0, text));
        if (load.isPresent() && carrierOf(load.get()).isEmpty()) {
            return refuse(
                    row,
                    carrier.or(() -> aggregator).orElseThrow(),
                    "names none of electricity, heat and cooling. Correct it, or remove its rows");
        }
        String way = direction.map(column -> row.cell(column.column())).orElse("import");
        if (!IMPORT.matcher(way).matches() && !EXPORT.matcher(way).matches()) {
            return refuse(row, direction.orElseThrow(), "is neither import nor export");
        }
        return Optional.of(new Label(
                id.orElse(null), load.orElse(null), EXPORT.matcher(way).matches()));
    }

    private Optional<Label> refuse(Row row, Heading column, String cause) {
        table.refuse(row, column, Words.quoted(row.cell(column.column())) + " " + cause);
        return Optional.empty();
    }

    /** A label is an id, or a meter's whole name such as {@code tenants.heat_kwh}. */
    private static String ownerIn(String label) {
        return label.contains(".") ? label.substring(0, label.indexOf('.')) : label;
    }

    static Optional<Carrier> carrierOf(Heading heading) {
        return Quantity.match(heading)
                .flatMap(match -> Carrier.ALL.stream()
                        .filter(each -> Quantity.of(each) == match.quantity())
                        .findFirst());
    }
}
