package io.deadband.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Examples;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurveTest {
    private static final Curve CURVE = new Curve(0.1, 0.5, 100);

    @ParameterizedTest
    @CsvSource({"0, 0", "0.1, 0", "0.2, 25", "-0.3, -50", "0.5, 100", "-9, -100"})
    void hasThreeZonesOnEitherSide(double stimulus, double kw) {
        assertThat(CURVE.at(stimulus)).isCloseTo(kw, within(1e-9));
    }

    @Test
    void shiftsBalanceAroundTheirOwnPivot() {
        // One dear slot against two cheap ones: 250 (0.9 - p - 0.1) = 2 * 250 (p - 0.4 - 0.1) at p = 0.6.
        Series kw = Curve.respondToGain(
                Programme.SHIFT_ELECTRICITY, List.of(CURVE, CURVE, CURVE), Series.of(0.4, 0.9, 0.4));

        assertThat(kw.toArray()).containsExactly(new double[] {-25, 50, -25}, within(1e-9));
    }

    @Test
    void thresholdsFollowTheLocalClockOverItsChangesAndIntoOtherSlots() {
        ZoneId berlin = ZoneId.of("Europe/Berlin");
        Slots plain = Slots.of(LocalDate.of(2026, 10, 24), berlin, 60);
        Slots longDay = Slots.of(LocalDate.of(2026, 10, 25), berlin, 15);
        Slots shortDay = Slots.of(LocalDate.of(2027, 3, 28), berlin, 60);
        Thresholds stored = Thresholds.sloped(
                Examples.byHour(plain, hour -> hour + 1), Series.constant(24, 10), Series.constant(24, 50));

        Thresholds carried = stored.carried(plain, longDay, Series.constant(100, 20));

        assertThat(carried.deadZone()).isEqualTo(Examples.byHour(longDay, hour -> hour + 1));
        assertThat(carried.saturation())
                .as("a smaller baseline saturates sooner")
                .isEqualTo(carried.deadZone().map(dead -> dead + 2));
        assertThat(carried.carried(longDay, shortDay, Series.constant(23, 20)).deadZone())
                .isEqualTo(Examples.byHour(shortDay, hour -> hour + 1));
    }
}
