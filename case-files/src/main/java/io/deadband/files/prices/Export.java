package io.deadband.files.prices;

import io.deadband.files.table.Heading;
import io.deadband.files.table.Measure;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Row;
import io.deadband.files.table.Table;
import io.deadband.files.table.Units;
import io.deadband.files.text.Words;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One bidding zone's part of a price file. ENTSO-E gives each zone its own rows, and SMARD its own column.
 *
 * @param rows those that have a price
 */
public record Export(Table table, Heading column, List<Row> rows) {
    private static final ZoneId SMARD_TIME = ZoneId.of("Europe/Berlin");
    private static final Set<String> NO_PRICE = Set.of("", "-", "n/e", "n/a");

    /** Germany and Austria have a second, local auction. The first is the coupled day-ahead market. */
    private static final Pattern LATER_AUCTION = Pattern.compile("(?i)(sequence ?){0,2}[2-9]");

    /** Nord Pool gives each zone a column, as in "SE3 Price (EUR/MWh)". */
    private static final Pattern ZONE_PRICE = Pattern.compile("(?!GAS)([A-Z]{2,3}(?:\\d|-[A-Z]{2})?) [Pp]rice");

    public static boolean isPrice(Heading heading) {
        return isPlainPrice(heading) || isSmardPrice(heading) || zoneOf(heading).isPresent();
    }

    /** The prices of the zone that the user named, or else of the file's only zone. */
    public static Export of(Table table, @Nullable String zone) {
        Map<String, Export> byZone = byZone(table);
        List<String> priced = byZone.keySet().stream().toList();
        if (priced.isEmpty()) {
            throw table.problems().fatal("", "has no prices");
        }
        if (zone == null && priced.size() > 1) {
            throw table.problems()
                    .fatal("", "has prices for several zones. Choose one with --zone: " + Words.listed(priced));
        }
        return byZone.entrySet().stream()
                .filter(entry -> zone == null
                        || Heading.squashed(entry.getKey()).equals(Heading.squashed(BiddingZone.code(zone))))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(() -> table.problems()
                        .fatal(
                                "",
                                priced.equals(List.of(""))
                                        ? "names no zones, so none can be chosen"
                                        : "has no prices for the zone " + Words.quoted(String.valueOf(zone))
                                                + ". It has " + Words.listed(priced)));
    }

    /** The zone of times whose heading names none. SMARD's are German whatever the bidding zone. */
    public ZoneId timezoneOr(ZoneId site) {
        return isSmardPrice(column) ? SMARD_TIME : site;
    }

    /** The power of ten that gives money per kWh. Refuses any currency but the given one. */
    public int powerOfTen(String currency) {
        return measure(currency, notice -> {}).map(Measure::powerOfTen).orElse(0);
    }

    /** How the prices become money per kWh, or nothing once the column has been refused. */
    public Optional<Measure> measure(String currency, Consumer<String> notices) {
        if (!isPlainPrice(column) && !isSmardPrice(column)) {
            notices.accept("the column " + Words.shown(column.text()) + " is read as grid_price");
        }
        var units = new Units(table, rows, currency, notices);
        String suffix = Quantity.match(column).map(Quantity.Match::suffix).orElse("");
        Optional<Measure> measure = units.of(new Units.Column(column, column, Quantity.GRID_PRICE, suffix));
        units.checkNotes();
        return measure;
    }

    private static Map<String, Export> byZone(Table table) {
        List<Heading> plain = headings(table, Export::isPlainPrice);
        List<Heading> zonal = headings(table, Export::isSmardPrice);
        if (plain.isEmpty() && zonal.isEmpty()) {
            plain = headings(table, Export::isLoosePrice);
            zonal = headings(table, heading -> zoneOf(heading).isPresent());
        }
        Map<String, Export> byZone = new LinkedHashMap<>();
        if (plain.size() > 1) {
            table.refuse(plain.get(1), "is a second column of prices. Keep one");
        } else if (plain.size() == 1) {
            Heading column = plain.get(0);
            rowsByZone(table, column).forEach((zone, rows) -> byZone.put(zone, new Export(table, column, rows)));
        } else if (zonal.isEmpty()) {
            table.refuseMissing("the column grid_price is missing, and this is no known export of day-ahead prices."
                    + " Rename the column of prices, with its unit, as in price (EUR/MWh)");
        } else {
            zonal.forEach(column -> byZone.put(
                    BiddingZone.code(zoneOf(column).orElse(column.title())),
                    new Export(table, column, priced(table, column))));
        }
        table.problems().throwIfAny();
        byZone.values().removeIf(export -> export.rows().isEmpty());
        return byZone;
    }

    /** Older ENTSO-E exports name their one zone in the heading of an empty column. */
    private static Map<String, List<Row>> rowsByZone(Table table, Heading price) {
        Optional<Heading> area = named(table, "(?:price|delivery)?area|zone|biddingzone");
        Optional<Heading> sequence = named(table, "sequence");
        String only = named(table, "bzn.+").map(Heading::text).orElse("");
        Map<String, List<Row>> byName = priced(table, price).stream()
                .filter(row -> sequence.isEmpty()
                        || !LATER_AUCTION
                                .matcher(row.cell(sequence.get().column()))
                                .matches())
                .collect(Collectors.groupingBy(
                        row -> area.map(heading -> row.cell(heading.column())).orElse(only),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Map<String, List<Row>> byCode = new LinkedHashMap<>();
        byName.forEach((name, rows) -> byCode.computeIfAbsent(BiddingZone.code(name), code -> new ArrayList<>())
                .addAll(rows));
        return byCode;
    }

    private static List<Row> priced(Table table, Heading column) {
        return table.rows().stream()
                .filter(row -> !NO_PRICE.contains(row.cell(column.column()).toLowerCase(Locale.ROOT)))
                .toList();
    }

    private static Optional<Heading> named(Table table, String names) {
        return table.headings().stream()
                .filter(heading -> heading.name().matches(names))
                .findFirst();
    }

    private static List<Heading> headings(Table table, Predicate<Heading> wanted) {
        return table.headings().stream().filter(wanted).toList();
    }

    private static Optional<String> zoneOf(Heading heading) {
        return Optional.of(ZONE_PRICE.matcher(heading.title()))
                .filter(title -> title.matches() && !heading.note().isEmpty() && !isPlainPrice(heading))
                .map(title -> title.group(1));
    }

    private static boolean isLoosePrice(Heading heading) {
        return Quantity.match(heading).map(Quantity.Match::quantity).equals(Optional.of(Quantity.GRID_PRICE));
    }

    private static boolean isPlainPrice(Heading heading) {
        return Quantity.of(heading).equals(Optional.of(Quantity.GRID_PRICE));
    }

    private static boolean isSmardPrice(Heading heading) {
        return Heading.squashed(heading.note()).matches("(€|euro?)mwh")
                && BiddingZone.named(heading.title()).isPresent();
    }
}
