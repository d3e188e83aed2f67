package io.deadband.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import io.deadband.delivery.Uncleared;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A decision on how a day's readings are billed.
 *
 * @param aggregator whom it is about, or null for all
 * @param terms those of a day at the reference tariff
 * @param like for such a day, the clearing whose baselines stand in for its own, if there is any
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Ruling(
        Kind kind,
        @Nullable String aggregator,
        @Nullable Uncleared terms,
        @Nullable UUID like) {

    public static final Ruling ESTIMATE = new Ruling(Kind.ESTIMATE, null, null, null);

    /** What is decided. */
    public enum Kind {
        /** The readings so far are true, though a check holds them. */
        ACCEPT,
        /** What is missing or held is estimated from now on. */
        ESTIMATE,
        /** The aggregator has left the site, so the others do not wait for its meters. */
        LEFT,
        /** The aggregator joined the site after the day was cleared, so whatever its meters show is billed at the reference tariff. */
        JOINED,
        /** While the day has no settled clearing, it is billed at the reference tariff. */
        REFERENCE;

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Ruling accept(@Nullable String aggregator) {
        return new Ruling(Kind.ACCEPT, aggregator, null, null);
    }

    public static Ruling left(String aggregator) {
        return new Ruling(Kind.LEFT, aggregator, null, null);
    }

    public static Ruling joined(String aggregator) {
        return new Ruling(Kind.JOINED, aggregator, null, null);
    }

    public static Ruling reference(Uncleared terms, @Nullable UUID like) {
        return new Ruling(Kind.REFERENCE, null, terms, like);
    }
}
