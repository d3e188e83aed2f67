package io.deadband.study.backtest;

import static java.util.Objects.requireNonNull;

import io.deadband.customers.Noise;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.customers.SimulatedMeters;
import io.deadband.delivery.Readings;
import io.deadband.delivery.Statement;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.DayColumns;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.operation.Outage;
import io.deadband.operation.internal.PlantEvent;
import io.deadband.operation.internal.PlantTimeline;
import io.deadband.response.Answer;
import io.deadband.response.Loads;
import io.deadband.response.Response;
import io.deadband.site.Aggregator;
import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import io.deadband.site.PlantForecast;
import io.deadband.site.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What came on one day.
 *
 * @param actuals the loads before any response, the sun and wind, the prices and the units' limits
 * @param delivery what an aggregator does about its award
 */
public record Reality(
        Forecast actuals, Function<Answer, Response> delivery, Map<String, SimulatedAggregator> simulated) {
    /** A simulated aggregator delivers as its file says, and any other in full. */
    public static Reality of(Forecast actuals, Map<String, SimulatedAggregator> simulated) {
        return new Reality(
                actuals,
                award -> Optional.ofNullable(simulated.get(award.offer().aggregator()))
                        .map(own -> own.deliver(award))
                        .orElse(award.response()),
                simulated);
    }

    /** Actuals on a forecast's slots. Where they have no column for a unit or a price, the forecast's came true.
     *
     * @deprecated It takes a load, sun or wind that was left out for zero. Kept for programs written against 0.2.
     */
    @Deprecated
    public static Forecast completed(Forecast actuals, Forecast forecast) {
        Forecast came = actuals.on(forecast.slots());
        PlantForecast given = came.plant();
        PlantForecast expected = forecast.plant();
        Map<String, Series> maxKw = new HashMap<>(expected.maxKw());
        maxKw.putAll(given.maxKw());
        Map<String, Series> efficiency = new HashMap<>(expected.efficiency());
        efficiency.putAll(given.efficiency());
        return came.withPlant(new PlantForecast(
                given.exportPrice() == null ? expected.exportPrice() : given.exportPrice(),
                given.gasPrice() == null ? expected.gasPrice() : given.gasPrice(),
                maxKw,
                efficiency,
                given.gridMaxKw() == null ? expected.gridMaxKw() : given.gridMaxKw(),
                given.gridKgPerKwh() == null ? expected.gridKgPerKwh() : given.gridKgPerKwh()));
    }

    /** The day as the plant meets it. */
    Forecast after(Site site, List<Answer> awards) {
        ByCarrier<Series> loadKw =
                Loads.after(site, actuals, awards.stream().map(delivery).toList());
        return actuals.ofSiteAlone().withLoad(loadKw.map(load -> load.map(kw -> Math.max(0, kw))));
    }

    Statement statement(Site site, List<Answer> awards) {
        return Statement.of(awards, readings(site, awards), site);
    }

    /** What every meter shows of the day: the site's own, and those of the aggregators that have an award. */
    public DayColumns metered(Site site, List<Answer> awards) {
        SortedMap<Column, Series> kw = new TreeMap<>(DayColumns.of(after(site, awards))
                .only(column -> column.channel().isPresent())
                .values());
        readings(site, awards)
                .forEach(each -> kw.put(
                        Column.of(each.aggregator(), each.carrier()), each.run().values()));
        return new DayColumns(actuals.slots(), kw);
    }

    /**
     * What an operator would report at the start of a slot: each unit that gives less than was forecast, or does so no longer.
     *
     * @param known what has been reported so far
     */
    public List<PlantEvent> trips(Site site, Forecast forecast, int slot, PlantTimeline known) {
        Slots slots = actuals.slots();
        List<PlantEvent> events = new ArrayList<>();
        for (Converter unit : site.converters()) {
            double kw = actuals.maxKw(unit).get(slot);
            boolean out = kw < Math.min(unit.maxKw(), forecast.maxKw(unit).get(slot));
            if ((out ? kw : Double.POSITIVE_INFINITY) != known.mostKw(unit.name(), slots, slot)) {
                events.add(
                        out
                                ? PlantEvent.out(unit.name(), slots.start(slot), new Outage(kw, null), false)
                                : PlantEvent.back(unit.name(), slots.start(slot), false));
            }
        }
        return events;
    }

    private List<Readings> readings(Site site, List<Answer> awards) {
        Map<String, Aggregator> byId =
                site.aggregators().stream().collect(Collectors.toMap(Aggregator::id, each -> each));
        return awards.stream()
                .flatMap(award -> SimulatedMeters.readings(
                        award.offer(),
                        actuals.baselineKw(requireNonNull(byId.get(award.offer().aggregator()))),
                        delivery.apply(award),
                        Optional.ofNullable(simulated.get(award.offer().aggregator()))
                                .map(SimulatedAggregator::meterNoise)
                                .orElse(Noise.NONE))
                        .stream())
                .toList();
    }
}
