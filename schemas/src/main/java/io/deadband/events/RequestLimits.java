package io.deadband.events;

import io.deadband.site.Site;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/**
 * How large a day may be for the services to take it.
 *
 * @param aggregators the most that one site may have
 */
public record RequestLimits(int aggregators) {
    /** What the benchmark {@code crowd} has cleared on two cores. */
    public static final int MEASURED_AGGREGATORS = 2000;

    /** The readings that one day of a site may have, repeats included. 300 aggregators by the minute have 1.3 million. */
    public static final int READINGS_A_DAY = 3_000_000;

    public static final RequestLimits DEFAULT = new RequestLimits(MEASURED_AGGREGATORS);

    /** Room for the key, and for Kafka's own framing of a record. */
    private static final int FRAMING_BYTES = 1024;

    /** Why a day cannot be taken, if it cannot. */
    public Optional<String> refusal(Entry.Inputs inputs) {
        return refusal(inputs.site()).or(() -> {
            int bytes = Json.write(new Entry.Requested(new UUID(0, 0), inputs)).length + FRAMING_BYTES;
            return bytes <= Topics.JOURNAL_MAX_BYTES
                    ? Optional.empty()
                    : Optional.of(String.format(
                            Locale.ROOT,
                            "%s takes %.1f MiB with its site, and the journal holds %d MiB a day. Give aggregators a share in place of columns of their own, or use longer slots",
                            inputs.forecast().day(),
                            bytes / 1048576.0,
                            Topics.JOURNAL_MAX_BYTES >> 20));
        });
    }

    /** Why no day of a site can be taken, if none can. */
    public Optional<String> refusal(Site site) {
        return site.aggregators().size() <= aggregators
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "the site %s has %,d aggregators, and the services take at most %,d. Let one aggregator speak for several customers, or use 'deadband solve'",
                        site.id(),
                        site.aggregators().size(),
                        aggregators));
    }

    /** Why a day cannot have so many readings in all, if it cannot. */
    public static Optional<String> refusal(LocalDate day, long readings, long most) {
        return readings <= most
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "%s would have %,d readings, repeats included, and the services take at most %,d for a day of a site. Send longer intervals, and each only once",
                        day,
                        readings,
                        most));
    }
}
