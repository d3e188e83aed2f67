package io.deadband.bench;

import static java.util.Objects.requireNonNullElse;

import io.deadband.customers.SimulatedAggregator;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.operation.Channel;
import io.deadband.site.Aggregator;
import io.deadband.site.AggregatorBuilder;
import io.deadband.site.Commitment;
import io.deadband.site.Converter;
import io.deadband.site.ConverterBuilder;
import io.deadband.site.Forecast;
import io.deadband.site.ForecastBuilder;
import io.deadband.site.PlantForecast;
import io.deadband.site.PlantForecastBuilder;
import io.deadband.site.PlantTerms;
import io.deadband.site.Rolling;
import io.deadband.site.RollingBuilder;
import io.deadband.site.Site;
import io.deadband.site.SiteBuilder;
import io.deadband.site.Storage;
import io.deadband.site.StorageBuilder;
import io.deadband.site.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes up a plant like a given one: the same kinds of unit, with other sizes, costs, switching rules, loads and prices. */
final class Lookalike {

    private final Random random;

    private Lookalike(long seed) {
        this.random = new Random(new SplittableRandom(seed).nextLong());
    }

    static Subject of(Subject original, long seed) {
        return new Lookalike(seed).vary(original, original.site().id() + "-" + seed);
    }

    /** So many times the site: each unit that switches and each aggregator comes that often, and all else is that much larger. */
    static Subject multiplied(Subject original, int times, long seed) {
        var lookalike = new Lookalike(seed);
        Site site = original.site();
        List<Unit> plant = site.plant().stream()
                .flatMap(unit -> unit.<Stream<? extends Unit>>match(
                        converter -> lookalike.copies(converter, times), store -> Stream.of(scaled(store, times))))
                .map(Unit.class::cast)
                .toList();
        List<Aggregator> aggregators = new ArrayList<>();
        Map<String, SimulatedAggregator> simulated = new HashMap<>();
        for (Aggregator one : site.aggregators()) {
            for (int copy = 0; copy < times; copy++) {
                String id = one.id() + "-" + copy;
                aggregators.add(AggregatorBuilder.builder(one)
                        .id(id)
                        .share(one.share() / times)
                        .build());
                Optional.ofNullable(original.simulated().get(one.id()))
                        .ifPresent(customers -> simulated.put(id, customers));
            }
        }
        Rolling rolling = requireNonNullElse(site.terms().rolling(), Rolling.DEFAULT);
        Site large = SiteBuilder.builder(site)
                .plant(plant)
                .aggregators(aggregators)
                .gridMaxKw(site.gridMaxKw() == null ? null : Double.valueOf(times * site.gridMaxKw()))
                .terms(site.terms()
                        .withExportMaxKw(times * site.terms().exportMaxKw())
                        .withRolling(RollingBuilder.builder(rolling)
                                .initialPeakKw(times * rolling.initialPeakKw())
                                .build()))
                .build();
        return new Subject(large, original.days(), simulated)
                .withDays(day -> Channel.put(
                        day.ofSiteAlone(), channel -> channel.in(day).times(times)));
    }

    /** The first copy keeps the name, and with it any outage. */
    private Stream<Converter> copies(Converter unit, int times) {
        if (unit.commitment() == null) {
            return Stream.of(ConverterBuilder.builder(unit)
                    .minKw(times * unit.minKw())
                    .maxKw(times * unit.maxKw())
                    .build());
        }
        return IntStream.range(0, times)
                .mapToObj(copy -> copy == 0
                        ? unit
                        : ConverterBuilder.builder(vary(unit))
                                .name(unit.name() + "-" + copy)
                                .build());
    }

    private Subject vary(Subject original, String id) {
        Site site = original.site();
        List<Unit> plant = site.plant().stream()
                .map(unit -> unit.<Unit>match(this::vary, this::vary))
                .toList();
        var varied = SiteBuilder.builder(site)
                .id(id)
                .gasPrice(site.gasPrice() * factor(0.3))
                .plant(plant)
                .terms(vary(site.terms()))
                .build();
        ByCarrier<Double> loads = ByCarrier.of(carrier -> factor(0.25));
        double prices = factor(0.35);
        List<Forecast> days = original.days().stream()
                .map(day -> vary(day, varied, loads, prices))
                .toList();
        return new Subject(
                varied,
                IntStream.range(0, days.size())
                        .mapToObj(day -> days.get(day)
                                .withAhead(days.subList(
                                        day + 1,
                                        day
                                                + 1
                                                + original.days()
                                                        .get(day)
                                                        .ahead()
                                                        .size())))
                        .toList(),
                original.simulated());
    }

    private PlantTerms vary(PlantTerms terms) {
        Rolling rolling = requireNonNullElse(terms.rolling(), Rolling.DEFAULT);
        return terms.withExportMaxKw(terms.exportMaxKw() * factor(0.5))
                .withRolling(RollingBuilder.builder(rolling)
                        .demandChargePerKw(rolling.demandChargePerKw().times(factor(0.5)))
                        .initialPeakKw(rolling.initialPeakKw() * factor(0.2))
                        .build());
    }

    private Converter vary(Converter unit) {
        double maxKw = unit.maxKw() * factor(0.3);
        Commitment terms = unit.commitment();
        Double ramp = unit.rampKwPerHour();
        return ConverterBuilder.builder(unit)
                .efficiency(unit.kind() == Converter.Kind.HEAT_DUMP ? 1 : unit.efficiency() * factor(0.08))
                .minKw(Math.min(0.7, unit.minKw() / unit.maxKw() * factor(0.25)) * maxKw)
                .maxKw(maxKw)
                .rampKwPerHour(ramp == null ? null : Double.valueOf(ramp * factor(0.3)))
                .commitment(
                        terms == null
                                ? null
                                : new Commitment(
                                        terms.startCost() * factor(1),
                                        terms.stopCost(),
                                        (terms.runningCostPerHour() + 0.1) * factor(1),
                                        1 + random.nextInt(6),
                                        1 + random.nextInt(6)))
                .initial(null)
                .build();
    }

    private Storage vary(Storage unit) {
        return scaled(unit, factor(0.6));
    }

    private static Storage scaled(Storage unit, double size) {
        return StorageBuilder.builder(unit)
                .capacityKwh(size * unit.capacityKwh())
                .maxChargeKw(size * unit.maxChargeKw())
                .maxDischargeKw(size * unit.maxDischargeKw())
                .build();
    }

    private Forecast vary(Forecast day, Site site, ByCarrier<Double> loads, double prices) {
        double dayPrices = prices * factor(0.15);
        PlantForecast plant = day.plant();
        Series exportPrice = plant.exportPrice();
        Map<String, Series> maxKw = new HashMap<>();
        for (Converter unit : site.converters()) {
            Series given = plant.maxKw().get(unit.name());
            if (given != null) {
                maxKw.put(unit.name(), given.map(kw -> kw > 0 ? unit.maxKw() : 0));
            }
        }
        return ForecastBuilder.builder()
                .slots(day.slots())
                .loadKw(ByCarrier.of(carrier -> day.loadKw()
                        .get(carrier)
                        .times(loads.get(carrier) * factor(0.1))
                        .map(kw -> kw * factor(0.04))))
                .pvKw(day.pvKw().times(factor(0.4)))
                .windKw(day.windKw().times(factor(0.5)))
                .gridPrice(day.gridPrice().times(dayPrices))
                .baselinesKw(Map.of())
                .plant(PlantForecastBuilder.builder(plant)
                        .exportPrice(exportPrice == null ? null : exportPrice.times(dayPrices))
                        .maxKw(maxKw)
                        .build())
                .build();
    }

    /** Between {@code e^-spread} and {@code e^spread}. */
    private double factor(double spread) {
        return Math.exp(spread * (2 * random.nextDouble() - 1));
    }
}
