package io.deadband.clearing;

import io.deadband.delivery.DeliveryRecords;
import io.deadband.internal.Buildable;
import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.response.Answer;
import io.deadband.response.Belief;
import io.deadband.response.Thresholds;
import io.deadband.revision.Method;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import io.deadband.solver.Basis;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What earlier days of a site hand to a new one.
 *
 * @param beliefs where each aggregator's latest earlier day ended, by id
 * @param evidence the answers of the last {@link #EVIDENCE_ROUNDS} rounds, oldest first
 * @param handover how the latest settled day, by any method, left the plant; null if there is none
 * @param records who keeps promises, as the meters of earlier days have shown
 * @param fromMeters what to believe of passive aggregators on the new day, by id; see {@link MeterEvidence}
 */
@Buildable
public record WarmStart(
        Map<String, Stored> beliefs,
        List<Answer> evidence,
        Basis basis,
        @Nullable Handover handover,
        DeliveryRecords records,
        Map<String, Belief> fromMeters) {
    public static final WarmStart COLD =
            new WarmStart(Map.of(), List.of(), Basis.NONE, null, DeliveryRecords.NONE, Map.of());

    /** A fixed window, so that day 365 costs what day 30 does. */
    public static final int EVIDENCE_ROUNDS = 24;

    /** A belief with the slots of the day that it was held for. */
    public record Stored(Slots slots, Belief belief) {}

    public WarmStart {
        beliefs = Map.copyOf(beliefs);
        evidence = List.copyOf(evidence);
    }

    /** @deprecated Use {@link WarmStartBuilder}, starting from {@link #COLD}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should move to the builder.
    public WarmStart(Map<String, Stored> beliefs, List<Answer> evidence, Basis basis) {
        this(beliefs, evidence, basis, null, DeliveryRecords.NONE, Map.of());
    }

    public WarmStart withHandover(@Nullable Handover other) {
        return WarmStartBuilder.builder(this).handover(other).build();
    }

    public WarmStart withRecords(DeliveryRecords other) {
        return WarmStartBuilder.builder(this).records(other).build();
    }

    public WarmStart withMeters(Map<String, Belief> learnt) {
        return WarmStartBuilder.builder(this).fromMeters(learnt).build();
    }

    /** Forgets all that was learnt. The plant's state is physical, so it stays. */
    public WarmStart cold() {
        return COLD.withHandover(handover);
    }

    /** What a day starts from: stored thresholds where there are some, and first guesses elsewhere. */
    Opening open(Site site, Forecast forecast, Method method) {
        Map<String, Belief> opening = new LinkedHashMap<>();
        TreeSet<LocalDate> used = new TreeSet<>();
        for (Aggregator aggregator : site.aggregators()) {
            Stored stored = beliefs.get(aggregator.id());
            ByCarrier<Series> baselineKw = forecast.baselineKw(aggregator);
            Map<Programme, Thresholds> thresholds = new EnumMap<>(Programme.class);
            aggregator.programmes().forEach((programme, terms) -> {
                Thresholds guess = method.firstGuess(site, forecast.slots(), programme, terms);
                thresholds.put(programme, guess);
                if (stored != null && stored.belief().thresholds().containsKey(programme)) {
                    Thresholds carried = stored.belief()
                            .of(programme)
                            .carried(
                                    stored.slots(),
                                    forecast.slots(),
                                    terms.capKw(baselineKw.get(programme.carrier()), forecast.slots()));
                    // A method that learns nothing has only old guesses stored, and those give way to edited ones.
                    if (method.revision().isPresent() || carried.equals(guess)) {
                        thresholds.put(programme, carried);
                        used.add(stored.slots().date());
                    }
                }
            });
            opening.put(aggregator.id(), fromMeters.getOrDefault(aggregator.id(), new Belief(thresholds)));
        }
        return new Opening(
                opening, used.isEmpty() ? null : used.last(), Continuity.of(site, forecast, handover), records);
    }
}
