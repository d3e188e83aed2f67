package io.deadband.revision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.response.ShadowPrices;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObservationTest {
    private static final Observation.Reading EXACT = new Observation.Reading(true, 0, 0);

    private static Observation.Residual residual(double gain, double rate) {
        // A dead zone of 0.1 and 250 kW for each unit of gain reach the cap of 100 kW at 0.5.
        return new Observation(0, 0, gain, 100, rate, 1).residual(0.1, 250, new ShadowPrices(0, 0, 1), EXACT);
    }

    @Test
    void onTheSlopeTheResidualAndItsGradientAreAsWorkedOut() {
        Observation.Residual residual = residual(0.3, 0.4);

        assertThat(residual.value()).isCloseTo(0.5 - 0.4, within(1e-12));
        assertThat(residual.byDeadZone()).isCloseTo(-2.5, within(1e-12));
        assertThat(residual.byLogSlope()).isCloseTo(0.5, within(1e-12));
        assertThat(residual.byPivot()).isCloseTo(-2.5, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "0.05, 0, false",
        "0.2, 0, true",
        "-0.2, 0, true",
        "0.7, 1, false",
        "-0.7, -1, false",
        "0.4, 1, true",
        "0.7, 0.9, true"
    })
    void aZeroOrFullResponseHasAGradientOnlyWhileItsInequalityIsBroken(double gain, double rate, boolean hasGradient) {
        assertThat(residual(gain, rate).hasGradient()).isEqualTo(hasGradient);
    }

    @Test
    void theGradientAgreesWithFiniteDifferences() {
        var random = new Random(1);
        double step = 1e-7;
        for (int i = 0; i < 200; i++) {
            var seen = new Observation(
                    0,
                    0,
                    random.nextDouble(-1, 1),
                    random.nextDouble(50, 200),
                    (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.1, 0.9),
                    1);
            Observation.Residual at = seen.residual(0.1, 250, new ShadowPrices(0.2, 0, 1), EXACT);

            assertThat((seen.residual(0.1 + step, 250, new ShadowPrices(0.2, 0, 1), EXACT)
                                            .value()
                                    - at.value())
                            / step)
                    .isCloseTo(at.byDeadZone(), within(1e-4));
            assertThat((seen.residual(0.1, 250 * Math.exp(step), new ShadowPrices(0.2, 0, 1), EXACT)
                                            .value()
                                    - at.value())
                            / step)
                    .isCloseTo(at.byLogSlope(), within(1e-4));
            assertThat((seen.residual(0.1, 250, new ShadowPrices(0.2 + step, 0, 1), EXACT)
                                            .value()
                                    - at.value())
                            / step)
                    .isCloseTo(at.byPivot(), within(1e-4));
        }
    }
}
