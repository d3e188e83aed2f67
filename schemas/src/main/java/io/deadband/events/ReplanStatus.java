package io.deadband.events;

import static java.util.Objects.requireNonNull;

import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import io.deadband.operation.DayPlan;
import io.deadband.plant.Dispatch;
import io.deadband.plant.Operation;
import io.deadband.site.PlantState;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;

/**
 * One plan of a day, as the operator gets it.
 *
 * @param version counted from 1 for each clearing
 * @param fromSlot the first slot that it chose. Those before are as in the plan before
 * @param loadKw what each slot is planned for: as measured, or as the forecast and its errors so far suggest
 * @param plantCost of the whole day, net of export. On a site with a schedule, the past slots count as their readings show them
 */
public record ReplanStatus(
        UUID id,
        UUID clearingId,
        int version,
        Instant plannedAt,
        int fromSlot,
        List<OffsetDateTime> slots,
        ByCarrier<Series> loadKw,
        Dispatch dispatch,
        ByCarrier<Series> spiltKw,
        double plantCost,
        PlantState closingState) {
    public static ReplanStatus of(UUID id, UUID clearing, int version, Instant at, DayPlan plan) {
        Operation operation = plan.operation();
        return new ReplanStatus(
                id,
                clearing,
                version,
                at,
                plan.from(),
                plan.served().slots().starts(),
                plan.served().loadKw(),
                operation.dispatch(),
                plan.spiltKw(),
                plan.plantCost(),
                requireNonNull(operation.closing()));
    }
}
