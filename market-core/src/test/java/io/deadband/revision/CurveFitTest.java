package io.deadband.revision;

import static io.deadband.site.Examples.DAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.response.Curve;
import io.deadband.response.Thresholds;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CurveFitTest {

    @ParameterizedTest
    @EnumSource(names = {"SHIFT_ELECTRICITY", "SUBSTITUTE_HEAT", "CURTAIL_HEAT"})
    void oneAnswerAtVariedGainsShowsTheTrueThresholdsFromAnyGuess(Programme programme) {
        var random = new Random(1);
        for (int trial = 0; trial < 30; trial++) {
            double a = random.nextDouble(0.01, 0.2);
            double slopeKw = random.nextDouble(100, 400);
            Series capKw = Series.tabulate(24, slot -> random.nextDouble(50, 150));
            Series gain = Series.tabulate(24, slot -> random.nextDouble(0, 1.2));
            List<Curve> truth = Thresholds.sloped(Series.constant(24, a), Series.constant(24, slopeKw), capKw)
                    .curves(capKw);
            var guess = HourlyCurves.of(
                    Thresholds.constant(DAY, random.nextDouble(0.01, 0.4), random.nextDouble(0.5, 2)), DAY, capKw);

            var sample = new Sample(DAY, gain, capKw, Curve.respondToGain(programme, truth, gain), Restrictions.NONE);
            if (IntStream.range(0, 24).filter(sample::isOnSlope).count() < 3) {
                continue; // Too few points to fix a line and a pivot.
            }

            HourlyCurves fitted = CurveFit.of(programme, guess, List.of(sample)).curves();

            assertThat(fitted.deadZone().toArray()).as("trial %d", trial).containsOnly(new double[] {a}, within(0.002));
            assertThat(fitted.slopeKw().toArray())
                    .as("trial %d", trial)
                    .containsOnly(new double[] {slopeKw}, within(0.01 * slopeKw));
        }
    }

    @Test
    void noResponseAtAllMovesTheDeadZoneWellPastTheStimulus() {
        Series capKw = Series.constant(24, 100);
        var guess = HourlyCurves.of(Thresholds.constant(DAY, 0.1, 0.6), DAY, capKw);

        HourlyCurves fitted = CurveFit.of(
                        Programme.CURTAIL_HEAT,
                        guess,
                        List.of(new Sample(DAY, Series.constant(24, 0.4), capKw, Series.zeros(24), Restrictions.NONE)))
                .curves();

        assertThat(fitted.deadZone().min()).isGreaterThan(0.42);
    }
}
