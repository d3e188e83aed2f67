package io.deadband.study.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.deadband.clearing.WarmStart;
import io.deadband.customers.CustomerGroup;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.revision.Method;
import io.deadband.site.Objective;
import io.deadband.study.Parks;
import io.deadband.study.trial.Subject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ScenariosTest {
    private static final Subject PARK = Parks.firstDay("park");

    /** The optima are HiGHS's, of a model written apart from this one. */
    @Test
    void fullInformationFindsTheKnownOptimum() {
        Scenario free = FullInformation.solve(PARK);

        assertThat(free.profit()).isCloseTo(14_105.3, withinPercentage(0.1));
        assertThat(free.mapePercent()).isLessThan(1e-6);
        assertThat(free.proof().exactModel()).isTrue();
        assertThat(free.proof().gapPercent()).isLessThan(0.1);
        assertThat(FullInformation.solve(Parks.firstDay("park-capped")).profit())
                .isCloseTo(9_915.3, withinPercentage(0.1));
    }

    @Test
    void withSeveralGroupsItClaimsNoProof() {
        CustomerGroup group = PARK.customers().get("la-1").customers().get(0);
        var stiffer = Programme.map(
                group.discomfort().keySet(),
                programme -> group.discomfort().get(programme).scaled(2, 5));
        var two = new SimulatedAggregator(
                "la-1", List.of(new CustomerGroup(0.5, group.discomfort()), new CustomerGroup(0.5, stiffer)));

        Scenario scenario = FullInformation.solve(new Subject(PARK.site(), PARK.forecast(), Map.of("la-1", two)));

        assertThat(scenario.proof().exactModel()).isFalse();
        assertThat(scenario.mapePercent()).isPositive();
    }

    @Test
    void gdDrprNearsTheOptimumInFourInteractions() {
        Scenario third = Scenario.settled(3, PARK.clear(Method.GD_DRPR, WarmStart.COLD));

        assertThat(third.interactions()).isLessThanOrEqualTo(4);
        assertThat(third.profit()).isGreaterThan(0.997 * 14_105.3);
    }

    @Test
    void gdDrprCutsTheErrorOfScenario4ByMoreThanThePaper() {
        Subject forCost = PARK.with(Objective.COST);
        Replanned fixed = Replanned.of(forCost.clear(Method.FIXED, WarmStart.COLD));
        Scenario sixth =
                Replanned.of(forCost.clear(Method.GD_DRPR, WarmStart.COLD)).before();

        assertThat(sixth.mapePercent()).isLessThan((1 - 0.9245) * fixed.before().mapePercent());
        assertThat(sixth.rmseKw()).isLessThan((1 - 0.9273) * fixed.before().rmseKw());
        assertThat(fixed.after().cost())
                .as("the plant planned again for the load that came")
                .isCloseTo(fixed.day().confirmed().settle().totals().cost(), withinPercentage(1e-6))
                .isNotCloseTo(fixed.before().cost(), withinPercentage(0.01));
    }

    @Test
    void rmseIsOverEveryCarrierAndSlot() {
        ByCarrier<Series> confirmedKw = ByCarrier.of(carrier -> Series.of(10, 10));
        var expectedKw = new ByCarrier<>(Series.of(14, 10), Series.of(10, 8), Series.of(12, 10));

        assertThat(Scenario.rmseKw(expectedKw, confirmedKw)).isEqualTo(2);
    }
}
