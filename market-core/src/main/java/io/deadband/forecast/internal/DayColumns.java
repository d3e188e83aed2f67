package io.deadband.forecast.internal;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.operation.Channel;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.site.ForecastBuilder;
import io.deadband.site.PlantForecast;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Any of the columns of one day's forecast. */
public record DayColumns(Slots slots, SortedMap<Column, Series> values) {
    public DayColumns {
        values = Collections.unmodifiableSortedMap(new TreeMap<>(values));
    }

    public static DayColumns none(Slots slots) {
        return new DayColumns(slots, new TreeMap<>());
    }

    /** All that a forecast has for its own day. */
    public static DayColumns of(Forecast day) {
        SortedMap<Column, Series> values = new TreeMap<>();
        Channel.ALL.forEach(channel -> values.put(Column.of(channel), channel.in(day)));
        values.put(Column.GRID_PRICE, day.gridPrice());
        day.baselinesKw().forEach((id, own) -> own.forEach((carrier, kw) -> values.put(Column.of(id, carrier), kw)));
        PlantForecast plant = day.plant();
        Optional.ofNullable(plant.exportPrice())
                .ifPresent(price -> values.put(new Column("", Column.Kind.EXPORT_PRICE), price));
        Optional.ofNullable(plant.gasPrice())
                .ifPresent(price -> values.put(new Column("", Column.Kind.GAS_PRICE), price));
        Optional.ofNullable(plant.gridMaxKw()).ifPresent(kw -> values.put(new Column("", Column.Kind.GRID_MAX_KW), kw));
        Optional.ofNullable(plant.gridKgPerKwh())
                .ifPresent(kg -> values.put(new Column("", Column.Kind.GRID_KG_PER_KWH), kg));
        plant.maxKw().forEach((unit, kw) -> values.put(new Column(unit, Column.Kind.MAX_KW), kw));
        plant.efficiency().forEach((unit, ratio) -> values.put(new Column(unit, Column.Kind.EFFICIENCY), ratio));
        return new DayColumns(day.slots(), values);
    }

    public LocalDate day() {
        return slots.date();
    }

    public boolean has(Column column) {
        return values.containsKey(column);
    }

    public Optional<Series> get(Column column) {
        return Optional.ofNullable(values.get(column));
    }

    public DayColumns with(Column column, Series series) {
        return overlaidBy(new DayColumns(slots, new TreeMap<>(Map.of(column, series))));
    }

    public DayColumns only(Predicate<Column> wanted) {
        SortedMap<Column, Series> kept = new TreeMap<>(values);
        kept.keySet().removeIf(wanted.negate());
        return new DayColumns(slots, kept);
    }

    /** These columns and the other's, which win. The slots are these. */
    public DayColumns overlaidBy(DayColumns other) {
        SortedMap<Column, Series> all = new TreeMap<>(values);
        all.putAll(other.on(slots).values);
        return new DayColumns(slots, all);
    }

    /** The same on other slots, of any length or day, by the local clock. */
    public DayColumns on(Slots other) {
        if (other.equals(slots)) {
            return this;
        }
        UnaryOperator<Series> move = slots.mappingTo(other);
        SortedMap<Column, Series> moved = new TreeMap<>(values);
        moved.replaceAll((column, series) -> move.apply(series));
        return new DayColumns(other, moved);
    }

    /** A load, sun, wind or grid price that has no column is zero. Columns of those whom the site lacks are left out. */
    public Forecast toForecast(Site site) {
        Map<String, Map<Carrier, Series>> baselinesKw = new HashMap<>();
        for (Aggregator aggregator : site.aggregators()) {
            Carrier.ALL.forEach(carrier -> get(Column.of(aggregator.id(), carrier))
                    .ifPresent(kw -> baselinesKw
                            .computeIfAbsent(aggregator.id(), id -> new EnumMap<>(Carrier.class))
                            .put(carrier, kw)));
        }
        return ForecastBuilder.builder()
                .slots(slots)
                .loadKw(ByCarrier.of(carrier -> orZeros(Column.of("", carrier))))
                .pvKw(orZeros(Column.of(Channel.PV)))
                .windKw(orZeros(Column.of(Channel.WIND)))
                .gridPrice(orZeros(Column.GRID_PRICE))
                .baselinesKw(baselinesKw)
                .plant(new PlantForecast(
                        values.get(new Column("", Column.Kind.EXPORT_PRICE)),
                        values.get(new Column("", Column.Kind.GAS_PRICE)),
                        ofUnits(site, Column.Kind.MAX_KW),
                        ofUnits(site, Column.Kind.EFFICIENCY),
                        values.get(new Column("", Column.Kind.GRID_MAX_KW)),
                        values.get(new Column("", Column.Kind.GRID_KG_PER_KWH))))
                .build();
    }

    private Series orZeros(Column column) {
        return get(column).orElseGet(() -> Series.zeros(slots.count()));
    }

    private Map<String, Series> ofUnits(Site site, Column.Kind kind) {
        Map<String, Series> byUnit = new HashMap<>();
        site.plant().forEach(unit -> get(new Column(unit.name(), kind)).ifPresent(own -> byUnit.put(unit.name(), own)));
        return byUnit;
    }
}
