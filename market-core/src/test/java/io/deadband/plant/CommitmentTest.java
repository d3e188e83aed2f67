package io.deadband.plant;

import static io.deadband.site.Examples.DAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.Carrier;
import io.deadband.market.Slots;
import io.deadband.site.Commitment;
import io.deadband.site.Converter;
import io.deadband.site.ConverterState;
import io.deadband.site.Examples;
import io.deadband.site.Forecast;
import io.deadband.site.PlantForecast;
import io.deadband.site.PlantTerms;
import io.deadband.site.Site;
import io.deadband.site.Unit;
import io.deadband.solver.BinaryForm;
import io.deadband.solver.Effort;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommitmentTest {

    private static final Effort EXACT = new Effort(1e-7, Integer.MAX_VALUE, Duration.ofMinutes(2));

    private static Converter boiler(double minKw, Double ramp, Commitment terms) {
        return Examples.converter(Converter.Kind.GAS_BOILER, 1, minKw, 500, ramp)
                .withCommitment(terms);
    }

    private static Site withBackup(Converter unit) {
        return Examples.site(unit, Examples.converter(Converter.Kind.ELECTRIC_BOILER, 1, 0, 1000, null));
    }

    private static Forecast heat(Slots slots, IntToDoubleFunction kw) {
        return Examples.forecast(slots, h -> 0, kw, h -> 0, h -> 1);
    }

    private static Forecast limited(Forecast day, IntToDoubleFunction maxKw) {
        return day.withPlant(new PlantForecast(
                null, null, Map.of("gas_boiler", Examples.byHour(day.slots(), maxKw)), Map.of(), null, null));
    }

    private static double[] boilerKw(Site site, Forecast day, int from, int to) {
        return Arrays.copyOfRange(
                Plans.running(Plans.checked(site, day), "gas_boiler").outputKw().toArray(), from, to);
    }

    @Test
    void aUnitStartsAndStopsByItsLeastOutputWhereThatIsMoreThanItsRamp() {
        Site site = withBackup(boiler(100, 40.0, new Commitment(0, 0, 0, 0, 0)));

        assertThat(boilerKw(site, heat(DAY, h -> h >= 2 && h < 7 ? 400 : 0), 1, 8))
                .containsExactly(new double[] {0, 100, 140, 180, 140, 100, 0}, within(1e-6));
    }

    @Test
    void anOutageOverridesTheRampAndTheMinimumUpTimeButNotTheMinimumDownTime() {
        Site site = withBackup(boiler(100, 150.0, new Commitment(0, 0, 0, 12, 3)));

        assertThat(boilerKw(site, limited(heat(DAY, h -> 400), h -> h == 2 ? 99 : 500), 0, 8))
                .containsExactly(new double[] {400, 400, 0, 0, 0, 150, 300, 400}, within(1e-6));
    }

    @Test
    void aUnitThatCannotSwitchStillGoesOutAndComesBack() {
        Site site = withBackup(boiler(100, 40.0, null));

        assertThat(boilerKw(site, limited(heat(DAY, h -> 400), h -> h == 2 ? 0 : 500), 0, 6))
                .containsExactly(new double[] {400, 400, 0, 100, 140, 180}, within(1e-6));
    }

    @Test
    void aDeratedUnitFallsWithItsCapacityButNoFurther() {
        Site site = withBackup(boiler(0, 50.0, null));

        assertThat(boilerKw(site, limited(heat(DAY, h -> 400), h -> h < 3 ? 500 : 200), 1, 5))
                .containsExactly(new double[] {400, 400, 200, 200}, within(1e-6));
        assertThat(boilerKw(site, limited(heat(DAY, h -> h < 3 ? 400 : 150), h -> h < 3 ? 500 : 200), 1, 4))
                .containsExactly(new double[] {250, 200, 150}, within(1e-6));
    }

    @Test
    void aUnitThatOpensHighRampsDownBeforeItStops() {
        Site site = withBackup(
                boiler(50, 100.0, new Commitment(0, 0, 0, 0, 0)).withInitial(ConverterState.of(390.0, null)));

        assertThat(boilerKw(site, Examples.forecast(DAY, h -> 0, h -> 400, h -> 0, h -> 0.1), 0, 4))
                .containsExactly(new double[] {290, 190, 90, 0}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 15})
    void timesAndRunningCostsAreByTheHourWhateverTheSlot(int minutes) {
        Slots slots = Slots.of(DAY.date(), ZoneId.of("UTC"), minutes);
        Site site = withBackup(boiler(0, null, new Commitment(7, 2, 5, 3, 0)));

        Operation day = Plans.checked(site, heat(slots, h -> h == 10 ? 400 : 0));

        assertThat(day.commitmentCost()).isCloseTo(7 + 2 + 3 * 5, within(1e-9));
    }

    @Test
    void aLoadBetweenOffAndTheLeastOutputCannotBeServed() {
        Site site = Examples.site(boiler(100, null, new Commitment(0, 0, 0, 0, 0)));
        Forecast day = heat(DAY, h -> h == 4 ? 70 : 200);

        assertThat(Dispatcher.dispatch(site, day, day.loadKw())).isEmpty();
        assertThat(Diagnosis.explain(site, day, day.loadKw()).orElseThrow())
                .contains("heat in slot 4")
                .doesNotContain("more");
    }

    @Test
    void withNoTimeThereIsStillAPlanAndItsGapIsHonest() {
        Site site = randomSite(new Random(3));
        Forecast day = randomDay(new Random(3), 24);
        Operation best = Plans.checked(site, day);

        Operation hurried = Plans.checked(site.withTerms(new PlantTerms(null, 100, Map.of(), 1e-6)), day);

        assertThat(hurried.netCost()).isGreaterThan(best.netCost());
        assertThat(hurried.netCost() * (1 - hurried.dispatch().gapPercent() / 100))
                .isLessThanOrEqualTo(best.netCost() + 1e-6);
    }

    @Test
    void madeUpPlantsKeepEveryRuleAndCostWhatBranchAndBoundProves() {
        for (int seed = 0; seed < 60; seed++) {
            var random = new Random(seed * 7919L);
            Site site = randomSite(random);
            Forecast day = randomDay(random, 8);
            DispatchModel model = DispatchModel.whole(new Horizon(site, day), day.loadKw());
            Operation proven = model.operation(
                    new BinaryForm(model.program()).solveByGlpk(EXACT).orElseThrow(), 0);
            Plans.check(site, day, proven);

            Operation found = Plans.checked(site, day);

            double slack = 1e-4 * Math.abs(proven.netCost());
            assertThat(found.netCost()).as("seed %d", seed).isCloseTo(proven.netCost(), within(slack));
        }
    }

    @Test
    void theBestScheduleIsTheBestOfAllThatAreAllowed() {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Site site = randomSite(random);
            var rules = new OperatingRules(site.converters().get(0), new Horizon(site, randomDay(random, 8)));
            double[] gains = random.doubles(8, -1, 1).toArray();
            ToDoubleFunction<BitSet> gain =
                    on -> on.stream().mapToDouble(slot -> gains[slot]).sum();
            double most = IntStream.range(0, 256)
                    .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
                    .filter(rules::allows)
                    .mapToDouble(gain)
                    .max()
                    .orElseThrow();

            BitSet best = rules.best(slot -> gains[slot]);

            assertThat(rules.allows(best)).isTrue();
            assertThat(gain.applyAsDouble(best)).isCloseTo(most, within(1e-12));
        }
    }

    private static Site randomSite(Random random) {
        List<Unit> plant = new ArrayList<>();
        for (int unit = 0; unit < 3; unit++) {
            double maxKw = 100 + 100 * random.nextDouble();
            double minKw = maxKw * 0.6 * random.nextDouble();
            plant.add(new Converter(
                    "unit-" + unit,
                    unit < 2 ? Converter.Kind.CHP : Converter.Kind.GAS_BOILER,
                    unit < 2 ? 0.4 : 0.9,
                    0.7,
                    minKw,
                    maxKw,
                    random.nextBoolean() ? null : 20 + 80 * random.nextDouble(),
                    0.01,
                    0,
                    0,
                    0,
                    new Commitment(
                            30 * random.nextDouble(),
                            5 * random.nextDouble(),
                            5 * random.nextDouble(),
                            random.nextInt(5),
                            random.nextInt(5)),
                    random.nextBoolean()
                            ? null
                            : ConverterState.of(
                                    random.nextBoolean() ? 0 : (minKw + maxKw) / 2, (double) random.nextInt(4))));
        }
        plant.add(Examples.converter(Converter.Kind.ELECTRIC_BOILER, 0.9, 0, 1000, null));
        plant.add(Examples.converter(Converter.Kind.HEAT_DUMP, 1, 0, 1000, null));
        plant.add(Examples.converter(Converter.Kind.ELECTRIC_CHILLER, 3, 0, 100, null));
        plant.add(Examples.store("tank", Carrier.HEAT, 0.95, 0.01));
        return Examples.site().withPlant(plant).withTerms(PlantTerms.DEFAULT.withExportMaxKw(100));
    }

    private static Forecast randomDay(Random random, int hours) {
        var slots = new Slots(60, DAY.starts().subList(0, hours));
        Forecast day = Examples.forecast(
                slots,
                h -> 50 + 250 * random.nextDouble(),
                h -> 400 * random.nextDouble(),
                h -> 20,
                h -> 0.1 + random.nextDouble());
        return day.withPlant(new PlantForecast(
                day.gridPrice().times(0.8),
                null,
                Map.of("unit-0", Examples.byHour(slots, h -> random.nextInt(5) > 0 ? 1000 : 120 * random.nextDouble())),
                Map.of(),
                null,
                null));
    }
}
