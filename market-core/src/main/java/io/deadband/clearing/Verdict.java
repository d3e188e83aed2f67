package io.deadband.clearing;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.DeliveryRecords;
import io.deadband.internal.Few;
import io.deadband.response.Belief;
import io.deadband.response.Offer;
import io.deadband.response.OfferBuilder;
import io.deadband.response.Response;
import io.deadband.response.Stimuli;
import io.deadband.revision.Method;
import io.deadband.site.Objective;
import io.deadband.site.Site;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Chooses the round to settle on, and says what it saves. All rounds are judged by what is believed at the end. */
final class Verdict {

    /** The part of its bill that a tenant must lose to be named. */
    private static final double NOTICEABLE = 1e-4;

    private static final int NAMED = 5;

    private final Site site;
    private final Method method;
    private final Map<String, Belief> beliefs;
    private final DeliveryRecords records;
    private final NoMarket noMarket;

    Verdict(Site site, Method method, Map<String, Belief> beliefs, DeliveryRecords records, NoMarket noMarket) {
        this.site = site;
        this.method = method;
        this.beliefs = beliefs;
        this.records = records;
        this.noMarket = noMarket;
    }

    /** The round with the best confirmed objective; of equals, the later. None if the plant can serve no round's load. */
    Optional<Round> best(List<Round> rounds, Set<Integer> probes) {
        ToDoubleFunction<Round> merit = round -> {
            double own = merit(round);
            // A probe's prices are further from the reference, so it must be better by more than rounding.
            return probes.contains(round.number()) ? own - 1e-6 * Math.abs(own) : own;
        };
        Double leastProfit = leastProfit();
        Comparator<Round> better = Comparator.comparingDouble((Round round) -> leastProfit == null
                        ? 0
                        : Math.min(0, profit(round) - leastProfit + 1e-6 * Math.abs(leastProfit)))
                .thenComparingDouble(merit);
        return rounds.stream()
                .filter(round -> round.settlement() != null)
                .reduce((earlier, later) -> better.compare(later, earlier) >= 0 ? later : earlier);
    }

    /**
     * A two-part bill leaves no tenant worse off, and this does the same for the operator: it must earn what it would with no market.
     * Null where nothing of the kind is promised, or the objective sees to it.
     */
    @Nullable
    Double leastProfit() {
        return site.billsInTwoParts() && site.objective() != Objective.PROFIT && method.stimuli() == Stimuli.GAIN
                ? noMarket.by(beliefs).map(NoMarket.Day::profit).orElse(null)
                : null;
    }

    /** Null where the thresholds are not those of the customers' gain, since they then tell nothing of discomfort. */
    @Nullable
    Savings savings(Round round) {
        if (method.stimuli() != Stimuli.GAIN) {
            return null;
        }
        Map<String, Belief> responding = new HashMap<>(beliefs);
        round.positions().stream()
                .filter(Position::isSilent)
                .map(Position::aggregator)
                .forEach(responding::remove);
        noMarket.reuse(round);
        return noMarket.by(responding)
                .map(without -> Savings.of(requireNonNull(round.settlement()), discomfort(round), without))
                .orElse(null);
    }

    /** A two-part bill protects a tenant's baseline. One who would gain by responding to the reference tariff itself may lose that gain. */
    Optional<String> worseOff(Round round) {
        List<String> ids = round.positions().stream()
                .filter(position -> site.billsInTwoParts()
                        && method.stimuli() == Stimuli.GAIN
                        && !position.isSilent()
                        && losesByTheMarket(position))
                .map(Position::aggregator)
                .toList();
        return ids.stream()
                .findAny()
                .map(any ->
                        "by what is known of them, these would gain more by responding to the reference tariff itself: "
                                + Few.names(ids, NAMED) + ". Give each a baseline that has that response in it");
    }

    private boolean losesByTheMarket(Position position) {
        Belief belief = requireNonNull(beliefs.get(position.aggregator()));
        Offer offer = position.offer();
        Offer usual = OfferBuilder.builder(offer)
                .tariff(site.referenceTariff(offer.slots()))
                .build();
        double without = gain(belief, usual, belief.predict(usual, Stimuli.GAIN, 0));
        return without - gain(belief, offer, position.response())
                > NOTICEABLE * Math.abs(position.bill().referenceBill());
    }

    private double gain(Belief belief, Offer offer, Response response) {
        Bill bill = Bill.of(site, offer, response);
        return bill.referenceBill() - bill.bill() - belief.discomfort(offer, response);
    }

    private double merit(Round round) {
        return requireNonNull(round.settlement()).merit(site.objective())
                - (site.objective() == Objective.WELFARE ? discomfort(round) : 0);
    }

    private static double profit(Round round) {
        return requireNonNull(round.settlement()).merit(Objective.PROFIT);
    }

    private double discomfort(Round round) {
        return round.positions().stream()
                .mapToDouble(position -> records.of(position.aggregator())
                        * requireNonNull(beliefs.get(position.aggregator()))
                                .discomfort(position.offer(), position.response()))
                .sum();
    }
}
