package io.deadband.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.operation.DayPlan;
import io.deadband.operation.ErrorRule;
import io.deadband.operation.Measurement;
import io.deadband.operation.Outage;
import io.deadband.operation.Update;
import io.deadband.site.Carbon;
import io.deadband.site.Commitment;
import io.deadband.site.Converter;
import io.deadband.site.ConverterBuilder;
import io.deadband.site.Examples;
import io.deadband.site.Forecast;
import io.deadband.site.Rolling;
import io.deadband.site.Site;
import io.deadband.site.StorageBuilder;
import io.deadband.site.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random plants, with lossy stores, ramps and units that must run, meet random trips and loads. */
class AlwaysAPlanTest {
    private static final ErrorRule NO_PAST = new ErrorRule(Examples.DAY, List.of());

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aPlanComesOutThatRunsNoUnitThatIsOut(long seed) {
        var random = new Random(seed * 7919);
        Site site = site(random);
        Forecast day = day(random);
        var replanner = new Replanner();
        DayPlan plan = DayPlan.dayAhead(
                site, day, day.loadKw(), replanner.plan(site, day, Reserve.NONE).dispatch());
        for (int slot = random.nextInt(6); slot < 24; slot += 1 + random.nextInt(10)) {
            Converter unit =
                    site.converters().get(random.nextInt(site.converters().size()));
            var trip = new Update(
                    slot,
                    List.of(Measurement.of(day(random), slot)),
                    null,
                    Map.of(unit.name(), new Outage(0, null)),
                    null);

            plan = plan.after(trip, site, NO_PAST, replanner);

            assertThat(((Dispatch.Running) plan.operation().dispatch().units().get(unit.name()))
                            .outputKw()
                            .between(slot, 24)
                            .max())
                    .isZero();
            assertNoStoreGivesBelowItsLowestLevel(site, plan);
        }
    }

    private static void assertNoStoreGivesBelowItsLowestLevel(Site site, DayPlan plan) {
        site.plant()
                .forEach(unit -> unit.accept(converter -> {}, store -> {
                    double idleKwh = Math.min(plan.state().of(store), store.minLevel() * store.capacityKwh());
                    Series levelKwh =
                            Plans.storing(plan.operation(), store.name()).levelKwh();
                    for (int slot = plan.from(); slot < 24; slot++) {
                        idleKwh *= 1 - store.lossPerHour();
                        assertThat(levelKwh.get(slot)).isGreaterThan(idleKwh - 1e-4);
                    }
                }));
    }

    @Test
    void coolingGoesUnservedBeforeHeatIsSpilt() {
        Site site = Examples.site(
                ConverterBuilder.builder(Examples.converter(Converter.Kind.HEAT_RECOVERY_CHILLER, 3, 0, 500, null))
                        .heatPerCooling(0.1)
                        .build());
        Forecast day = Examples.forecast(Examples.DAY, hour -> 0, hour -> 10, hour -> 300, hour -> 0.2);

        Dispatch plan = new Replanner().plan(site, day, Reserve.NONE).dispatch();

        assertThat(Spill.of(day, plan).sum(Series::sum)).isZero();
        assertThat(plan.unservedKw().cooling().sum()).isCloseTo(24 * 200, within(1e-3));
    }

    private static Site site(Random random) {
        List<Unit> plant = new ArrayList<>();
        for (Converter.Kind kind : Converter.Kind.values()) {
            if (plant.isEmpty() || random.nextInt(3) == 0) {
                plant.add(converter(kind, random));
            }
        }
        for (Carrier carrier : Carrier.ALL) {
            if (random.nextBoolean()) {
                plant.add(StorageBuilder.builder(
                                Examples.store(carrier + " store", carrier, 0.9, 0.05 * random.nextDouble()))
                        .minLevel(0.3 * random.nextDouble())
                        .initialLevel(random.nextDouble())
                        .build());
            }
        }
        Site site = Examples.site(new Carbon(0, 0), random.nextBoolean() ? null : 150.0, plant.toArray(Unit[]::new));
        return random.nextBoolean()
                ? site
                : site.withTerms(site.terms().withRolling(new Rolling(6, Series.constant(12, 5), 0, List.of())));
    }

    private static Converter converter(Converter.Kind kind, Random random) {
        double efficiency = switch (kind) {
            case CHP -> 0.35;
            case GAS_BOILER, ELECTRIC_BOILER, ABSORPTION_CHILLER -> 0.8;
            case HEAT_DUMP -> 1;
            case ELECTRIC_CHILLER, HEAT_PUMP, HEAT_RECOVERY_CHILLER -> 3;
        };
        return ConverterBuilder.builder(Examples.converter(
                        kind, efficiency, 40 * random.nextInt(2), 200, random.nextBoolean() ? null : 20.0))
                .heatRecovery(kind == Converter.Kind.CHP ? 0.5 : 0)
                .heatPerCooling(kind == Converter.Kind.HEAT_RECOVERY_CHILLER ? 1.3 : 0)
                .commitment(random.nextInt(5) == 0 ? new Commitment(5, 0, 1, 3, 2) : null)
                .build();
    }

    private static Forecast day(Random random) {
        double[] kw =
                random.doubles(3, -50, 250).map(level -> Math.max(0, level)).toArray();
        return Examples.forecast(
                Examples.DAY,
                hour -> kw[0] * random.nextDouble(),
                hour -> kw[1] * random.nextDouble(),
                hour -> kw[2] * random.nextDouble(),
                hour -> 0.1 + random.nextDouble());
    }
}
