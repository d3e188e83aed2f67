package io.deadband.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Converter;
import io.deadband.site.ConverterState;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Site;

/** Dispatches a day, and holds the plan to the plant's rules as the manual states them, apart from the model. */
final class Plans {

    private static final double KW = 1e-4;

    private Plans() {}

    static Operation checked(Site site, Forecast day) {
        Operation operation = Dispatcher.dispatch(site, day, day.loadKw()).orElseThrow();
        check(site, day, operation);
        return operation;
    }

    static Dispatch.Running running(Operation operation, String unit) {
        return (Dispatch.Running) operation.dispatch().units().get(unit);
    }

    static Dispatch.Storing storing(Operation operation, String unit) {
        return (Dispatch.Storing) operation.dispatch().units().get(unit);
    }

    static void check(Site site, Forecast day, Operation operation) {
        Dispatch plan = operation.dispatch();
        PlantState opening = PlantState.initial(site).updatedBy(day.opening());
        assertThat(plan.gridKw().dot(plan.exportKw()))
                .as("bought and sold at once")
                .isCloseTo(0, within(0.1));
        for (Carrier carrier : Carrier.ALL) {
            Series supplyKw = plan.unservedKw().get(carrier);
            if (carrier == Carrier.ELECTRICITY) {
                supplyKw = supplyKw.plus(plan.gridKw())
                        .minus(plan.exportKw())
                        .plus(day.renewableKw())
                        .minus(plan.curtailedKw());
            }
            Series none = Series.zeros(day.slots().count());
            for (Dispatch.UnitPlan unit : plan.units().values()) {
                supplyKw = supplyKw.plus(unit.match(
                        running -> running.supplyKw().getOrDefault(carrier, none),
                        store ->
                                store.carrier() == carrier ? store.dischargeKw().minus(store.chargeKw()) : none));
            }
            assertThat(supplyKw.toArray())
                    .as("%s balance", carrier)
                    .containsExactly(day.loadKw().get(carrier).toArray(), within(KW));
        }
        site.converters().forEach(unit -> check(unit, day, opening.of(unit), running(operation, unit.name())));
    }

    private static void check(Converter unit, Forecast day, ConverterState opening, Dispatch.Running plan) {
        double hours = day.slots().hours();
        double rampKw = unit.rampKwPerHour() == null ? 1e12 : unit.rampKwPerHour() * hours;
        Series givenKw = day.plant()
                .maxKw()
                .getOrDefault(unit.name(), Series.constant(day.slots().count(), unit.maxKw()));
        ConverterState state = opening;
        for (int slot = 0; slot < day.slots().count(); slot++) {
            String place = unit.name() + " in slot " + slot;
            double mostKw = givenKw.get(slot);
            boolean out = mostKw < unit.minKw() || mostKw == 0;
            boolean on = plan.on() == null ? !out : plan.on().get(slot);
            double kw = plan.outputKw().get(slot);
            assertThat(on && out).as(place).isFalse();
            assertThat(kw)
                    .as(place)
                    .isBetween(on ? unit.minKw() - KW : 0, on ? Math.min(mostKw, unit.maxKw()) + KW : KW);
            if (state.kw() != null && !out) {
                double stepKw = on == state.on() ? rampKw : Math.max(rampKw, unit.minKw());
                assertThat(kw)
                        .as("ramp of " + place)
                        .isBetween(Math.min(state.kw() - stepKw, mostKw) - KW, state.kw() + stepKw + KW);
            }
            if (unit.commitment() != null && on != state.on() && !out && state.hours() != null) {
                assertThat(state.hours())
                        .as("hours before a switch of " + place)
                        .isGreaterThanOrEqualTo(
                                on
                                        ? unit.commitment().minDownHours()
                                        : unit.commitment().minUpHours());
            }
            state = state.next(kw, on, hours);
        }
    }
}
