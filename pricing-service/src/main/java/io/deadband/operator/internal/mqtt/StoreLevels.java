package io.deadband.operator.internal.mqtt;

import io.deadband.operation.internal.PlantEvent;
import io.deadband.site.PlantState;
import io.deadband.site.Storage;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Decides what the timeline is told of the stores. A plan opens from the levels at the start of a slot, so each store's first
 * sample of a slot is reported, less what the plan has put in since: {@code start = sample - planned change × part of the slot}.
 */
final class StoreLevels {

    /** A plan that opens within this part of a store's capacity is not made again. */
    private static final double TOLERANCE = 0.005;

    private final Map<String, Instant> reportedUntil = new HashMap<>();

    /** The levels of one slot that no plan is known to open from yet. */
    private final Map<Storage, Double> unplannedKwh = new HashMap<>();

    private Instant slotStart = Instant.MIN;

    /** Whether a sample is a store's first of its slot. */
    boolean isDue(String store, Inbox.Level level) {
        return !level.at().isBefore(reportedUntil.getOrDefault(store, Instant.MIN));
    }

    /**
     * What the timeline must be told. A sample from before the slot is left for the next.
     *
     * @param plannedChangeKwh over the whole slot
     */
    Optional<PlantEvent> report(Storage store, Inbox.Level level, Instant start, Instant end, double plannedChangeKwh) {
        if (level.at().isBefore(start)) {
            return Optional.empty();
        }
        double part = (double) Duration.between(start, level.at()).toMillis()
                / Duration.between(start, end).toMillis();
        double kwh = Math.max(0, Math.min(store.capacityKwh(), level.kwh() - plannedChangeKwh * part));
        enter(start);
        reportedUntil.put(store.name(), end);
        unplannedKwh.put(store, kwh);
        return Optional.of(PlantEvent.measured(start, PlantState.ofUnits(Map.of(store.name(), kwh), Map.of())));
    }

    boolean awaitsAPlan() {
        return !unplannedKwh.isEmpty();
    }

    /** Whether the plan of a slot, which opens with some levels, must be made again. It says so once for each report. */
    boolean isMissedBy(Instant start, Map<String, Double> plannedKwh) {
        enter(start);
        boolean missed = unplannedKwh.entrySet().stream()
                .anyMatch(level -> Math.abs(level.getValue()
                                - plannedKwh.getOrDefault(level.getKey().name(), level.getValue()))
                        > TOLERANCE * level.getKey().capacityKwh());
        unplannedKwh.clear();
        return missed;
    }

    private void enter(Instant start) {
        if (!start.equals(slotStart)) {
            slotStart = start;
            unplannedKwh.clear();
        }
    }
}
