package io.deadband.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Examples;
import io.deadband.site.Forecast;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ErrorRuleTest {
    private static final Forecast TODAY = day(0);

    private static Forecast day(int daysAgo) {
        return Examples.forecast(
                Slots.of(Examples.DAY.date().minusDays(daysAgo), ZoneId.of("UTC"), 60),
                hour -> 1000,
                hour -> 500,
                hour -> 0,
                hour -> 0.2);
    }

    /** A month of errors in heat, of which so much is left after an hour. */
    private static ErrorRule learnt(double persistence, double deviationKw) {
        var random = new Random(1);
        List<DayErrors> days = new ArrayList<>();
        double kw = 0;
        for (int ago = 30; ago > 0; ago--) {
            List<Measurement> errors = new ArrayList<>();
            for (int hour = 0; hour < 24; hour++) {
                kw = persistence * kw + deviationKw * Math.sqrt(1 - persistence * persistence) * random.nextGaussian();
                errors.add(new Measurement(hour, Map.of(Channel.HEAT, kw)));
            }
            days.add(DayErrors.of(day(ago), errors));
        }
        return new ErrorRule(TODAY.slots(), days);
    }

    /** From 10:00 on, when heat is 100 kW above its forecast. */
    private static Series correctionKw(ErrorRule rule) {
        return rule.correct(TODAY, 10, List.of(new Measurement(10, Map.of(Channel.HEAT, 100.0))))
                .loadKw()
                .heat()
                .map(kw -> kw - 500);
    }

    @Test
    void withNoPastThePresentErrorFadesAndNothingIsKeptBack() {
        var rule = new ErrorRule(TODAY.slots(), List.of());

        assertThat(correctionKw(rule).between(0, 3).toArray())
                .containsExactly(new double[] {100, 95, 90.25}, within(1e-9));
        assertThat(rule.reserve().kwh().sum(Series::max)).isZero();
    }

    @Test
    void theSitesOwnErrorsSayHowLongOneLasts() {
        assertThat(correctionKw(learnt(0, 50)).get(2)).isBetween(-10.0, 15.0);
        assertThat(correctionKw(learnt(0.99, 50)).get(2)).isBetween(85.0, 105.0);
    }

    @Test
    void theReserveGrowsWithTheLeadAndWithTheErrors() {
        Series kwh = learnt(0.9, 50).reserve().kwh().heat();

        assertThat(kwh.toArray()).isSorted().startsWith(0);
        assertThat(kwh.get(1))
                .as("the 97th percentile of an hour's surprise of 22 kW")
                .isBetween(33.0, 50.0);
        assertThat(learnt(0.9, 100).reserve().kwh().heat().max()).isCloseTo(2 * kwh.max(), within(1e-6));
        assertThat(learnt(0.9, 50).reserve().kwh().electricity().max()).isZero();
    }

    @Test
    void noErrorMakesALoadNegativeOrTheSunShineAtNight() {
        Forecast sunny = TODAY.withRenewables(Series.tabulate(24, hour -> hour < 18 ? 50 : 0), Series.zeros(24));

        Forecast rest = new ErrorRule(TODAY.slots(), List.of())
                .correct(sunny, 17, List.of(new Measurement(17, Map.of(Channel.PV, 30.0, Channel.HEAT, -900.0))));

        assertThat(rest.pvKw().between(0, 2)).isEqualTo(Series.of(80, 0));
        assertThat(rest.loadKw().heat().toArray()).containsOnly(0);
    }
}
