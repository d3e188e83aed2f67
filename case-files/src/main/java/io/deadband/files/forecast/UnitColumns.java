package io.deadband.files.forecast;

import static java.util.Objects.requireNonNullElse;

import io.deadband.files.forecast.Columns.Column;
import io.deadband.files.table.Heading;
import io.deadband.files.table.PowerUnit;
import io.deadband.files.table.Table;
import io.deadband.files.text.Words;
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

    final Map<Converter, Column> maxKw = new LinkedHashMap<>();
    final Map<Converter, Column> efficiency = new LinkedHashMap<>();

    private final Table table;
    private final Site site;

    UnitColumns(Table table, Site site) {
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

    Stream<Column> all() {
        return Stream.concat(maxKw.values().stream(), efficiency.values().stream());
    }

    private Optional<Unit> named(String name) {
        List<Unit> alike = site.plant().stream()
                .filter(unit -> Words.folded(unit.name()).equals(Words.folded(name)))
                .toList();
        return alike.stream()
                .filter(unit -> alike.size() == 1 || unit.name().equals(name))
                .findFirst();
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
            String suffix = requireNonNullElse(capacity.group(1), "");
            String note = Heading.squashed(ending.note());
            PowerUnit.parse(note.isEmpty() ? suffix : note)
                    .filter(power -> !power.energy()
                            && (suffix.isEmpty() || PowerUnit.parse(suffix).equals(Optional.of(power))))
                    .ifPresentOrElse(
                            power -> put(maxKw, unit, new Column(heading, power.powerOfTen(), false)),
                            () -> table.refuse(heading, "needs one unit of power. Give W, kW or MW"));
        } else if (unit.kind() == Converter.Kind.HEAT_DUMP) {
            table.refuse(heading, "a heat dump has no efficiency");
        } else if (EFFICIENCY_NOTES.containsKey(ending.note())) {
            put(efficiency, unit, new Column(heading, EFFICIENCY_NOTES.get(ending.note()), false));
        } else {
            table.refuse(heading, "its unit is not known. Give a plain ratio, or %");
        }
    }

    private void put(Map<Converter, Column> columns, Converter unit, Column column) {
        Column first = columns.putIfAbsent(unit, column);
        if (first != null) {
            table.refuse(column.heading(), Columns.sameAs(first.heading()));
        }
    }
}
