package io.deadband.plant;

import static io.deadband.site.Examples.DAY;
import static io.deadband.site.Examples.converter;
import static io.deadband.site.Examples.forecast;
import static io.deadband.site.Examples.site;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.market.Carrier;
import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.site.Storage;
import io.deadband.site.StorageBuilder;
import org.junit.jupiter.api.Test;

class DiagnosisTest {

    private static final Converter CHILLER = converter(Converter.Kind.ELECTRIC_CHILLER, 3, 0, 250, null);

    private static String explain(Site site, Forecast day) {
        assertThat(Dispatcher.dispatch(site, day, day.loadKw())).isEmpty();
        return Diagnosis.explain(site, day, day.loadKw()).orElseThrow();
    }

    private static Storage ice(double lossPerHour, double maxChargeKw) {
        return StorageBuilder.builder()
                .name("ice")
                .carrier(Carrier.COOLING)
                .capacityKwh(2000)
                .minLevel(0.1)
                .maxLevel(1)
                .maxChargeKw(maxChargeKw)
                .maxDischargeKw(300)
                .chargeEfficiency(1)
                .dischargeEfficiency(1)
                .lossPerHour(lossPerHour)
                .build();
    }

    @Test
    void aStoreDoesNotMoveTheBlameToTheHoursInWhichItCouldCharge() {
        Forecast day = forecast(DAY, h -> 10, h -> 0, h -> h >= 10 && h < 20 ? 600 : 200, h -> 1);

        assertThat(explain(site(CHILLER, ice(0, 300)), day))
                .contains("is 300.0 kW short of a load of 600.0 kW")
                .endsWith("In all: cooling is short from 10:00 to 20:00");
    }

    @Test
    void heatIsNotBlamedForFeedingAChiller() {
        Site site = site(
                converter(Converter.Kind.GAS_BOILER, 1, 0, 300, null),
                converter(Converter.Kind.ABSORPTION_CHILLER, 1.4, 0, 1000, null));

        assertThat(explain(site, forecast(DAY, h -> 10, h -> 200, h -> h >= 20 ? 400 : 100, h -> 1)))
                .endsWith("In all: cooling is short from 20:00 to 24:00");
    }

    @Test
    void aRampThatIsTooSlowIsBlamedWhereTheLoadSteps() {
        Site site = site(converter(Converter.Kind.GAS_BOILER, 1, 0, 500, 100.0));

        assertThat(explain(site, forecast(DAY, h -> 10, h -> h < 12 ? 100 : 250, h -> 0, h -> 1)))
                .matches(".*: heat in slot 1[12] [^;]* is 50.0 kW [^;]*");
    }

    @Test
    void aStoreThatNothingCanFillIsNamed() {
        Forecast day = forecast(DAY, h -> 10, h -> 0, h -> 0, h -> 1);

        assertThat(explain(site(ice(0.005, 300)), day))
                .isEqualTo("the store ice loses 1.0 kW at its lowest level, and no unit makes cooling to cover that");
        assertThat(explain(site(CHILLER, ice(0.01, 1.5)), day))
                .endsWith("loses 2.0 kW at its lowest level, and it can charge only 1.5 kW");
        assertThat(explain(site(converter(Converter.Kind.ABSORPTION_CHILLER, 1, 0, 100, null), ice(0.005, 300)), day))
                .startsWith("the store ice")
                .endsWith("cannot make the cooling to keep it there");
    }

    @Test
    void aStoreThatCannotEmptyByTheEndOfADayAloneIsNamed() {
        assertThat(explain(site(ice(0, 300).withInitialLevel(0.5)), forecast(DAY, h -> 10, h -> 0, h -> 1, h -> 1)))
                .startsWith("the store ice")
                .contains("horizon: rolling");
    }

    @Test
    void aLoadThatCanBeServedHasNoCause() {
        Forecast day = forecast(DAY, h -> 10, h -> 0, h -> 200, h -> 1);

        assertThat(Diagnosis.explain(site(CHILLER, ice(0.005, 300)), day, day.loadKw()))
                .isEmpty();
    }
}
