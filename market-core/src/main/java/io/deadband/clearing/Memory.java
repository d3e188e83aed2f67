package io.deadband.clearing;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.Delivery;
import io.deadband.delivery.DeliveryRecords;
import io.deadband.delivery.Kept;
import io.deadband.delivery.Statement;
import io.deadband.learning.MeterLearner;
import io.deadband.learning.MeteredDay;
import io.deadband.response.Answer;
import io.deadband.response.Offer;
import io.deadband.revision.Method;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.solver.Basis;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Warm start kept in one process: what PostgreSQL is to the services. Days are remembered in order. */
public final class Memory {
    private final Map<String, WarmStart.Stored> beliefs = new HashMap<>();
    private final Deque<List<Answer>> evidence = new ArrayDeque<>();
    private final Map<String, NavigableMap<LocalDate, Kept>> kept = new HashMap<>();
    private final Map<String, NavigableMap<LocalDate, MeteredDay>> metered = new HashMap<>();
    private Basis basis = Basis.NONE;
    private @Nullable Handover handover;

    public WarmStart warmStart() {
        return WarmStartBuilder.builder(WarmStart.COLD)
                .beliefs(beliefs)
                .evidence(evidence.stream().flatMap(List::stream).toList())
                .basis(basis)
                .handover(handover)
                .build();
    }

    /** The same, with what the meters have shown up to a day. */
    public WarmStart warmStart(Site site, Forecast forecast, Method method) {
        LocalDate day = forecast.day();
        return warmStart()
                .withRecords(DeliveryRecords.on(day, kept))
                .withMeters(MeterEvidence.learn(
                        site,
                        forecast,
                        method,
                        id -> List.copyOf(metered.getOrDefault(id, new TreeMap<>())
                                .subMap(day.minusDays(MeterLearner.DAYS), day)
                                .values())));
    }

    /** Takes a day's awards with their statement. */
    public void remember(List<Answer> awards, Statement statement) {
        Map<String, Offer> offers =
                awards.stream().map(Answer::offer).collect(Collectors.toMap(Offer::aggregator, offer -> offer));
        for (Delivery delivery : statement.deliveries()) {
            Offer offer = requireNonNull(offers.get(delivery.aggregator()));
            if (delivery.kept() != null) {
                kept.computeIfAbsent(offer.aggregator(), id -> new TreeMap<>())
                        .put(offer.slots().date(), delivery.kept());
            }
            if (offer.passive() && delivery.estimatedKwh() == null) {
                NavigableMap<LocalDate, MeteredDay> days =
                        metered.computeIfAbsent(offer.aggregator(), id -> new TreeMap<>());
                days.put(offer.slots().date(), new MeteredDay(offer, delivery.meteredKw()));
                days.headMap(offer.slots().date().minusDays(MeterLearner.DAYS)).clear();
            }
        }
    }

    public void remember(Outcome.Cleared day) {
        handover = Handover.from(day).orElse(null);
        for (Round round : day.rounds()) {
            round.positions()
                    .forEach(position -> beliefs.put(
                            position.aggregator(),
                            new WarmStart.Stored(position.offer().slots(), position.revised())));
            basis = round.quote().basis();
            evidence.addLast(round.answers());
            if (evidence.size() > WarmStart.EVIDENCE_ROUNDS) {
                evidence.removeFirst();
            }
        }
    }
}
