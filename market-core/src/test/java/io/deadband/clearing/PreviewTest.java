package io.deadband.clearing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.Programme;
import io.deadband.revision.Method;
import io.deadband.site.Examples;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PreviewTest {
    @ParameterizedTest
    @EnumSource(Method.class)
    void aPreviewHasTheRealFirstOfferAndPlansForItsExpectedLoad(Method method) {
        Site site = Examples.site()
                .withAggregators(List.of(
                        Examples.aggregator(0.1, 0.5, Programme.SHIFT_ELECTRICITY, Programme.CURTAIL_ELECTRICITY)));
        Forecast day =
                Examples.forecast(Examples.DAY, hour -> 1000, hour -> 0, hour -> 0, hour -> hour == 18 ? 3 : 0.4);
        Round real = ((Outcome.Cleared)
                        new Clearing(site, day, method, WarmStart.COLD, (round, quote, offers) -> Map.of()).run())
                .rounds()
                .get(0);

        var preview = (Outcome.Cleared) Preview.of(site, day, method, WarmStart.COLD);

        assertThat(preview.rounds()).hasSize(1);
        assertThat(preview.round().quote().tariff()).isEqualTo(real.quote().tariff());
        assertThat(preview.settlement().dispatch().gridKw().toArray())
                .containsExactly(real.expectedLoadKw().electricity().toArray(), within(1e-6));
        assertThat(preview.settlement().dispatch().gridKw().get(18)).isLessThan(1000);
    }
}
