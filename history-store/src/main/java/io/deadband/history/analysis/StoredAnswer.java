package io.deadband.history.analysis;

import java.time.LocalDate;

/**
 * One programme of a stored offer and its answer.
 *
 * @deprecated Kept for programs written against 0.1. {@link io.deadband.stored.StoredPosition} has the same, typed.
 */
@Deprecated
@SuppressWarnings("ArrayRecordComponent")
public record StoredAnswer(
        LocalDate day,
        String timezone,
        int slotMinutes,
        String method,
        double historicalPrice,
        double substitutionHeat,
        double substitutionCooling,
        String aggregator,
        int round,
        String programme,
        boolean answered,
        double maxRate,
        double[] baselineKw,
        double[] responseKw,
        double[] electricityPrice,
        double[] price,
        double[] incentive,
        double[] deadZone,
        double[] saturation) {}
