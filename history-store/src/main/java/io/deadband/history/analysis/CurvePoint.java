package io.deadband.history.analysis;

import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One slot of an offer, with the curve that the operator held after its round.
 *
 * @param stimulus per kWh, in the terms of the method's thresholds
 * @param responseKw null if the aggregator was silent
 */
public record CurvePoint(
        LocalDate day,
        int round,
        Instant slotStart,
        String method,
        double stimulus,
        @Nullable Double responseKw,
        double deadZone,
        double saturation,
        double capKw) {}
