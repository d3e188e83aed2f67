package io.deadband.files.forecast;

import io.deadband.files.SiteFile;
import io.deadband.files.forecast.Columns.Column;
import io.deadband.files.table.Numbers;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Row;
import io.deadband.files.table.Table;
import io.deadband.files.text.Words;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Aggregator;
import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import io.deadband.site.PlantForecast;
import io.deadband.site.Site;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of a forecast's days. A refused cell counts as zero, and the file then yields only its problems. */
public final class DayReader {
    private static final double ROUNDING = 1e-6;

    private final Table table;
    private final Columns columns;
    private final Numbers numbers;

    public DayReader(Table table, Columns columns) {
        this.table = table;
        this.columns = columns;
        this.numbers = new Numbers(table, columns.headings());
    }

    /** The prices in the forecast's own column. */
    public Series gridPrice(Day day) {
        return series(Quantity.GRID_PRICE, day);
    }

    public Forecast read(Day day, Series gridPrice) {
        Map<String, Map<Carrier, Series>> baselines = new HashMap<>();
        columns.ofAggregators().forEach((id, own) -> {
            Map<Carrier, Series> kw = new EnumMap<>(Carrier.class);
            own.forEach((carrier, column) -> kw.put(carrier, series(column, false, day)));
            baselines.put(id, Collections.unmodifiableMap(kw));
        });
        return new Forecast(
                        day.slots(),
                        ByCarrier.of(carrier -> series(Quantity.of(carrier), day)),
                        series(Quantity.PV, day),
                        series(Quantity.WIND, day),
                        gridPrice,
                        baselines)
                .withPlant(plant(day));
    }

    private PlantForecast plant(Day day) {
        Map<String, Series> maxKw = new HashMap<>();
        columns.ofUnits.maxKw.forEach((unit, column) -> maxKw.put(unit.name(), series(column, false, day)));
        Map<String, Series> efficiency = new HashMap<>();
        columns.ofUnits.efficiency.forEach(
                (unit, column) -> efficiency.put(unit.name(), efficiency(unit, column, day)));
        return new PlantForecast(price(Quantity.EXPORT_PRICE, day), price(Quantity.GAS_PRICE, day), maxKw, efficiency);
    }

    private @Nullable Series price(Quantity quantity, Day day) {
        return columns.of(quantity).isPresent() ? series(quantity, day) : null;
    }

    private Series efficiency(Converter unit, Column column, Day day) {
        double highest = SiteFile.highestEfficiency(unit.kind());
        return Series.tabulate(day.slots().count(), slot -> {
            Row row = day.rows().get(slot);
            double value = numbers.read(row, column.heading(), column.powerOfTen());
            if (value <= 0 || value > highest) {
                table.refuse(
                        row,
                        column.heading(),
                        Words.shown(row.cell(column.heading().column()))
                                + (value <= 0
                                        ? " must be above 0. For an outage, use the column " + Words.shown(unit.name())
                                                + ".max_kw"
                                        : " is above " + Words.number(highest) + ", the most for the kind "
                                                + unit.kind()));
            }
            return Double.isNaN(value) ? 0 : value;
        });
    }

    /** Refuses each slot in which the aggregators together hold more than the site's load. */
    public void checkBaselines(Day day, Forecast forecast, Site site) {
        if (forecast.baselinesKw().isEmpty()) {
            return;
        }
        ByCarrier<Series> held =
                ByCarrier.of(carrier -> Series.zeros(day.slots().count()));
        for (Aggregator aggregator : site.aggregators()) {
            ByCarrier<Series> before = held;
            ByCarrier<Series> own = forecast.baselineKw(aggregator);
            held = ByCarrier.of(carrier -> before.get(carrier).plus(own.get(carrier)));
        }
        for (Carrier carrier : Carrier.ALL) {
            for (int slot = 0; slot < day.slots().count(); slot++) {
                double heldKw = held.get(carrier).get(slot);
                double loadKw = forecast.loadKw().get(carrier).get(slot);
                if (heldKw > loadKw * (1 + ROUNDING) + ROUNDING) {
                    table.problems()
                            .add(
                                    table.place(day.rows().get(slot)) + ", column "
                                            + Quantity.of(carrier).heading(),
                                    "the aggregators' baselines add up to " + Words.number(heldKw)
                                            + " kW, more than the site's " + Words.number(loadKw)
                                            + " kW. One without a column counts with its share");
                }
            }
        }
    }

    private Series series(Quantity quantity, Day day) {
        return columns.of(quantity)
                .map(column -> series(column, quantity.isPrice(), day))
                .orElseGet(() -> Series.zeros(day.slots().count()));
    }

    private Series series(Column column, boolean mayBeNegative, Day day) {
        return Series.tabulate(day.slots().count(), slot -> {
            Row row = day.rows().get(slot);
            double value = numbers.read(row, column.heading(), column.powerOfTen());
            if (value < 0 && !mayBeNegative) {
                table.refuse(
                        row,
                        column.heading(),
                        Words.shown(row.cell(column.heading().column())) + " is below 0");
            }
            return Double.isNaN(value)
                    ? 0
                    : value / (column.energy() ? day.slots().hours() : 1);
        });
    }
}
