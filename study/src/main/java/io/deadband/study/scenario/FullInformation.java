package io.deadband.study.scenario;

import static java.util.Objects.requireNonNull;

import io.deadband.customers.CustomerGroup;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.plant.Shortfall;
import io.deadband.pricing.Flexibility;
import io.deadband.pricing.Pricer;
import io.deadband.pricing.PricingTask;
import io.deadband.pricing.Quote;
import io.deadband.response.Curve;
import io.deadband.response.Loads;
import io.deadband.response.Offer;
import io.deadband.response.Pivot;
import io.deadband.response.Response;
import io.deadband.response.Stimuli;
import io.deadband.response.Thresholds;
import io.deadband.solver.Basis;
import io.deadband.solver.Effort;
import io.deadband.study.trial.Deal;
import io.deadband.study.trial.Stopwatch;
import io.deadband.study.trial.Subject;
import io.deadband.study.trial.UnservedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Scenario 8: an operator who knows every customer's discomfort. The KKT conditions of eq. 35 to 38 say that a group's
 * response is a three-zone curve of its gain, so pricing against the true curves solves the single-level problem.
 */
public final class FullInformation {
    private static final int CHORDS = 16;
    private static final Effort EFFORT = new Effort(1e-4, 200, Duration.ofMinutes(1));
    private static final int MAX_OFFERS = 6;

    private FullInformation() {}

    /** One offer is enough, unless its prices lean on a limit of the plant that the true response then overruns. */
    public static Scenario solve(Subject subject) {
        var watch = new Stopwatch();
        Map<Programme, List<Group>> curves = trueCurves(subject);
        PricingTask task = task(subject, curves);
        for (int offers = 1; ; offers++) {
            Quote quote = Pricer.price(task, Basis.NONE, EFFORT)
                    .orElseThrow(() -> new UnservedException("no permitted prices lead to a load that can be served"));
            Deal deal = subject.offer(quote.tariff());
            Optional<Shortfall> shortfall =
                    offers == MAX_OFFERS || deal.trySettle().isPresent() ? Optional.empty() : deal.shortfall();
            if (shortfall.isEmpty()) {
                var proof = new Scenario.Proof(quote.gapPercent(), offers == 1 && isExact(subject, curves));
                var search = new Scenario.Search("kkt", offers, watch.seconds(), proof, null);
                return Scenario.of(8, search, deal, expectedKw(deal, curves), deal.settle());
            }
            task = task.withMargin(shortfall.get().widen(task.marginKw()));
        }
    }

    private record Group(List<Curve> day, Restrictions restrictions) {}

    /** For each programme, the day's curves of every group that takes part. */
    private static Map<Programme, List<Group>> trueCurves(Subject subject) {
        Map<Programme, List<Group>> curves = new EnumMap<>(Programme.class);
        for (Offer offer : subject.offers(subject.withoutResponse().tariff())) {
            SimulatedAggregator aggregator = subject.customersOf(offer);
            for (CustomerGroup group : aggregator.customers()) {
                for (Programme programme : offer.maxRates().keySet()) {
                    List<Curve> day = aggregator.curves(group, programme, offer);
                    if (day.stream().anyMatch(curve -> curve.capKw() > 0)) {
                        curves.computeIfAbsent(programme, key -> new ArrayList<>())
                                .add(new Group(
                                        day, offer.restrictions(programme).times(group.share())));
                    }
                }
            }
        }
        return curves;
    }

    private static PricingTask task(Subject subject, Map<Programme, List<Group>> curves) {
        var flexibility = new Flexibility();
        curves.forEach((programme, groups) -> groups.forEach(group -> flexibility.add(
                programme,
                new Thresholds(
                        series(group.day, Curve::deadZone),
                        // A slot with no load has no linear zone, which thresholds must have.
                        series(group.day, curve -> Math.max(curve.saturation(), curve.deadZone() * (1 + 1e-6) + 1e-12)),
                        null),
                series(group.day, Curve::capKw),
                group.restrictions)));
        return new PricingTask(subject.site(), subject.forecast(), Stimuli.GAIN, flexibility).withChords(CHORDS);
    }

    /** Pricing sums the groups' curves, cuts the sum to a few pieces and gives all one pivot. Nor does it know noise or blocks. */
    private static boolean isExact(Subject subject, Map<Programme, List<Group>> curves) {
        return curves.values().stream().allMatch(groups -> groups.size() == 1)
                && subject.customers().values().stream()
                        .allMatch(aggregator -> aggregator.noise().percent() == 0
                                && aggregator.blocks().isEmpty());
    }

    /** The load if all plain groups shifted about one pivot. */
    private static ByCarrier<Series> expectedKw(Deal deal, Map<Programme, List<Group>> curves) {
        var response = new Response(Programme.map(curves.keySet(), programme -> {
            List<Group> all = requireNonNull(curves.get(programme));
            List<List<Curve>> groups = all.stream()
                    .filter(group -> !group.restrictions.tiesSlots())
                    .map(Group::day)
                    .toList();
            Series gain = deal.answers().get(0).offer().gain(programme);
            double pivot = programme.kind() == Programme.Kind.SHIFT
                    ? Pivot.of(
                            gain,
                            (slot, stimulus) -> groups.stream()
                                    .mapToDouble(day -> day.get(slot).at(stimulus))
                                    .sum())
                    : 0;
            return all.stream()
                    .map(group -> group.restrictions.tiesSlots()
                            ? Curve.respondToGain(
                                    programme,
                                    group.day,
                                    gain,
                                    group.restrictions,
                                    deal.subject().forecast().slots().hours())
                            : Curve.respond(programme, group.day, gain.map(value -> value - pivot)))
                    .reduce(Series.zeros(gain.size()), Series::plus);
        }));
        return Loads.after(deal.subject().site(), deal.subject().forecast(), List.of(response));
    }

    private static Series series(List<Curve> day, ToDoubleFunction<Curve> value) {
        return Series.tabulate(day.size(), slot -> value.applyAsDouble(day.get(slot)));
    }
}
