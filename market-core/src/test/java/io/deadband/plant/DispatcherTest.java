package io.deadband.plant;

import static io.deadband.site.Examples.DAY;
import static io.deadband.site.Examples.converter;
import static io.deadband.site.Examples.forecast;
import static io.deadband.site.Examples.site;
import static io.deadband.site.Examples.store;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Carbon;
import io.deadband.site.Converter.Kind;
import io.deadband.site.ConverterBuilder;
import io.deadband.site.Forecast;
import io.deadband.site.ForecastBuilder;
import io.deadband.site.Site;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DispatcherTest {

    private static Operation dispatch(Site site, Forecast forecast) {
        return Dispatcher.dispatch(site, forecast, forecast.loadKw()).orElseThrow();
    }

    private static Series output(Operation operation, String unit) {
        return ((Dispatch.Running) operation.dispatch().units().get(unit)).outputKw();
    }

    @Test
    void chpFollowsTheHeatAndPaysCarbonNetOfItsAllowance() {
        // 75 kW of heat at 0.5 * 0.6 / 0.4 a kW takes 100 kW of power from 250 kW of gas. The grid gives the other 20
        // kW.
        var chp = ConverterBuilder.builder()
                .name("chp")
                .kind(Kind.CHP)
                .efficiency(0.4)
                .heatRecovery(0.5)
                .maxKw(500)
                .maintenance(0.02)
                .emissionKgPerKwh(0.6)
                .allowanceKgPerKwh(0.4)
                .build();
        Operation day =
                dispatch(site(new Carbon(0.1, 0.5), null, chp), forecast(DAY, h -> 120, h -> 75, h -> 0, h -> 1));

        assertThat(output(day, "chp").toArray()).containsOnly(new double[] {100}, within(1e-6));
        assertThat(day.purchases()).isCloseTo(24 * (250 * 0.30 + 20), within(1e-6));
        assertThat(day.maintenance()).isCloseTo(24 * 2, within(1e-6));
        assertThat(day.emissionsKg()).isCloseTo(24 * (60 + 10), within(1e-6));
        assertThat(day.carbonCost()).isCloseTo(24 * 0.1 * (70 - 40), within(1e-6));
    }

    @Test
    void coolingComesFromWhicheverChillerIsCheaperThatHour() {
        // By gas a kWh of cooling costs 0.30 / 0.75 / 0.8 = 0.50; by power, 0.9 / 3 = 0.30 until noon and 1.8 / 3 =
        // 0.60 after.
        Site site = site(
                converter(Kind.GAS_BOILER, 0.75, 0, 500, null),
                converter(Kind.ABSORPTION_CHILLER, 0.8, 0, 500, null),
                converter(Kind.ELECTRIC_CHILLER, 3, 0, 500, null));
        Operation day = dispatch(site, forecast(DAY, h -> 0, h -> 0, h -> 60, h -> h < 12 ? 0.9 : 1.8));

        assertThat(day.purchases()).isCloseTo(12 * 60 * (0.30 + 0.50), within(1e-6));
        assertThat(output(day, "gas_boiler").get(12)).isCloseTo(75, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"60, 200", "30, 150", "15, 125"})
    void aRampIsPerHourWhateverTheSlot(int minutes, double firstStepKw) {
        Site site =
                site(converter(Kind.GAS_BOILER, 1, 0, 500, 100.0), converter(Kind.ELECTRIC_BOILER, 1, 0, 500, null));
        Slots slots = Slots.of(DAY.date(), ZoneId.of("UTC"), minutes);
        Operation day = dispatch(site, forecast(slots, h -> 0, h -> h < 12 ? 100 : 400, h -> 0, h -> 1));

        assertThat(output(day, "gas_boiler").get(slots.count() / 2)).isCloseTo(firstStepKw, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 15})
    void aBatteryMovesCheapEnergyLessItsLossesBothWays(int minutes) {
        // 50 kWh bought in the one cheap hour come back as 50 * 0.9 * 0.9.
        Operation day = dispatch(
                site(store("battery", Carrier.ELECTRICITY, 0.9, 0)),
                forecast(
                        Slots.of(DAY.date(), ZoneId.of("UTC"), minutes),
                        h -> 100,
                        h -> 0,
                        h -> 0,
                        h -> h == 0 ? 0.1 : 1));

        assertThat(day.purchases()).isCloseTo(150 * 0.1 + 2300 - 40.5, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 15})
    void aStoreLosesTheSameInAnHourWhateverTheSlot(int minutes) {
        Slots slots = Slots.of(DAY.date(), ZoneId.of("UTC"), minutes);
        Operation day = dispatch(
                site(store("battery", Carrier.ELECTRICITY, 1, 0.1)),
                forecast(slots, h -> h == 2 ? 100 : 0, h -> 0, h -> 0, h -> h == 0 ? 0.1 : 1));

        Series level = ((Dispatch.Storing) day.dispatch().units().get("battery")).levelKwh();
        int perHour = 60 / minutes;
        assertThat(level.get(perHour - 1)).isGreaterThan(45);
        assertThat(level.get(2 * perHour - 1)).isCloseTo(0.9 * level.get(perHour - 1), within(1e-6));
    }

    @Test
    void atNegativePricesNoStoreChargesAndDischargesAtOnce() {
        Site site = site(
                converter(Kind.ELECTRIC_BOILER, 1, 0, 500, null),
                store("one", Carrier.HEAT, 0.8, 0.01),
                store("twin", Carrier.HEAT, 0.8, 0.01),
                store("battery", Carrier.ELECTRICITY, 0.9, 0));
        Operation day = dispatch(site, forecast(DAY, h -> 100, h -> 5, h -> 0, h -> -0.5));

        assertThat(day.purchases()).as("paid for more than the bare load").isLessThan(-0.5 * 24 * 105);
        for (String name : List.of("one", "twin", "battery")) {
            var plan = (Dispatch.Storing) day.dispatch().units().get(name);
            assertThat(plan.chargeKw().dot(plan.dischargeKw())).as(name).isCloseTo(0, within(1e-3));
        }
    }

    @Test
    void sunThatCannotBeUsedIsCurtailed() {
        Forecast dark = forecast(DAY, h -> 100, h -> 0, h -> 0, h -> 1);
        Operation day = dispatch(
                site(),
                ForecastBuilder.builder()
                        .slots(DAY)
                        .loadKw(dark.loadKw())
                        .pvKw(Series.constant(24, 90))
                        .windKw(Series.constant(24, 40))
                        .gridPrice(dark.gridPrice())
                        .baselinesKw(Map.of())
                        .build());

        assertThat(day.dispatch().curtailedKw().toArray()).containsOnly(new double[] {30}, within(1e-6));
        assertThat(day.purchases()).isCloseTo(0, within(1e-6));
    }

    @Test
    void aLoadOutOfReachIsNamedByCarrierSlotAndKw() {
        Site site = site(converter(Kind.GAS_BOILER, 0.9, 80, 500, null));
        Forecast day = forecast(DAY, h -> 10, h -> h == 5 ? 650 : h == 7 ? 30 : 100, h -> 0, h -> 1);

        assertThat(Dispatcher.dispatch(site, day, day.loadKw())).isEmpty();
        assertThat(Dispatcher.shortfall(site, day, day.loadKw()).orElseThrow().describe())
                .contains("heat in slot 5 (2026-04-01T05:00Z) is 150.0 kW short of a load of 650.0 kW")
                .contains("heat in slot 7 (2026-04-01T07:00Z) is 50.0 kW over");
    }
}
