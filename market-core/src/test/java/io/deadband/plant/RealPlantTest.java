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
import io.deadband.site.Converter;
import io.deadband.site.ConverterBuilder;
import io.deadband.site.Examples;
import io.deadband.site.Forecast;
import io.deadband.site.PlantForecast;
import io.deadband.site.PlantState;
import io.deadband.site.PlantTerms;
import io.deadband.site.Rolling;
import io.deadband.site.Site;
import io.deadband.site.Storage;
import io.deadband.site.StorageBuilder;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kinds of unit, the grid's terms and the look-ahead, each on a day that can be worked out on paper. */
class RealPlantTest {

    private static final ZoneId UTC = ZoneId.of("UTC");
    private static final Slots TOMORROW = Slots.of(DAY.date().plusDays(1), UTC, 60);
    private static final Storage BATTERY = store("battery", Carrier.ELECTRICITY, 1, 0);

    private static Site rolling(Site site, double lookAheadHours, double demandCharge, double peakKw) {
        return site.withTerms(site.terms()
                .withRolling(new Rolling(lookAheadHours, Series.constant(12, demandCharge), peakKw, List.of())));
    }

    private static Forecast power(Slots slots, IntToDoubleFunction kw, IntToDoubleFunction price) {
        return forecast(slots, kw, h -> 0, h -> 0, price);
    }

    @Test
    void aHeatPumpFollowsItsCopAndABoilerTheGasPrice() {
        Site site = site(
                converter(Converter.Kind.HEAT_PUMP, 3, 0, 500, null),
                converter(Converter.Kind.GAS_BOILER, 1.05, 0, 500, null));
        Forecast day = forecast(DAY, h -> 0, h -> 210, h -> 0, h -> 1)
                .withPlant(new PlantForecast(
                        null,
                        Examples.byHour(DAY, h -> h < 18 ? 0.3 : 0.6),
                        Map.of(),
                        Map.of("heat_pump", Examples.byHour(DAY, h -> h < 12 ? 4 : 2)),
                        null,
                        null));

        Operation operation = Plans.checked(site, day);

        assertThat(operation.purchases()).isCloseTo(12 * 210 / 4.0 + 6 * 200 * 0.3 + 6 * 210 / 2.0, within(1e-6));
        assertThat(Plans.running(operation, "gas_boiler").fuelKw().sum()).isCloseTo(6 * 200, within(1e-6));
    }

    @Test
    void aHeatRecoveryChillerServesBothLoadsAndADumpShedsTheRest() {
        var chiller = new Converter(
                "chiller", Converter.Kind.HEAT_RECOVERY_CHILLER, 2.5, 0, 0, 500, null, 0, 0, 0, 1.4, null, null);

        Operation day = Plans.checked(
                site(chiller, converter(Converter.Kind.HEAT_DUMP, 1, 0, 500, null)),
                forecast(DAY, h -> 0, h -> 90, h -> 100, h -> 1));

        assertThat(day.purchases()).isCloseTo(24 * 40, within(1e-6));
        assertThat(Plans.running(day, "heat_dump").outputKw().get(0)).isCloseTo(50, within(1e-6));
    }

    @Test
    void aTariffAboveTheGridPriceIsPaidOnlyForWhatTheSiteHasToSpare() {
        Forecast day = power(DAY, h -> 100, h -> 0.2)
                .withRenewables(Examples.byHour(DAY, h -> h == 12 ? 400 : h == 13 ? 130 : 0), Series.zeros(24))
                .withPlant(new PlantForecast(Series.constant(24, 0.5), null, Map.of(), Map.of(), null, null));

        Operation operation = Plans.checked(site().withTerms(PlantTerms.DEFAULT.withExportMaxKw(80)), day);

        assertThat(operation.exportRevenue()).isCloseTo(0.5 * (80 + 30), within(1e-6));
        assertThat(operation.purchases()).isCloseTo(22 * 20, within(1e-6));
    }

    @Test
    void loadGoesUnservedOnlyWhereItMustEvenIfThatIsCheap() {
        Site site = site(converter(Converter.Kind.GAS_BOILER, 1, 0, 300, null))
                .withTerms(PlantTerms.DEFAULT.withUnservedPrice(Map.of(Carrier.HEAT, 0.01)));

        Operation day = Plans.checked(site, forecast(DAY, h -> 0, h -> h == 7 ? 350 : 200, h -> 0, h -> 1));

        assertThat(day.dispatch().unservedKw().heat().sum()).isCloseTo(50, within(1e-6));
        assertThat(day.unservedCost()).isCloseTo(0.5, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 15})
    void aStoreEndsTheDayFullForADearTomorrowOfAnySlotLength(int minutes) {
        Forecast today = power(DAY, h -> 100, h -> 0.2)
                .withAhead(List.of(power(Slots.of(TOMORROW.date(), UTC, minutes), h -> 100, h -> 1)));

        Operation day = Plans.checked(rolling(site(BATTERY), 24, 0, 0), today);

        assertThat(day.closing().of(BATTERY)).isCloseTo(100, within(1e-6));
        assertThat(day.purchases()).isCloseTo(0.2 * 2500, within(1e-6));
        assertThat(day.laterCost()).isCloseTo(2300, within(1e-6));
    }

    @Test
    void withNoForecastTomorrowIsTakenToBeLikeTodayButForAnOutageThatHasEnded() {
        Site site = rolling(
                site(
                        converter(Converter.Kind.GAS_BOILER, 1, 0, 500, null),
                        converter(Converter.Kind.ELECTRIC_BOILER, 1, 0, 500, null)),
                30,
                0,
                0);
        Forecast today = forecast(DAY, h -> h, h -> 100, h -> 0, h -> 1)
                .withPlant(new PlantForecast(
                        null,
                        null,
                        Map.of("gas_boiler", Examples.byHour(DAY, h -> h == 3 ? 0 : 500)),
                        Map.of(),
                        null,
                        null));

        assertThat(Plans.checked(site, today).laterCost()).isCloseTo(276 + 15 + 30 * 100 * 0.3, within(1e-6));
        assertThat(new Horizon(site, today).guessedHours()).isEqualTo(30);
        assertThat(new Horizon(site, today.withAhead(List.of(today.on(TOMORROW)))).guessedHours())
                .isEqualTo(6);
    }

    @Test
    void aTomorrowThatCannotBeServedDoesNotFailToday() {
        Site site = rolling(site(converter(Converter.Kind.GAS_BOILER, 1, 50, 300, null)), 24, 0, 0);
        Forecast today = forecast(DAY, h -> 0, h -> 200, h -> 0, h -> 1)
                .withAhead(List.of(forecast(TOMORROW, h -> 0, h -> h < 12 ? 900 : 0, h -> 10, h -> 1)));

        assertThat(Plans.checked(site, today).netCost()).isCloseTo(24 * 200 * 0.3, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"2026-04-01, 300, 1500", "2026-04-29, 250, 1000"})
    void aPeakIsShavedOnlyOnceTheHorizonCanRepayIt(LocalDate date, double peakKw, double charge) {
        // A kW shaved takes 2 kWh from the engine, at 1.30 more than the grid's. It saves 10, or two fifteenths of that
        // on
        // the 1st.
        Site site = rolling(
                site(ConverterBuilder.builder()
                        .name("engine")
                        .kind(Converter.Kind.CHP)
                        .efficiency(1)
                        .maxKw(50)
                        .maintenance(1.2)
                        .build()),
                24,
                10,
                150);

        Operation day = Plans.checked(site, power(Slots.of(date, UTC, 60), h -> h == 18 ? 300 : 100, h -> 0.2));

        assertThat(day.closing().peakKw()).isCloseTo(peakKw, within(1e-6));
        assertThat(day.demandCharge()).isCloseTo(charge, within(1e-5));
    }

    @Test
    void aStoreThatOpensBelowItsLimitIsBackByTheEndOfTheDay() {
        var store = StorageBuilder.builder()
                .name("battery")
                .carrier(Carrier.ELECTRICITY)
                .capacityKwh(100)
                .minLevel(0.2)
                .maxLevel(1)
                .maxChargeKw(50)
                .maxDischargeKw(50)
                .chargeEfficiency(1)
                .dischargeEfficiency(1)
                .build();
        Forecast day = power(DAY, h -> 10, h -> h == 20 ? 0.1 : 1)
                .withOpening(new PlantState(Map.of("battery", 5.0), Map.of(), null, Map.of()));

        Series level = Plans.storing(Plans.checked(rolling(site(store), 0, 0, 0), day), "battery")
                .levelKwh();

        assertThat(level.min()).isCloseTo(5, within(1e-6));
        assertThat(level.get(23)).isGreaterThanOrEqualTo(20);
    }
}
