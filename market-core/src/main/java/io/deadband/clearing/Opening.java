package io.deadband.clearing;

import io.deadband.delivery.DeliveryRecords;
import io.deadband.response.Belief;
import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Round 0 of a clearing.
 *
 * @param beliefs by aggregator, in the site's order
 * @param warmStartFrom the latest earlier day whose thresholds were used, or null
 * @param continuity null for a clearing that failed before it began
 */
public record Opening(
        Map<String, Belief> beliefs,
        @Nullable LocalDate warmStartFrom,
        @Nullable Continuity continuity,
        DeliveryRecords records) {

    /** @deprecated Use the constructor that takes every part. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should choose the new parts.
    public Opening(Map<String, Belief> beliefs, @Nullable LocalDate warmStartFrom) {
        this(beliefs, warmStartFrom, null, DeliveryRecords.NONE);
    }
}
