package io.deadband.site;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How meters become bills.
 *
 * @param estimateAfterDays so long after a day's end, what is missing is estimated; null for never. The site's file
 *     decides that as it stands, so it is no input of a clearing
 * @param exportPrice what a customer is paid for each kWh of electricity that its meter exports
 */
public record Billing(Scheme scheme, @JsonIgnore @Nullable Integer estimateAfterDays, double exportPrice) {

    public static final Billing DEFAULT = new Billing(Scheme.ONE_PART, null, 0);

    /** Which kWh the day's prices apply to. */
    public enum Scheme {
        /** Every kWh. Incentives and deviation charges come on top. */
        ONE_PART,
        /** Only the difference from the baseline, which is itself paid at the reference tariff. */
        TWO_PART;

        /** The name in files, events and SQL. */
        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Billing {
        scheme = requireNonNullElse(scheme, Scheme.ONE_PART);
    }

    /** Whether a day is cleared and billed as on a site that has no such section. */
    public boolean changesNoClearing() {
        return scheme == Scheme.ONE_PART && exportPrice == 0;
    }

    /** Whether the time has come to estimate what a day lacks. */
    public boolean isOverdue(LocalDate day, ZoneId zone, Instant now) {
        return estimateAfterDays != null
                && !now.isBefore(
                        day.plusDays(1L + estimateAfterDays).atStartOfDay(zone).toInstant());
    }
}
