package io.deadband.clearing;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.DeliveryRecords;
import io.deadband.delivery.Kept;
import io.deadband.delivery.Statement;
import io.deadband.response.Answer;
import io.deadband.solver.Basis;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Warm start kept in one process: what PostgreSQL is to the services. Days are remembered in order. */
public final class Memory {
    private final Map<String, WarmStart.Stored> beliefs = new HashMap<>();
    private final Deque<List<Answer>> evidence = new ArrayDeque<>();
    private final Map<String, NavigableMap<LocalDate, Kept>> kept = new HashMap<>();
    private Basis basis = Basis.NONE;
    private @Nullable Handover handover;

    public WarmStart warmStart() {
        return new WarmStart(
                beliefs, evidence.stream().flatMap(List::stream).toList(), basis, handover, DeliveryRecords.NONE);
    }

    /** The same, with what the meters have shown up to a day. */
    public WarmStart warmStart(LocalDate day) {
        return warmStart().withRecords(DeliveryRecords.on(day, kept));
    }

    public void remember(LocalDate day, Statement statement) {
        statement.deliveries().stream()
                .filter(delivery -> delivery.kept() != null)
                .forEach(delivery -> kept.computeIfAbsent(delivery.aggregator(), id -> new TreeMap<>())
                        .put(day, requireNonNull(delivery.kept())));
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
