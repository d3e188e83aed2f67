package io.deadband.files.forecast;

import static java.util.Objects.requireNonNullElse;

import io.deadband.files.table.Heading;
import io.deadband.files.table.Measure;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Table;
import io.deadband.files.table.Units;
import io.deadband.files.text.Words;
import io.deadband.forecast.internal.Column;
import io.deadband.market.Carrier;
import io.deadband.site.Converter;
import io.deadband.site.Site;
import io.deadband.site.Unit;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The columns {@code <unit>.max_kw} and {@code <unit>.efficiency}, and the grid's {@code grid_max_kw} and {@code grid_kg_per_kwh}.
 * A unit's name may hold any character, dots too.
 */
final class UnitColumns {

    private static final List<String> ENDINGS = List.of("max_kw", "efficiency");
    private static final Pattern CAPACITY = Pattern.compile("max([kmg]?w)?");
    private static final Set<String> EFFICIENCY = Set.of("efficiency", "cop");
    private static final Map<String, Integer> EFFICIENCY_NOTES = Map.of("", 0, "-", 0, "%", -2);

    private static final Pattern GRID_LIMIT = Pattern.compile("gridmax([kmg]?w)?");
    private static final Pattern GRID_CARBON = Pattern.compile("grid(?:co2e?|carbon)?(k?g)(?:co2e?)?per([km]wh)");

    final Map<Column.Kind, Measure> ofGrid = new EnumMap<>(Column.Kind.class);
    final Map<Unit, Measure> maxKw = new LinkedHashMap<>();
    final Map<Converter, Measure> efficiency = new LinkedHashMap<>();

    private final Table table;
    private final Site site;
    private final Units units;

    UnitColumns(Table table, Site site, Units units) {
        this.units = units;
        this.table = table;
        this.site = site;
    }

    /** Takes a heading that is a unit's, or refuses one that was plainly meant to be. False if it is neither. */
    boolean take(Heading heading) {
        String text = heading.text().strip();
        int dot = text.lastIndexOf('.');
        if (dot < 1) {
            return takeForTheGrid(heading);
        }
        String owner = text.substring(0, dot).strip();
        Heading ending = Heading.of(heading.column(), text.substring(dot + 1));
        Optional<Unit> unit = named(owner);
        if (!CAPACITY.matcher(ending.name()).matches() && !EFFICIENCY.contains(ending.name())) {
            return unit.isPresent()
                    && refuseSlip(
                            heading, Words.nearest(ending.title(), ENDINGS, 2).map(meant -> owner + "." + meant));
        }
        if (unit.isEmpty()) {
            return refuseSlip(
                    heading,
                    Words.meant(owner, site.plant().stream().map(Unit::name).toList())
                            .map(meant -> meant + "." + ending.text()));
        }
        Matcher capacity = CAPACITY.matcher(ending.name());
        if (capacity.matches()) {
            limit(
                            heading,
                            ending,
                            unit.get().match(UnitColumns::output, store -> Quantity.of(store.carrier())),
                            capacity)
                    .ifPresent(column -> put(maxKw, unit.get(), column));
        } else {
            unit.get()
                    .accept(
                            converter -> takeEfficiency(converter, heading, ending),
                            store -> table.refuse(
                                    heading,
                                    Words.shown(store.name()) + " is a store, and only a converter has such a column"));
        }
        return true;
    }

    private boolean takeForTheGrid(Heading heading) {
        Matcher limit = GRID_LIMIT.matcher(heading.name());
        if (limit.matches()) {
            limit(heading, heading, Quantity.ELECTRICITY, limit)
                    .ifPresent(column -> put(ofGrid, Column.Kind.GRID_MAX_KW, column));
            return true;
        }
        Matcher carbon = GRID_CARBON.matcher(Heading.squashed(heading.text().replace("/", "per")));
        if (carbon.matches()) {
            int powerOfTen =
                    (carbon.group(1).equals("g") ? -3 : 0) + (carbon.group(2).equals("mwh") ? -3 : 0);
            put(ofGrid, Column.Kind.GRID_KG_PER_KWH, Measure.ratio(heading, powerOfTen));
        }
        return carbon.matches();
    }

    Stream<Measure> all() {
        return Stream.of(maxKw, efficiency, ofGrid).flatMap(columns -> columns.values().stream());
    }

    private Optional<Unit> named(String name) {
        List<Unit> alike = site.plant().stream()
                .filter(unit -> spelling(unit.name()).equals(spelling(name)))
                .toList();
        return alike.stream()
                .filter(unit -> alike.size() == 1 || unit.name().equals(name))
                .findFirst();
    }

    /** Makes "Heat Pump" and heat-pump the same. */
    private static String spelling(String name) {
        return Words.folded(name).replace('-', ' ').replace('_', ' ');
    }

    private boolean refuseSlip(Heading heading, Optional<String> meant) {
        meant.ifPresent(name -> table.refuse(
                heading,
                "is not a known column. Did you mean " + Words.shown(name) + "? If not, give it a more distinct name"));
        return meant.isPresent();
    }

    /** @param name has matched the heading's name, with any unit as its first group */
    private Optional<Measure> limit(Heading heading, Heading bare, Quantity quantity, Matcher name) {
        Optional<Measure> column =
                units.of(new Units.Column(heading, bare, quantity, requireNonNullElse(name.group(1), "")));
        if (column.isPresent()
                && column.get().basis() != Measure.Basis.RATE
                && !bare.note().isEmpty()) {
            table.refuse(heading, "needs a unit of power. Give W, kW or MW");
            return Optional.empty();
        }
        return column.map(Measure::asRate);
    }

    private void takeEfficiency(Converter unit, Heading heading, Heading ending) {
        if (unit.kind() == Converter.Kind.HEAT_DUMP) {
            table.refuse(heading, "a heat dump has no efficiency");
        } else if (EFFICIENCY_NOTES.containsKey(ending.note())) {
            put(efficiency, unit, Measure.ratio(heading, EFFICIENCY_NOTES.get(ending.note())));
        } else {
            table.refuse(heading, "its unit is not known. Give a plain ratio, or %");
        }
    }

    /** What a unit's limit is a limit of, which tells the units that it may have. */
    private static Quantity output(Converter unit) {
        return Stream.of(Carrier.COOLING, Carrier.ELECTRICITY)
                .filter(carrier -> unit.yieldOf(carrier) > 0)
                .findFirst()
                .map(Quantity::of)
                .orElse(Quantity.HEAT);
    }

    private <K> void put(Map<K, Measure> columns, K owner, Measure column) {
        Measure first = columns.putIfAbsent(owner, column);
        if (first != null) {
            table.refuse(column.heading(), Columns.sameAs(first.heading()));
        }
    }
}
