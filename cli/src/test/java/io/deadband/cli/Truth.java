package io.deadband.cli;

import io.deadband.clearing.DayResult;
import io.deadband.clearing.Settlement;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.site.Forecast;
import io.deadband.site.Objective;
import io.deadband.site.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * What a day really gained over having no market, by the customers' true discomfort, which the operator never sees.
 *
 * @param atMost what ordering the responses outright could have saved
 * @param idleCost what the plant costs with no market
 * @param tenantGains by how much less each pays, less its discomfort
 */
record Truth(double saved, double atMost, double idleCost, double operatorGain, Map<String, Double> tenantGains) {

    /** One tariff, as the customers really meet it. */
    private record Lived(double plantCost, double sales, double discomfort, Map<String, Double> tenantCosts) {}

    static List<Truth> of(Trial trial, List<DayResult> results) {
        return of(trial.read(), results);
    }

    static List<Truth> of(Case input, List<DayResult> results) {
        return results.stream().map(result -> of(input, result)).toList();
    }

    private static Truth of(Case input, DayResult result) {
        Site site = input.site();
        Forecast day = input.days().stream()
                .filter(each -> each.day().equals(result.day()))
                .findAny()
                .orElseThrow()
                .withOpening(result.continuity().opening());
        Lived with = lived(input, day, result.awards(site, day));
        Lived without = lived(
                input,
                day,
                site.aggregators().stream()
                        .map(aggregator -> Offer.of(site, day, aggregator, 0, site.referenceTariff(day.slots())))
                        .map(offer -> new Answer(
                                offer, input.simulated().get(offer.aggregator()).answer(offer)))
                        .toList());
        double idle = without.plantCost + without.discomfort;
        return new Truth(
                idle - with.plantCost - with.discomfort,
                idle - Outright.leastCost(site, day, input.simulated()),
                without.plantCost,
                with.sales - with.plantCost - (without.sales - without.plantCost),
                with.tenantCosts.keySet().stream()
                        .collect(Collectors.toMap(
                                id -> id, id -> without.tenantCosts.get(id) - with.tenantCosts.get(id))));
    }

    private static Lived lived(Case input, Forecast day, List<Answer> awards) {
        Site site = input.site();
        List<Response> done = new ArrayList<>();
        Map<String, Double> costs = new HashMap<>();
        double discomfort = 0;
        for (Answer award : awards) {
            Offer offer = award.offer();
            SimulatedAggregator own = input.simulated().get(offer.aggregator());
            Response response = own.deliver(award);
            double lost = own.discomfort(offer, response);
            done.add(response);
            discomfort += lost;
            costs.put(
                    offer.aggregator(),
                    lost
                            - response.incentives(offer.tariff(), day.slots())
                            + site.bill(
                                    offer.tariff(),
                                    day.slots(),
                                    offer.baselineKw(),
                                    response.applyTo(offer.baselineKw(), offer.substitution())));
        }
        Settlement settled =
                Settlement.of(site, day, awards.get(0).offer().tariff(), done).orElseThrow();
        return new Lived(
                -settled.merit(Objective.WELFARE),
                settled.totals().sales() - settled.totals().incentives(),
                discomfort,
                costs);
    }

    static double sum(List<Truth> days, ToDoubleFunction<Truth> part) {
        return days.stream().mapToDouble(part).sum();
    }

    static double percent(List<Truth> days) {
        return 100 * sum(days, Truth::saved) / sum(days, Truth::atMost);
    }

    static double percentOfCost(List<Truth> days) {
        return 100 * sum(days, Truth::saved) / sum(days, Truth::idleCost);
    }

    static double leastTenantGain(List<Truth> days) {
        return days.stream()
                .flatMap(day -> day.tenantGains.values().stream())
                .min(Double::compare)
                .orElseThrow();
    }
}
