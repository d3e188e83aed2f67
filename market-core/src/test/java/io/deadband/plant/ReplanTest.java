package io.deadband.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deadband.clearing.Totals;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.operation.DayPlan;
import io.deadband.operation.ErrorRule;
import io.deadband.operation.Measurement;
import io.deadband.operation.Outage;
import io.deadband.operation.Update;
import io.deadband.site.Carbon;
import io.deadband.site.Converter;
import io.deadband.site.ConverterBuilder;
import io.deadband.site.Examples;
import io.deadband.site.Forecast;
import io.deadband.site.Rolling;
import io.deadband.site.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Days that are planned again in every slot, on seeded loads that miss their forecast. */
class ReplanTest {
    private static final Converter CHP = ConverterBuilder.builder()
            .name("chp")
            .kind(Converter.Kind.CHP)
            .efficiency(0.35)
            .heatRecovery(0.45)
            .minKw(20)
            .maxKw(120)
            .rampKwPerHour(30.0)
            .maintenance(0.01)
            .emissionKgPerKwh(0.5)
            .allowanceKgPerKwh(0.2)
            .build();
    private static final Converter BOILER = Examples.converter(Converter.Kind.GAS_BOILER, 0.9, 0, 400, null);
    private static final Site SITE = Examples.site(
            new Carbon(0.1, 0.5),
            null,
            CHP,
            BOILER,
            Examples.store("tank", Carrier.HEAT, 0.95, 0.01),
            Examples.store("battery", Carrier.ELECTRICITY, 0.95, 0));
    private static final Site ROLLING =
            SITE.withTerms(SITE.terms().withRolling(new Rolling(24, Series.constant(12, 5), 100, List.of())));
    private static final Forecast DAY = Examples.forecast(
            Examples.DAY,
            hour -> 150 + 5 * hour,
            hour -> 250 - 3 * hour,
            hour -> 0,
            hour -> hour < 8 ? 0.3 : 0.9 + 0.001 * hour);
    private static final ErrorRule NO_PAST = new ErrorRule(DAY.slots(), List.of());

    private static DayPlan dayAhead(Site site) {
        return DayPlan.dayAhead(
                site, DAY, DAY.loadKw(), Plans.checked(site, DAY).dispatch());
    }

    private static Update measured(Forecast came, int slot) {
        return new Update(slot, List.of(Measurement.of(came, slot)), null, Map.of(), null);
    }

    private static Forecast missed(long seed) {
        var random = new Random(seed);
        return DAY.withLoad(DAY.loadKw().map(load -> load.map(kw -> kw * (0.8 + 0.4 * random.nextDouble()))));
    }

    @Test
    void aPiecedDaysAccountsAreThoseOfTheModel() {
        Operation solved = Plans.checked(ROLLING, DAY);

        assertThat(solved.demandCharge()).isPositive();
        assertThat(Totals.of(0, 0, dayAhead(ROLLING).operation()))
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-6, Double.class)
                .isEqualTo(Totals.of(0, 0, solved));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void noPastSlotChangesAndTheDayKeepsThePlantsRules(long seed) {
        Site site = seed == 1 ? SITE : ROLLING;
        Forecast came = missed(seed);
        var replanner = new Replanner();
        DayPlan plan = dayAhead(site);

        for (int slot = 0; slot < 24; slot++) {
            Dispatch past = Splice.between(plan.operation().dispatch(), 0, slot);
            plan = plan.after(measured(came, slot), site, NO_PAST, replanner);
            assertThat(Splice.between(plan.operation().dispatch(), 0, slot).units())
                    .isEqualTo(past.units());
        }

        Plans.check(site, came, plan.operation());
        assertThat(plan.operation().dispatch().unservedKw().sum(Series::sum)).isZero();
    }

    @Test
    void aPlanFromTheLastBasisCostsWhatOneFromNothingDoes() {
        Forecast came = missed(4);
        var lasting = new Replanner();
        List<Double> differences = new ArrayList<>();
        DayPlan plan = dayAhead(SITE);

        for (int slot = 0; slot < 24; slot++) {
            plan = plan.after(measured(came, slot), SITE, NO_PAST, (site, rest, reserve) -> {
                Operation reused = lasting.plan(site, rest, reserve);
                differences.add(reused.netCost()
                        - new Replanner().plan(site, rest, reserve).netCost());
                return reused;
            });
        }

        assertThat(differences).hasSize(24).allMatch(difference -> Math.abs(difference) < 0.05);
    }

    @Test
    void aLoadThatNothingCanMeetGoesUnservedAndHeatThatNothingCanTakeIsSpilt() {
        Update trip = new Update(12, List.of(), null, Map.of(BOILER.name(), new Outage(0, null)), null);
        Forecast noHeat = DAY.withLoad(new ByCarrier<>(DAY.loadKw().electricity(), Series.zeros(24), Series.zeros(24)));

        DayPlan lacking = dayAhead(SITE).after(trip, SITE, NO_PAST, new Replanner());
        DayPlan spilling = dayAhead(SITE).after(measured(noHeat, 12), SITE, NO_PAST, new Replanner());

        assertThat(lacking.operation()
                        .dispatch()
                        .unservedKw()
                        .heat()
                        .between(12, 24)
                        .sum())
                .isPositive();
        assertThat(lacking.operation().dispatch().unservedKw().electricity().sum())
                .isZero();
        assertThat(spilling.spiltKw().heat().get(12)).isPositive();
    }

    @Test
    void aReserveIsHeldFromTheNextSlotOn() {
        var reserve = new Reserve(new ByCarrier<>(Series.zeros(1), Series.of(0, 40), Series.zeros(1)));

        Series levelKwh = Plans.storing(new Replanner().plan(ROLLING, DAY, reserve), "tank")
                .levelKwh();

        assertThat(levelKwh.between(1, 24).stream().min().orElseThrow()).isGreaterThan(39.99);
    }

    @Test
    void aSlotThatIsPastCannotBePlanned() {
        DayPlan noon = dayAhead(SITE).after(measured(DAY, 12), SITE, NO_PAST, new Replanner());

        assertThatThrownBy(() -> noon.after(measured(DAY, 11), SITE, NO_PAST, new Replanner()))
                .hasMessageContaining("before slot 12 are past");
    }
}
