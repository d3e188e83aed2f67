package io.deadband.stored;

import io.deadband.clearing.DayResult;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.market.Tariff;
import io.deadband.revision.Method;
import io.deadband.solver.Basis;
import java.util.UUID;

/** A round as the whole site saw it. */
public record StoredRound(
        Id id,
        Slots slots,
        Method method,
        double historicalPrice,
        Substitution substitution,
        Basis basis,
        DayResult.RoundResult result) {
    /** One round of one clearing. */
    public record Id(UUID clearing, int round) {}

    public Tariff tariff() {
        return new Tariff(result.prices(), result.incentives());
    }
}
