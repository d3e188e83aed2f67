package io.deadband.study.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.customers.Block;
import io.deadband.customers.Noise;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.customers.SimulatedAggregatorBuilder;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Forecast;
import io.deadband.site.ForecastBuilder;
import io.deadband.study.Parks;
import io.deadband.study.trial.Subject;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExperimentsTest {
    private static final Subject PARK = Parks.firstDay("park");

    @Test
    void sunAndWindAreScaledTogetherToAShareOfTheElectricityLoad() {
        Forecast day = PARK.forecast();
        Forecast scaled = RenewableShare.scaled(day, 60);

        assertThat(scaled.renewableKw().sum() / day.loadKw().electricity().sum())
                .isCloseTo(0.6, within(1e-12));
        assertThat(scaled.pvKw().sum() / scaled.windKw().sum())
                .isCloseTo(day.pvKw().sum() / day.windKw().sum(), within(1e-12));
    }

    @Test
    void hourlyMeansKeepTheEnergyOfADayOf25Hours() {
        Slots slots = Slots.of(LocalDate.of(2026, 10, 25), ZoneId.of("Europe/Berlin"), 15);
        Series rising = Series.tabulate(100, slot -> slot);
        var day = ForecastBuilder.builder()
                .slots(slots)
                .loadKw(ByCarrier.of(carrier -> rising))
                .pvKw(rising)
                .windKw(rising)
                .gridPrice(rising)
                .baselinesKw(Map.of("a", Map.of(Carrier.HEAT, rising)))
                .build();

        Forecast hourly = HourlyMeans.of(day);

        Series means = Series.tabulate(25, hour -> 4 * hour + 1.5);
        assertThat(hourly.slots()).isEqualTo(Slots.of(slots.date(), ZoneId.of("Europe/Berlin"), 60));
        assertThat(hourly.loadKw().heat()).isEqualTo(means);
        assertThat(hourly.baselinesKw()).isEqualTo(Map.of("a", Map.of(Carrier.HEAT, means)));
        assertThat(HourlyMeans.of(PARK.forecast())).isEqualTo(PARK.forecast());
    }

    @Test
    void discomfortMovesTheSameWayAtEveryVariation() {
        for (Programme programme : Programme.ALL) {
            double usual = firstA(PARK.customers(), programme);
            double atTen = firstA(ChangedDiscomfort.varied(PARK.customers(), 10), programme) / usual - 1;
            double atFifty = firstA(ChangedDiscomfort.varied(PARK.customers(), 50), programme) / usual - 1;

            assertThat(atTen).isNotZero().isBetween(-0.1, 0.1);
            assertThat(atFifty).isCloseTo(5 * atTen, within(1e-12));
        }
    }

    @Test
    void variedCustomersKeepAllButTheirDiscomfort() {
        SimulatedAggregator usual = SimulatedAggregatorBuilder.builder(
                        PARK.customers().get("la-1"))
                .blocks(List.of(new Block(0.1, Programme.CURTAIL_HEAT, 8, 3, 0.2)))
                .delivers(0.8)
                .meterNoise(new Noise(2, 7))
                .build();

        SimulatedAggregator varied =
                ChangedDiscomfort.varied(Map.of("la-1", usual), 10).get("la-1");

        assertThat(varied.customers()).isNotEqualTo(usual.customers());
        assertThat(varied)
                .usingRecursiveComparison()
                .ignoringFields("customers")
                .isEqualTo(usual);
    }

    private static double firstA(Map<String, SimulatedAggregator> customers, Programme programme) {
        return customers
                .get("la-1")
                .customers()
                .get(0)
                .discomfort()
                .get(programme)
                .a()
                .values()
                .get(0);
    }

    @Test
    void theGainIsTakenOrSavedAndUnderABillCapNothingIsTaken() {
        ProfitSplit free = ProfitSplit.of(PARK);
        ProfitSplit capped = ProfitSplit.of(PARK.with(PARK.site().withBillCap(1.0)));

        assertThat(List.of(free, capped))
                .allSatisfy(split ->
                        assertThat(split.fromCustomers() + split.reallySaved()).isCloseTo(split.gain(), within(1e-6)));
        assertThat(free.fromCustomers()).isGreaterThan(free.reallySaved());
        assertThat(capped.fromCustomers()).isLessThanOrEqualTo(0);
        assertThat(capped.gain()).isPositive();
    }
}
