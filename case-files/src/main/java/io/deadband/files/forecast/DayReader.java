package io.deadband.files.forecast;

import io.deadband.files.SiteFile;
import io.deadband.files.prices.PriceCheck;
import io.deadband.files.table.Doubts;
import io.deadband.files.table.Measure;
import io.deadband.files.table.Numbers;
import io.deadband.files.table.Quantity;
import io.deadband.files.table.Table;
import io.deadband.files.text.Words;
import io.deadband.forecast.internal.Column;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Aggregator;
import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import io.deadband.site.ForecastBuilder;
import io.deadband.site.PlantForecast;
import io.deadband.site.Site;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** Reads the numbers of a forecast's days. A refused cell counts as zero, and the file then yields only its problems. */
public final class DayReader {
    private static final double ROUNDING = 1e-6;
    private static final double MOST_KG_PER_KWH = 5;

    private final Table table;
    private final Columns columns;
    private final PowerReader reader;
    private final Doubts doubts;
    private final PlantSize plant;
    private final LoadCheck loads;
    private final PriceCheck prices;

    public DayReader(Table table, Columns columns) {
        this.table = table;
        this.columns = columns;
        this.reader = new PowerReader(table, new Numbers(table, columns.headings()));
        this.doubts = new Doubts(table, columns.notices);
        this.plant = PlantSize.of(columns.site);
        this.loads = new LoadCheck(doubts, plant.totalKw());
        this.prices = new PriceCheck(doubts, columns.site);
    }

    /** The prices in the forecast's own column. */
    public Series gridPrice(Day day) {
        return price(Quantity.GRID_PRICE, day).orElseGet(() -> zeros(day));
    }

    public Forecast read(Day day, Series gridPrice) {
        columns.units.checkRowLength(day.rowMinutes());
        Map<String, Map<Carrier, Series>> baselines = new HashMap<>();
        columns.ofAggregators().forEach((id, own) -> {
            Map<Carrier, Series> kw = new EnumMap<>(Carrier.class);
            own.forEach((carrier, column) -> kw.put(carrier, load(column, day)));
            baselines.put(id, Collections.unmodifiableMap(kw));
        });
        ByCarrier<Series> loadKw = ByCarrier.of(carrier -> columns.of(Quantity.of(carrier))
                .map(column -> load(column, day))
                .orElseGet(() -> zeros(day)));
        double peakKw = loadKw.electricity().max();
        return ForecastBuilder.builder()
                .slots(day.slots())
                .loadKw(loadKw)
                .pvKw(generation(Quantity.PV, day, peakKw))
                .windKw(generation(Quantity.WIND, day, peakKw))
                .gridPrice(gridPrice)
                .baselinesKw(baselines)
                .plant(plant(day))
                .build();
    }

    /** Refuses loads that are in another unit than the plant, or tells of them where that is not sure. */
    public void checkSizes(List<Forecast> days) {
        new SizeCheck(table, columns, plant, days).run();
    }

    /** Refuses each slot in which the aggregators together hold more than the site's load. */
    public void checkBaselines(Day day, Forecast forecast, Site site) {
        checkBaselines(day, forecast, site, carrier -> true);
    }

    /** The same for some carriers. */
    public void checkBaselines(Day day, Forecast forecast, Site site, Predicate<Carrier> checked) {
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
            for (int slot = 0; slot < day.slots().count() && checked.test(carrier); slot++) {
                double heldKw = held.get(carrier).get(slot);
                double loadKw = forecast.loadKw().get(carrier).get(slot);
                if (heldKw > loadKw * (1 + ROUNDING) + ROUNDING) {
                    table.problems()
                            .addInRow(
                                    table.place(day.firstRowOf(slot)),
                                    Quantity.of(carrier).heading(),
                                    "the aggregators' baselines add up to " + Words.number(heldKw)
                                            + " kW, more than the site's " + Words.number(loadKw)
                                            + " kW. One without a column counts with its share");
                }
            }
        }
    }

    private PlantForecast plant(Day day) {
        Map<String, Series> maxKw = new HashMap<>();
        columns.ofUnits.maxKw.forEach((unit, column) -> maxKw.put(unit.name(), limit(column, day)));
        Map<String, Series> efficiency = new HashMap<>();
        columns.ofUnits.efficiency.forEach(
                (unit, column) -> efficiency.put(unit.name(), efficiency(unit, column, day)));
        return new PlantForecast(
                price(Quantity.EXPORT_PRICE, day).orElse(null),
                price(Quantity.GAS_PRICE, day).orElse(null),
                maxKw,
                efficiency,
                ofGrid(Column.Kind.GRID_MAX_KW)
                        .map(column -> limit(column, day))
                        .orElse(null),
                ofGrid(Column.Kind.GRID_KG_PER_KWH)
                        .map(column -> carbon(column, day))
                        .orElse(null));
    }

    private Optional<Measure> ofGrid(Column.Kind kind) {
        return Optional.ofNullable(columns.ofUnits.ofGrid.get(kind));
    }

    private Series limit(Measure column, Day day) {
        return bySlot(loads.limit(column, day.rows(), reader.kw(column, day)), day, DoubleStream::min);
    }

    private Series carbon(Measure column, Day day) {
        double[] values = reader.values(column, day.rows());
        for (int i = 0; i < values.length; i++) {
            if (values[i] < 0 || values[i] > MOST_KG_PER_KWH) {
                doubts.refuse(
                        day.rows().get(i),
                        column.heading(),
                        values[i] < 0
                                ? "must not be below 0"
                                : "is too high for kg per kWh. If it is in grams, name the column grid_g_per_kwh");
            }
        }
        return means(values, day);
    }

    private Series load(Measure column, Day day) {
        return means(loads.load(column, day.rows(), reader.kw(column, day)), day);
    }

    private Series generation(Quantity quantity, Day day, double peakLoadKw) {
        return columns.of(quantity)
                .map(column -> means(loads.generation(column, day.rows(), reader.kw(column, day), peakLoadKw), day))
                .orElseGet(() -> zeros(day));
    }

    private Optional<Series> price(Quantity quantity, Day day) {
        return columns.of(quantity).map(column -> {
            double[] perKwh = reader.values(column, day.rows());
            prices.check(column, day.rows(), perKwh);
            return means(perKwh, day);
        });
    }

    private Series efficiency(Converter unit, Measure column, Day day) {
        double highest = SiteFile.highestEfficiency(unit.kind());
        double[] values = reader.values(column, day.rows());
        for (int i = 0; i < values.length; i++) {
            if (values[i] <= 0 || values[i] > highest) {
                doubts.refuse(
                        day.rows().get(i),
                        column.heading(),
                        values[i] <= 0
                                ? "must be above 0. For an outage, use the column " + Words.shown(unit.name())
                                        + ".max_kw"
                                : "is above " + Words.number(highest) + ", the most for the kind " + unit.kind());
            }
        }
        return means(values, day);
    }

    private static Series means(double[] byRow, Day day) {
        return bySlot(byRow, day, DoubleStream::average);
    }

    private static Series bySlot(double[] byRow, Day day, Function<DoubleStream, OptionalDouble> join) {
        int rows = day.rowsPerSlot();
        return Series.tabulate(day.slots().count(), slot -> {
            double value = rows == 1
                    ? byRow[slot]
                    : join.apply(Arrays.stream(byRow, slot * rows, (slot + 1) * rows))
                            .orElseThrow();
            return Double.isNaN(value) ? 0 : value;
        });
    }

    private static Series zeros(Day day) {
        return Series.zeros(day.slots().count());
    }
}
