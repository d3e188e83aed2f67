package io.deadband.response;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.market.ByCarrier;
import io.deadband.market.Hourly;
import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.market.Tariff;
import io.deadband.site.Examples;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ShadowPricesTest {
    private static final Slots DAY = Examples.DAY;

    private static double benefit(List<Curve> curves, Series gain, Series kw) {
        return gain.dot(kw)
                - Series.tabulate(24, slot -> curves.get(slot).discomfort(kw.get(slot)))
                        .sum();
    }

    private static Offer offer(Programme programme, Series prices, Restrictions restrictions) {
        Series none = Series.zeros(24);
        return new Offer(
                "a",
                1,
                DAY,
                new Tariff(new ByCarrier<>(prices, Series.constant(24, 0.6), none), ByCarrier.of(carrier -> none)),
                ByCarrier.of(carrier -> Series.constant(24, 100)),
                Map.of(programme, 0.5),
                new Substitution(1, 1),
                Map.of(programme, restrictions),
                false);
    }

    private static Series answer(Programme programme, Offer offer, List<Curve> curves) {
        return Curve.respondToGain(programme, curves, offer.gain(programme), offer.restrictions(programme), 1);
    }

    @ParameterizedTest
    @EnumSource(names = {"SHIFT_ELECTRICITY", "SUBSTITUTE_HEAT", "CURTAIL_ELECTRICITY"})
    void theResponseIsValidAndNoOtherValidOneServesTheCustomerBetter(Programme programme) {
        var random = new Random(1);
        for (int trial = 0; trial < 30; trial++) {
            var restrictions = new Restrictions(
                    new Hourly(Series.tabulate(24, hour -> random.nextInt(3) * 0.25)),
                    random.nextDouble(20, 400),
                    programme.kind() == Programme.Kind.SHIFT ? random.nextDouble(0.7, 1) : 1);
            Supplier<Offer> offers =
                    () -> offer(programme, Series.tabulate(24, slot -> random.nextDouble(-0.2, 1.2)), restrictions);
            Offer offer = offers.get();
            List<Curve> curves = Thresholds.constant(DAY, 0.05, 0.4).curves(offer.capKw(programme));

            Series kw = answer(programme, offer, curves);

            assertThat(ResponseRules.check(offer, new Response(Map.of(programme, kw))))
                    .isEmpty();
            assertThat(benefit(curves, offer.gain(programme), kw))
                    .isGreaterThanOrEqualTo(
                            benefit(curves, offer.gain(programme), answer(programme, offers.get(), curves)))
                    .isGreaterThanOrEqualTo(benefit(curves, offer.gain(programme), kw.times(0.99)));
        }
    }

    @Test
    void aBatteryPutsBackWhatItLosesAndNoMore() {
        Programme shift = Programme.SHIFT_ELECTRICITY;
        Offer offer = offer(
                shift,
                Series.constant(24, 1),
                new Restrictions(new Hourly(Series.tabulate(24, hour -> hour == 5 ? 0 : 0.5)), 45.0, 0.9));
        BiFunction<Integer, double[], Optional<String>> fault = (slot, kw) -> ResponseRules.check(
                        offer,
                        new Response(Map.of(
                                shift,
                                Series.tabulate(24, at -> at >= slot && at < slot + kw.length ? kw[at - slot] : 0))))
                .map(Fault::reason);

        assertThat(fault.apply(0, new double[] {-50, 45})).isEmpty();
        assertThat(fault.apply(0, new double[] {-45, 45}).orElseThrow()).contains("4.500 kW", "efficiency of 0.9");
        assertThat(fault.apply(0, new double[] {-50, -10, 27, 27}).orElseThrow())
                .contains("54.000 kWh", "max_kwh");
        assertThat(fault.apply(4, new double[] {-50, 45}).orElseThrow()).contains("outside the 0.000 to 0.000 kW");
    }
}
