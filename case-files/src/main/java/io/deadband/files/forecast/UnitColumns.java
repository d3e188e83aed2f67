package io.deadband.files.forecast;

import static java.util.Objects.requireNonNullElse;

import io.deadband.files.table.Heading;
import io.deadband.files.table.Measure;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Table;
import io.deadband.files.table.Units;
import io.deadband.files.text.Words;
import io.deadband.market.Carrier;
import io.deadband.site.Converter;
import io.deadband.site.Site;
import io.deadband.site.Unit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The columns {@code <unit>.max_kw} and {@code <unit>.efficiency}. A unit's name may hold any character, dots too. */
final class UnitColumns {

    private static final List<String> ENDINGS = List.of("max_kw", "efficiency");
    private static final Pattern CAPACITY = Pattern.compile("max([kmg]?w)?");
    private static final Set<String> EFFICIENCY = Set.of("efficiency", "cop");
    private static final Map<String, Integer> EFFICIENCY_NOTES = Map.of("", 0, "-", 0, "%", -2);

    final Map<Converter, Measure> maxKw = new LinkedHashMap<>();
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
            return false;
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
        unit.get()
                .accept(
                        converter -> take(converter, heading, ending),
                        store -> table.refuse(
                                heading,
                                Words.shown(store.name()) + " is a store, and only a converter has such a column"));
        return true;
    }

    Stream<Measure> all() {
        return Stream.concat(maxKw.values().stream(), efficiency.values().stream());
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

    private void take(Converter unit, Heading heading, Heading ending) {
        Matcher capacity = CAPACITY.matcher(ending.name());
        if (capacity.matches()) {
            units.of(new Units.Column(heading, ending, output(unit), requireNonNullElse(capacity.group(1), "")))
                    .ifPresent(column -> {
                        if (column.basis() == Measure.Basis.RATE
                                || ending.note().isEmpty()) {
                            put(maxKw, unit, column.asRate());
                        } else {
                            table.refuse(heading, "needs a unit of power. Give W, kW or MW");
                        }
                    });
        } else if (unit.kind() == Converter.Kind.HEAT_DUMP) {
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

    private void put(Map<Converter, Measure> columns, Converter unit, Measure column) {
        Measure first = columns.putIfAbsent(unit, column);
        if (first != null) {
            table.refuse(column.heading(), Columns.sameAs(first.heading()));
        }
    }
}
