package io.deadband.revision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.response.Curve;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PaperResidualTest {
    private static final Curve GUESS = new Curve(0.1, 0.7, 100);
    private static final double MARGIN = 0.006;

    /** 80 kW of a cap of 100 kW, which is 10% of the baseline. */
    private final PaperResidual eightPercent = PaperResidual.of(0.4, 80, 100, 0.1);

    @Test
    void equation15TakesRatesInPercentagePoints() {
        // 10 * (0.4 - 0.1) - 8 * (0.7 - 0.1)
        assertThat(eightPercent.at(GUESS)).isCloseTo(-1.8, within(1e-12));
    }

    @Test
    void equations16And17MoveBothThresholds() {
        Curve next = eightPercent.descend(GUESS, 0.001, MARGIN);

        // 0.1 + 0.001 * -1.8 * (10 - 8), and 0.7 + 0.001 * -1.8 * 8
        assertThat(next.deadZone()).isCloseTo(0.0964, within(1e-12));
        assertThat(next.saturation()).isCloseTo(0.6856, within(1e-12));
    }

    @Test
    void equations13And14AreHalfTheGradientOfEquation10() {
        Curve next = eightPercent.descend(GUESS, 0.001, MARGIN);
        double byDeadZone = (squared(0.1 + 1e-6, 0.7) - squared(0.1 - 1e-6, 0.7)) / 2e-6;
        double bySaturation = (squared(0.1, 0.7 + 1e-6) - squared(0.1, 0.7 - 1e-6)) / 2e-6;

        assertThat((0.1 - next.deadZone()) / 0.001).isCloseTo(byDeadZone / 2, within(1e-6));
        assertThat((0.7 - next.saturation()) / 0.001).isCloseTo(bySaturation / 2, within(1e-6));
    }

    private double squared(double deadZone, double saturation) {
        return Math.pow(eightPercent.at(new Curve(deadZone, saturation, 100)), 2);
    }

    @Test
    void bothDirectionsTeachAlikeAndAContraryAnswerCountsAsNone() {
        assertThat(PaperResidual.of(-0.4, -80, 100, 0.1)).isEqualTo(eightPercent);
        assertThat(PaperResidual.of(0.4, -80, 100, 0.1)).isEqualTo(PaperResidual.of(0.4, 0, 100, 0.1));
    }

    @Test
    void aZeroOrFullResponseMovesOnlyTheThresholdThatItContradicts() {
        assertThat(PaperResidual.of(0.05, 0, 100, 0.1).descend(GUESS, 0.001, MARGIN))
                .isEqualTo(GUESS);
        assertThat(PaperResidual.of(0.9, 99.96, 100, 0.1).descend(GUESS, 0.001, MARGIN))
                .isEqualTo(GUESS);

        Curve afterZero = PaperResidual.of(0.3, 0, 100, 0.1).descend(GUESS, 0.001, MARGIN);
        assertThat(afterZero.deadZone()).isCloseTo(0.12, within(1e-12));
        assertThat(afterZero.saturation()).isEqualTo(0.7);

        Curve afterFull = PaperResidual.of(0.3, 100, 100, 0.1).descend(GUESS, 0.001, MARGIN);
        assertThat(afterFull.deadZone()).isEqualTo(0.1);
        assertThat(afterFull.saturation()).isCloseTo(0.66, within(1e-12));
    }

    /** Theorem 1 doubles the printed step, so its bound of 1 / |w|^2 is where a step lands on the minimum. */
    @Test
    void theResidualShrinksUnderTheorem1sBoundAndGrowsBeyondTwiceIt() {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            double maxRate = 1 + 30 * random.nextDouble();
            double rate = maxRate * (0.01 + 0.98 * random.nextDouble());
            // Far enough from zero and from each other that eq. 1 never interferes.
            var curve = new Curve(10 + random.nextDouble(), 20 + random.nextDouble(), 100);
            double met = curve.deadZone() + (curve.saturation() - curve.deadZone()) * rate / maxRate;
            var residual = new PaperResidual(met + random.nextDouble() - 0.5, rate, maxRate);
            double bound = 1 / (Math.pow(maxRate - rate, 2) + rate * rate);
            double part = random.nextDouble();
            double before = residual.at(curve);

            assertThat(residual.at(residual.descend(curve, part * bound, MARGIN)))
                    .isCloseTo(before * (1 - part), within(1e-9));
            assertThat(Math.abs(residual.at(residual.descend(curve, (2.01 + part) * bound, MARGIN))))
                    .isGreaterThan(Math.abs(before));
        }
    }

    @Test
    void equation1HoldsAfterAnyStep() {
        var random = new Random(2);
        for (int trial = 0; trial < 2000; trial++) {
            double responseKw = Math.max(-100, Math.min(100, 300 * (random.nextDouble() - 0.5)));
            Curve next = PaperResidual.of(4 * (random.nextDouble() - 0.5), responseKw, 100, random.nextDouble())
                    .descend(GUESS, 0.05 * random.nextDouble(), MARGIN);

            assertThat(next.deadZone()).isPositive().isLessThan(next.saturation());
        }
    }
}
