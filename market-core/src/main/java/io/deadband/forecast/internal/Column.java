package io.deadband.forecast.internal;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.deadband.market.Carrier;
import io.deadband.operation.Channel;
import io.deadband.site.Site;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/**
 * One column of a forecast.
 *
 * @param owner the aggregator or unit that it is of, or empty for the site
 */
public record Column(String owner, Kind kind) implements Comparable<Column> {
    public static final Column GRID_PRICE = new Column("", Kind.GRID_PRICE);

    private static final Comparator<Column> ORDER =
            Comparator.comparing(Column::owner).thenComparing(Column::kind);

    /** What a column holds, by the last part of its heading. */
    public enum Kind {
        ELECTRICITY_KW,
        HEAT_KW,
        COOLING_KW,
        PV_KW,
        WIND_KW,
        GRID_PRICE,
        EXPORT_PRICE,
        GAS_PRICE,
        GRID_MAX_KW,
        GRID_KG_PER_KWH,
        MAX_KW,
        EFFICIENCY;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Column of(Channel channel) {
        return new Column("", Kind.valueOf(channel.name() + "_KW"));
    }

    /** An aggregator's load, or the site's for an empty id. */
    public static Column of(String aggregator, Carrier carrier) {
        return new Column(aggregator, of(Channel.of(carrier)).kind());
    }

    @JsonCreator
    public static Column named(String heading) {
        int dot = heading.lastIndexOf('.');
        return new Column(
                heading.substring(0, Math.max(0, dot)),
                Kind.valueOf(heading.substring(dot + 1).toUpperCase(Locale.ROOT)));
    }

    /** The load, sun or wind that it holds, if it is of power that a meter measures. */
    public Optional<Channel> channel() {
        return Channel.ALL.stream().filter(channel -> of(channel).kind == kind).findAny();
    }

    /** The carrier, if it is of a load. */
    public Optional<Carrier> carrier() {
        return Carrier.ALL.stream()
                .filter(carrier -> of(owner, carrier).equals(this))
                .findAny();
    }

    /** Whether it limits a converter, which a running site hears of as a trip. */
    public boolean limitsAConverter(Site site) {
        return kind == Kind.MAX_KW
                && site.converters().stream().anyMatch(unit -> unit.name().equals(owner));
    }

    public boolean isOfTheSite() {
        return owner.isEmpty();
    }

    @Override
    public int compareTo(Column other) {
        return ORDER.compare(this, other);
    }

    /** The heading in a clean file. */
    @JsonValue
    @Override
    public String toString() {
        return isOfTheSite() ? kind.toString() : owner + "." + kind;
    }
}
