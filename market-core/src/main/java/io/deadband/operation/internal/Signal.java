package io.deadband.operation.internal;

import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.SiteForecaster;
import java.util.List;
import java.util.stream.Stream;

/**
 * One thing that a supervisory system reports, by the name that it has in a meter, actuals or state file.
 *
 * @param owner the aggregator or unit that it is of, or empty for the site
 * @param quantity the last part of its name
 */
public record Signal(String owner, String quantity) {

    public static final String AVAILABLE = "available";

    private static final List<String> OF_A_STORE = List.of("level", "level_kwh");
    private static final List<String> OF_A_CONVERTER = List.of(AVAILABLE, Column.Kind.MAX_KW.toString());

    /** What it tells of. */
    public enum Kind {
        POWER,
        LEVEL,
        AVAILABILITY
    }

    public static Signal named(String name) {
        int dot = name.lastIndexOf('.');
        return new Signal(name.substring(0, Math.max(0, dot)), name.substring(dot + 1));
    }

    /** The names of all that a site with these aggregators and units can report. */
    public static List<String> names(List<String> aggregators, List<String> stores, List<String> converters) {
        return Stream.of(
                        SiteForecaster.columns(aggregators).stream().map(Column::toString),
                        names(stores, OF_A_STORE),
                        names(converters, OF_A_CONVERTER))
                .flatMap(names -> names)
                .toList();
    }

    private static Stream<String> names(List<String> units, List<String> quantities) {
        return units.stream().flatMap(unit -> quantities.stream().map(quantity -> unit + "." + quantity));
    }

    public Kind kind() {
        if (OF_A_STORE.contains(quantity)) {
            return Kind.LEVEL;
        }
        return OF_A_CONVERTER.contains(quantity) ? Kind.AVAILABILITY : Kind.POWER;
    }

    /** Whether another says the same thing, though perhaps in another unit. */
    public boolean overlaps(Signal other) {
        return equals(other) || (kind() != Kind.POWER && kind() == other.kind() && owner.equals(other.owner));
    }

    @Override
    public String toString() {
        return owner.isEmpty() ? quantity : owner + "." + quantity;
    }
}
