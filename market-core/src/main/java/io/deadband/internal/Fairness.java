package io.deadband.internal;

import io.deadband.market.Carrier;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.site.Objective;
import io.deadband.site.PriceLimits;
import io.deadband.site.Site;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells the operator where a site or its forecast lets somebody lose by the market. */
public final class Fairness {
    private static final int NAMED = 5;

    private Fairness() {}

    public static List<String> notices(Site site, Forecast day) {
        return Stream.concat(
                        Stream.of(sharedShapes(site, day), noFloor(site)).flatMap(Optional::stream),
                        referenceOutOfReach(site))
                .toList();
    }

    private static Optional<String> noFloor(Site site) {
        return Optional.of(
                        "with objective: welfare, a one-part bill and no bill_floor, the market may lower every price to save a little, at the operator's cost. billing: {scheme: two_part} prevents that")
                .filter(words -> site.objective() == Objective.WELFARE
                        && !site.billsInTwoParts()
                        && site.billFloor() == null
                        && !site.aggregators().isEmpty());
    }

    private static Stream<String> referenceOutOfReach(Site site) {
        return Carrier.ALL.stream()
                .filter(carrier -> {
                    PriceLimits limits = site.prices().get(carrier);
                    return site.billsInTwoParts()
                            && limits.reference().values().stream()
                                    .anyMatch(price -> price < limits.min() || price > limits.max());
                })
                .map(carrier -> "the reference tariff of " + carrier
                        + " lies outside its min and max, so a price cannot stay at it. Widen the limits");
    }

    /** None unless several aggregators have only a share of the site's load, in some carrier. */
    public static Optional<String> sharedShapes(Site site, Forecast day) {
        List<String> ids = Carrier.ALL.stream()
                .filter(carrier -> day.loadKw().get(carrier).max() > 0)
                .map(carrier -> site.aggregators().stream()
                        .filter(aggregator -> aggregator.share() > 0
                                && !day.baselinesKw()
                                        .getOrDefault(aggregator.id(), Map.of())
                                        .containsKey(carrier))
                        .map(Aggregator::id)
                        .toList())
                .filter(sharing -> sharing.size() > 1)
                .flatMap(List::stream)
                .distinct()
                .toList();
        return ids.stream()
                .findFirst()
                .map(first -> Few.names(ids, NAMED)
                        + " have only a share of the site's load for a baseline. A tenant whose load has another shape may then pay more than at the reference tariff. Give each its own columns, such as "
                        + first + ".electricity_kw, .heat_kw and .cooling_kw");
    }
}
