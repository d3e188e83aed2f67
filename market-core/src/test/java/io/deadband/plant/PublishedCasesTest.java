package io.deadband.plant;

import static io.deadband.site.Examples.DAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Carbon;
import io.deadband.site.Commitment;
import io.deadband.site.Converter;
import io.deadband.site.ConverterBuilder;
import io.deadband.site.ConverterState;
import io.deadband.site.Examples;
import io.deadband.site.Forecast;
import io.deadband.site.ForecastBuilder;
import io.deadband.site.PlantForecast;
import io.deadband.site.PlantTerms;
import io.deadband.site.Site;
import io.deadband.site.Storage;
import io.deadband.site.Unit;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small cases from other projects' tests, with the results that they publish. Slots are hours, and gas is free unless priced. */
class PublishedCasesTest {

    private static final ConverterState ON = new ConverterState(null, true, null);

    private static Converter generator(String name, double minKw, double maxKw, double cost) {
        return ConverterBuilder.builder()
                .name(name)
                .kind(Converter.Kind.CHP)
                .efficiency(1)
                .minKw(minKw)
                .maxKw(maxKw)
                .maintenance(cost)
                .build();
    }

    private static Converter generator(
            String name, double minKw, double maxKw, double cost, Commitment terms, ConverterState state) {
        return generator(name, minKw, maxKw, cost).withCommitment(terms).withInitial(state);
    }

    private static Commitment switching(double startCost, double stopCost) {
        return new Commitment(startCost, stopCost, 0, 0, 0);
    }

    private static Commitment holding(double upHours, double downHours) {
        return new Commitment(0, 0, 0, upHours, downHours);
    }

    private static Site island(Unit... plant) {
        return Examples.site(new Carbon(0, 0), 0.0, plant);
    }

    private static Site selling(Site site) {
        return site.withTerms(PlantTerms.DEFAULT.withExportMaxKw(1000));
    }

    private static Forecast day(
            Series electricityKw, Series heatKw, Series gridPrice, Series exportPrice, double gasPrice) {
        int hours = electricityKw.size();
        Series none = Series.zeros(hours);
        return ForecastBuilder.builder()
                .slots(new Slots(60, DAY.starts().subList(0, hours)))
                .loadKw(new ByCarrier<>(electricityKw, heatKw, none))
                .pvKw(none)
                .windKw(none)
                .gridPrice(gridPrice)
                .baselinesKw(Map.of())
                .build()
                .withPlant(new PlantForecast(
                        exportPrice, Series.constant(hours, gasPrice), Map.of(), Map.of(), null, null));
    }

    private static Forecast load(double... kw) {
        Series none = Series.zeros(kw.length);
        return day(Series.of(kw), none, none, none, 0);
    }

    private static Operation assertCosts(double cost, Site site, Forecast day) {
        Operation operation = Plans.checked(site, day);
        assertThat(operation.netCost()).isCloseTo(cost, within(1e-6));
        return operation;
    }

    private static void assertGives(Operation operation, String unit, double... kw) {
        assertThat(Plans.running(operation, unit).outputKw().toArray()).containsExactly(kw, within(1e-6));
    }

    @Test
    void pypsaStopCosts() {
        assertCosts(
                358_000,
                island(
                        generator("A", 3000, 10_000, 20, switching(0, 1000), ON),
                        generator("B", 100, 1000, 70, switching(0, 1000), ON)),
                load(4000, 6000, 5000, 800));
    }

    @Test
    void pypsaStartCosts() {
        assertCosts(
                359_000,
                island(
                        generator("A", 1000, 10_000, 20, switching(3000, 0), null),
                        generator("B", 0, 10_000, 70, switching(1000, 0), ON)),
                load(4000, 6000, 5000, 800));
    }

    @Test
    void pypsaMinimumUpTime() {
        Operation day = assertCosts(
                306_000,
                island(
                        generator("A", 3000, 10_000, 20, holding(0, 0), ON),
                        generator("B", 100, 1000, 70, holding(4, 0), ConverterState.of(100.0, 1.0))),
                load(4000, 800, 5000, 3000));

        assertGives(day, "A", 3900, 0, 4900, 3000);
    }

    @Test
    void pypsaMinimumDownTime() {
        Operation day = assertCosts(
                486_000,
                island(
                        generator("A", 3000, 10_000, 20, holding(0, 3), ConverterState.of(0.0, 2.0)),
                        generator("B", 400, 4000, 70, holding(0, 0), ON)),
                load(3000, 800, 3000, 8000));

        assertGives(day, "A", 0, 0, 3000, 8000);
    }

    @Test
    void pypsaTurbineAndWind() {
        Operation day = assertCosts(
                267_333,
                island(generator("turbine", 600, 6000, 20, new Commitment(3333, 0, 0, 3, 0), null)),
                load(4000, 6000, 800, 5000).withRenewables(Series.zeros(4), Series.constant(4, 800)));

        assertGives(day, "turbine", 3200, 5200, 600, 4200);
    }

    private static Operation ridingThrough(double cost, ConverterState state) {
        Series none = Series.zeros(10);
        return assertCosts(
                cost,
                selling(island(generator("unit", 1, 10, 0, switching(5, 0), state))),
                day(none, none, none, Series.of(1, 1, 1, -4, 1, 1, 1, -4, 1, 1).times(-1), 0));
    }

    @Test
    void oemofRidingThrough() {
        assertGives(ridingThrough(-72, null), "unit", 0, 0, 0, 10, 1, 1, 1, 10, 0, 0);
    }

    @Test
    void oemofRidingThroughAlreadyOn() {
        assertGives(ridingThrough(-74, ON), "unit", 1, 1, 1, 10, 1, 1, 1, 10, 0, 0);
    }

    @Test
    void mostRampingAhead() {
        Converter slow = ConverterBuilder.builder()
                .name("G2")
                .kind(Converter.Kind.CHP)
                .efficiency(1)
                .maxKw(500)
                .rampKwPerHour(50.0)
                .maintenance(30)
                .build()
                .withInitial(ConverterState.of(49.999, null));

        Operation day =
                assertCosts(2 * (500 * 25 + 90 * 30), island(generator("G1", 0, 500, 25), slow), load(590, 590));

        assertGives(day, "G1", 500, 500);
        assertGives(day, "G2", 90, 90);
    }

    @ParameterizedTest
    @CsvSource({"20, 50, 200, 20, 5, 0", "50, 55, 775, 0, 10, 5"})
    void flexMeasuresChpWithExport(
            double gas, double power, double costPerHour, double chpFuelKw, double boilerKw, double heaterKw) {
        Site site = selling(Examples.site(
                ConverterBuilder.builder()
                        .name("chp")
                        .kind(Converter.Kind.CHP)
                        .efficiency(0.3)
                        .heatRecovery(0.5 / 0.7)
                        .maxKw(0.3 * 20)
                        .build(),
                Examples.converter(Converter.Kind.GAS_BOILER, 1, 0, 10, null),
                Examples.converter(Converter.Kind.ELECTRIC_BOILER, 1, 0, 100, null)));

        Operation day = assertCosts(
                2 * costPerHour,
                site,
                day(Series.zeros(2), Series.constant(2, 15), Series.constant(2, power), null, gas));

        assertThat(Plans.running(day, "chp").fuelKw().get(0)).isCloseTo(chpFuelKw, within(1e-6));
        assertGives(day, "gas_boiler", boilerKw, boilerKw);
        assertGives(day, "electric_boiler", heaterKw, heaterKw);
    }

    @Test
    void flexMeasuresSellingACharge() {
        Series none = Series.zeros(24);
        Series selling = Series.tabulate(24, hour -> 90 + hour / 23.0);
        Site site = selling(Examples.site(new Storage("battery", Carrier.ELECTRICITY, 1, 0, 1, 1, 1, 1, 1, 0, 0, 0.4)));

        Operation day = assertCosts(-36.4, site, day(none, none, selling.map(price -> price + 10), selling, 0));

        assertThat(day.dispatch().exportKw().get(23)).isCloseTo(0.4, within(1e-9));
    }
}
