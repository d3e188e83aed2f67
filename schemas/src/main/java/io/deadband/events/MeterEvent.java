package io.deadband.events;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Origin;
import io.deadband.delivery.Readings;
import io.deadband.forecast.internal.SiteMeters;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Site;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A message on {@code deadband.meters}; see {@code meter.schema.json}. It has one of the three rows of values, in which
 * null stands for no reading.
 */
public record MeterEvent(
        int schemaVersion,
        @Nullable String site,
        @Nullable String aggregator,
        @Nullable Carrier carrier,
        @Nullable OffsetDateTime start,
        int minutes,
        @Nullable List<@Nullable Double> kw,
        @Nullable List<@Nullable Double> kwh,
        @Nullable List<@Nullable Double> registerKwh,
        @Nullable String direction) {
    private static final double LARGEST = 1e12;

    /** A message of what the aggregator takes. */
    public MeterEvent(
            int schemaVersion,
            @Nullable String site,
            @Nullable String aggregator,
            @Nullable Carrier carrier,
            @Nullable OffsetDateTime start,
            int minutes,
            @Nullable List<@Nullable Double> kw,
            @Nullable List<@Nullable Double> kwh,
            @Nullable List<@Nullable Double> registerKwh) {
        this(schemaVersion, site, aggregator, carrier, start, minutes, kw, kwh, registerKwh, null);
    }

    /** Reads a message, in which each field must have the type that the schema gives it. Throws as {@link #readings} does. */
    public static MeterEvent read(byte @Nullable [] message) {
        return MeterMessage.read(message);
    }

    /** @deprecated It takes no readings of those who have left the site. Use {@link #readings(Function, BiPredicate)}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should think of what it lacks.
    public List<Readings> readings(Function<String, Optional<Site>> sites) {
        return readings(
                sites,
                (known, id) ->
                        known.aggregators().stream().anyMatch(each -> each.id().equals(id)));
    }

    /**
     * Throws an {@link IllegalArgumentException} that names the field at fault.
     *
     * @param isCustomer whether a site has an aggregator, or had it once
     */
    public List<Readings> readings(Function<String, Optional<Site>> sites, BiPredicate<Site, String> isCustomer) {
        require(schemaVersion == OfferEvent.SCHEMA_VERSION, "schema_version must be " + OfferEvent.SCHEMA_VERSION);
        Site known = Optional.ofNullable(site)
                .flatMap(sites)
                .orElseThrow(() -> new IllegalArgumentException("site names none that is served"));
        require(
                aggregator != null && (SiteMeters.isOne(aggregator) || isCustomer.test(known, aggregator)),
                "aggregator names none of the site's");
        require(carrier != null, "carrier is missing");
        require(
                start != null
                        && start.getSecond() == 0
                        && start.getNano() == 0
                        && start.getYear() >= 1970
                        && start.getYear() < 9999,
                "start must be a whole minute with its offset");
        require(direction == null || direction.matches("import|export"), "direction must be import or export");
        require(minutes >= 1 && minutes <= 60, "minutes must be from 1 to 60");
        require(
                Stream.of(kw, kwh, registerKwh).filter(Objects::nonNull).count() == 1,
                "give one of kw, kwh and register_kwh");
        MeterRun.Kind kind =
                kw != null ? MeterRun.Kind.KW : kwh != null ? MeterRun.Kind.KWH : MeterRun.Kind.REGISTER_KWH;
        List<@Nullable Double> values = kw != null ? kw : kwh != null ? kwh : requireNonNull(registerKwh);
        double least = kind == MeterRun.Kind.REGISTER_KWH || carrier != Carrier.ELECTRICITY ? 0 : -LARGEST;
        require(
                values.stream().allMatch(value -> value == null || (value >= least && value <= LARGEST)),
                kind + " must hold numbers from " + (least == 0 ? "0" : "-1e12") + " to 1e12");
        return runs(kind, values).stream()
                .map(run -> new Readings(
                        requireNonNull(aggregator),
                        requireNonNull(carrier),
                        run,
                        "export".equals(direction),
                        Origin.PLAIN))
                .toList();
    }

    private List<MeterRun> runs(MeterRun.Kind kind, List<@Nullable Double> values) {
        List<MeterRun> runs = new ArrayList<>();
        for (int first = 0, end = 0; end <= values.size(); end++) {
            if (end == values.size() || values.get(end) == null) {
                int from = first;
                if (end > from) {
                    runs.add(new MeterRun(
                            requireNonNull(start)
                                    .plusMinutes((long) minutes * from)
                                    .toInstant(),
                            minutes,
                            kind,
                            Series.tabulate(end - from, i -> requireNonNull(values.get(from + i)))));
                }
                first = end + 1;
            }
        }
        return runs;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
