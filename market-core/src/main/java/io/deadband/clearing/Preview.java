package io.deadband.clearing;

import static java.util.Objects.requireNonNull;

import io.deadband.response.Belief;
import io.deadband.response.Offer;
import io.deadband.revision.Method;
import io.deadband.revision.Revision;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.Map;
import java.util.stream.Collectors;

/** A day as it would clear if every aggregator answered the first offer just as the operator expects. */
public final class Preview {
    private Preview() {}

    public static Outcome of(Site site, Forecast forecast, Method method, WarmStart warmStart) {
        Map<String, Belief> beliefs = warmStart.open(site, forecast, method).beliefs();
        Floor asExpected = (round, quote, offers) -> offers.stream()
                .collect(Collectors.toMap(
                        Offer::aggregator,
                        offer -> requireNonNull(beliefs.get(offer.aggregator()))
                                .predict(offer, method.stimuli(), site.historicalPrice())));
        return new Clearing(site, forecast, method, Revision.Lesson::beliefs, warmStart, asExpected).run();
    }
}
