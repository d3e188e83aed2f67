package io.deadband.events.internal;

import com.fasterxml.jackson.annotation.JsonValue;
import io.deadband.operation.internal.Downtime;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a site is doing now.
 *
 * @param time by the market's clock
 * @param attention what needs a person, the most urgent first
 * @param outages those that have not ended
 * @param idleAt when its schedule last had nothing left to do, if the replica that answers runs it
 * @param converters the units that can be reported out
 */
public record SiteStatus(
        String site,
        OffsetDateTime time,
        boolean scheduled,
        List<Item> attention,
        List<Downtime> outages,
        @Nullable Instant idleAt,
        List<String> converters,
        ZoneId timezone) {
    /** What is wrong. Each kind has a gauge. */
    public enum Kind {
        NO_PLAN,
        UNSERVED_LOAD,
        MQTT_BROKER,
        TOMORROW_NOT_CLEARED,
        PRICES_LATE,
        REFERENCE_TARIFF,
        STALE_METER,
        HELD_READINGS,
        UNBILLED_DAYS,
        MQTT_MESSAGES,
        SITE_FILE;

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** One thing that needs a person, and the day that it is of. */
    public record Item(Kind kind, LocalDate day, String text) {}
}
