package io.deadband.response;

import static io.deadband.site.Examples.DAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.site.Examples;
import io.deadband.site.Site;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponseRulesTest {
    private static final Site SITE = Examples.site();
    private static final Offer OFFER = Offer.of(
            SITE,
            Examples.forecast(DAY, h -> 999.6, h -> 500, h -> 500, h -> 1),
            Examples.aggregator(0.1, 0.5, Programme.SHIFT_ELECTRICITY, Programme.CURTAIL_HEAT),
            1,
            SITE.referenceTariff(DAY));

    private static Response response(Programme programme, double... first) {
        return new Response(Map.of(programme, Series.of(Arrays.copyOf(first, 24))));
    }

    @Test
    void roundingIsToleratedButDoesNotBindPastTheRate() {
        Response rounded = response(Programme.SHIFT_ELECTRICITY, 100.0, -33.3, -33.3, -33.3);

        assertThat(ResponseRules.check(OFFER, rounded)).isEmpty();
        assertThat(ResponseRules.binding(OFFER, rounded)
                        .kw(Programme.SHIFT_ELECTRICITY, DAY)
                        .get(0))
                .isCloseTo(99.96, within(1e-9));
        assertThat(ResponseRules.binding(OFFER, rounded).kw().get(Programme.CURTAIL_HEAT))
                .isEqualTo(Series.zeros(24));
    }

    @ParameterizedTest
    @CsvSource({
        "CURTAIL_HEAT, 50.1, 1, outside the 0.000 to 50.000 kW",
        "CURTAIL_HEAT, -1, 1, outside",
        "CURTAIL_COOLING, 1, 1, outside the 0.000 to 0.000 kW",
        "SHIFT_ELECTRICITY, 1, , must sum to zero"
    })
    void aFaultNamesFieldAndSlot(Programme programme, double kw, Integer slot, String reason) {
        Fault fault = ResponseRules.check(OFFER, response(programme, 0, kw)).orElseThrow();

        assertThat(fault.field()).isEqualTo("response_kw." + programme);
        assertThat(fault.slot()).isEqualTo(slot);
        assertThat(fault.reason()).startsWith(fault.field()).contains(reason);
    }

    @Test
    void aWrongLengthIsNamedBeforeAnyValueIsRead() {
        assertThat(ResponseRules.check(OFFER, new Response(Map.of(Programme.CURTAIL_HEAT, Series.constant(25, 1))))
                        .orElseThrow()
                        .reason())
                .isEqualTo("response_kw.curtail_heat has 25 values, but the offer has 24 slots");
    }
}
