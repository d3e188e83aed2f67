package io.deadband.plant;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Commitment;
import io.deadband.site.Converter;
import io.deadband.site.ConverterBuilder;
import io.deadband.site.Examples;
import io.deadband.site.Forecast;
import io.deadband.site.PlantForecast;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import io.deadband.site.Unit;
import java.time.ZoneId;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The short cuts of the search: many units in groups, short slots by way of hours, and replans from the last schedules. */
class LargeCommitmentTest {
    private static final Slots HALF_HOURS = Slots.of(Examples.DAY.date(), ZoneId.of("UTC"), 30);

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 3));
    }

    /** Only boilers make heat, so a rounding that misses the load has nothing to fall back on. */
    private static Site boilers(int count, Random random) {
        return Examples.site(IntStream.range(0, count)
                .mapToObj(place -> ConverterBuilder.builder(Examples.converter(
                                Converter.Kind.GAS_BOILER,
                                0.8 + 0.1 * random.nextDouble(),
                                20 + 20 * random.nextDouble(),
                                100,
                                null))
                        .name("boiler " + place)
                        .commitment(new Commitment(
                                5 * random.nextDouble(),
                                0,
                                random.nextDouble(),
                                1 + random.nextInt(3),
                                1 + random.nextInt(3)))
                        .build())
                .toArray(Unit[]::new));
    }

    private static Forecast heat(Slots slots, double meanKw, Random random) {
        return Examples.forecast(
                slots,
                hour -> 0,
                hour -> meanKw * (1 + 0.3 * Math.sin(hour / 4.0) + 0.3 * (random.nextDouble() - 0.5)),
                hour -> 0,
                hour -> 1);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void twentyUnitsServeARaggedLoadNearTheBound(long seed) {
        var random = new Random(seed * 7919 + 3);

        Operation plan = Plans.checked(boilers(20, random), heat(HALF_HOURS, 1_000, random));

        assertThat(plan.dispatch().gapPercent()).isLessThan(0.5);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void replansFromTheLastSchedulesKeepEveryRuleAndCostLittleMoreThanWholeSearches(long seed) {
        var random = new Random(seed * 7919 + 5);
        Site site = boilers(5, random);
        var lasting = new Replanner();
        PlantState state = PlantState.initial(site);
        Forecast day = heat(HALF_HOURS, 220, random);
        int resumed = 0;
        for (int slot = 24; slot < 48; slot += 2) {
            double error = 0.9 + 0.2 * random.nextDouble();
            if (slot == 34) {
                day = day.withPlant(PlantForecast.NONE.withMaxKw("boiler 0", Series.zeros(48)));
            }
            Forecast rest = day.withLoad(day.loadKw().map(kw -> kw.times(error)))
                    .between(slot, 48)
                    .withOpening(state);

            Operation plan = lasting.plan(site, rest, Reserve.NONE);

            Plans.check(site, rest, plan);
            assertThat(plan.dispatch().unservedKw().heat().max()).isLessThan(1e-6);
            assertThat(plan.netCost())
                    .isLessThan(1.01
                            * new Replanner().plan(site, rest, Reserve.NONE).netCost());
            resumed += plan.dispatch().gapPercent() == null ? 1 : 0;
            state = Splice.after(
                    site,
                    state,
                    Splice.between(plan.dispatch(), 0, 2),
                    rest.slots().between(0, 2));
        }
        assertThat(resumed).as("plans with no bound of their own").isBetween(8, 10);
    }
}
