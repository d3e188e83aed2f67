package io.deadband.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.operation.internal.Headroom;
import io.deadband.plant.Dispatch;
import io.deadband.plant.Operation;
import io.deadband.plant.Replanner;
import io.deadband.plant.Reserve;
import io.deadband.site.Converter;
import io.deadband.site.ConverterBuilder;
import io.deadband.site.Examples;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Rolling;
import io.deadband.site.Site;
import io.deadband.site.Unit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A slot is planned before its load is known, and then run as near to that plan as the load allows. */
class SetPointsTest {
    private static final Converter BOILER = Examples.converter(Converter.Kind.GAS_BOILER, 0.9, 0, 500, null);
    private static final Converter ENGINE = ConverterBuilder.builder(
                    Examples.converter(Converter.Kind.CHP, 0.4, 0, 100, null))
            .heatRecovery(0.8)
            .build();

    private static Site rolling(Unit... plant) {
        Site site = Examples.site(plant);
        return site.withTerms(site.terms().withRolling(new Rolling(0, Series.constant(12, 100), 0, List.of())));
    }

    private static Forecast day(double heatKw, PlantState opening) {
        return Examples.forecast(Examples.DAY, hour -> 200, hour -> heatKw, hour -> 0, hour -> hour == 0 ? 1 : 3)
                .withOpening(opening);
    }

    private static double output(Operation slot, Converter unit) {
        return ((Dispatch.Running) slot.dispatch().units().get(unit.name()))
                .outputKw()
                .get(0);
    }

    @Test
    void withLessHeatThanPlannedTheBoilerGivesWayAndNotTheEngine() {
        Site site = rolling(BOILER, ENGINE);
        var opening = new PlantState(Map.of(), Map.of(), 100.0, Map.of());
        Operation planned =
                new Replanner().plan(site, day(300, opening).between(0, 1).withOpening(opening), Reserve.NONE);

        Operation run = Replanner.followWithTanksFloating(
                site, day(250, opening).between(0, 1).withOpening(opening), planned.dispatch());

        assertThat(output(run, ENGINE)).isCloseTo(100, within(1e-6));
        assertThat(output(run, BOILER)).isCloseTo(output(planned, BOILER) - 50, within(1e-6));
    }

    @Test
    void aPlanKeepsTwiceTheUsualErrorBelowTheMonthsPeak() {
        Site site = rolling(Examples.store("battery", Carrier.ELECTRICITY, 1, 0));
        Forecast day = day(0, new PlantState(Map.of("battery", 20.0), Map.of(), 240.0, Map.of()));
        var reserve = new Reserve(ByCarrier.of(carrier -> Series.of(0, carrier == Carrier.ELECTRICITY ? 10 : 0)));

        Operation plan = new Headroom(new Replanner()).plan(site, day, reserve);

        assertThat(new Replanner().plan(site, day, reserve).dispatch().gridKw().get(0))
                .isCloseTo(240, within(1e-6));
        assertThat(plan.dispatch().gridKw().get(0)).isCloseTo(220, within(1e-6));
        assertThat(plan.closing().peakKw()).isEqualTo(240);
    }
}
