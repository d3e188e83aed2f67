package io.deadband.clearing;

import io.deadband.learning.MeterLearner;
import io.deadband.learning.MeteredDay;
import io.deadband.response.Belief;
import io.deadband.response.Offer;
import io.deadband.revision.Method;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What the meters of passive aggregators teach. */
public final class MeterEvidence {
    private MeterEvidence() {}

    /** Whether a day's clearing would use any. */
    public static boolean isWanted(Site site, Method method) {
        return method == Method.GD_DRPR && site.aggregators().stream().anyMatch(Aggregator::passive);
    }

    /** The thresholds of each passive aggregator that has some metered days, which are given by its id, oldest first. */
    public static Map<String, Belief> learn(
            Site site, Forecast forecast, Method method, Function<String, List<MeteredDay>> days) {
        Map<String, Belief> learnt = new HashMap<>();
        for (Aggregator aggregator : site.aggregators()) {
            List<MeteredDay> own =
                    aggregator.passive() && isWanted(site, method) ? days.apply(aggregator.id()) : List.of();
            if (!own.isEmpty()) {
                learnt.put(
                        aggregator.id(),
                        MeterLearner.learn(
                                method.firstGuesses(site, forecast.slots(), aggregator),
                                Offer.of(site, forecast, aggregator, 0, site.referenceTariff(forecast.slots())),
                                own));
            }
        }
        return learnt;
    }
}
