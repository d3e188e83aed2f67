package io.deadband.revision;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.response.Curve;
import io.deadband.site.Examples;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class BlocksTest {
    private static final Series CAP_KW = Series.tabulate(24, hour -> 100 + hour);
    private static final Series GAIN = Series.tabulate(24, hour -> 0.5 + 0.02 * hour);

    private static Sample sample(Series capKw, IntToDoubleFunction kw) {
        return new Sample(Examples.DAY, GAIN, capKw, Series.tabulate(24, kw), Restrictions.NONE);
    }

    @Test
    void aBlockPassesOverBetterHoursOrIsFlatBelowItsCap() {
        assertThat(Blocks.show(List.of(sample(CAP_KW, hour -> hour >= 16 && hour < 20 ? CAP_KW.get(hour) : 0))))
                .isTrue();
        assertThat(Blocks.show(List.of(sample(CAP_KW, hour -> hour >= 20 ? 60 : 0))))
                .isTrue();
    }

    @Test
    void oneThatFillsItsHoursShowsOnlyByComingAndGoing() {
        Series capKw = Series.tabulate(24, hour -> hour >= 16 && hour < 20 ? 100 : 0);
        Sample whole = sample(capKw, capKw::get);

        assertThat(Blocks.show(List.of(whole, whole, whole))).isFalse();
        assertThat(Blocks.show(List.of(whole, sample(capKw, hour -> 0), whole))).isTrue();
    }

    @Test
    void noCurveIsTakenForOneHoweverSteep() {
        for (double width : new double[] {1e-6, 0.05, 2}) {
            for (double deadZone : new double[] {0, 0.71, 5}) {
                Sample answer = sample(
                        CAP_KW, hour -> new Curve(deadZone, deadZone + width, CAP_KW.get(hour)).at(GAIN.get(hour)));
                assertThat(Blocks.show(List.of(answer, answer, answer)))
                        .as("%s, %s", deadZone, width)
                        .isFalse();
            }
        }
    }
}
