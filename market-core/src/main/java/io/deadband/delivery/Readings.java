package io.deadband.delivery;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.deadband.market.Carrier;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run of the meter of one aggregator's carrier.
 *
 * @param export whether the meter counts what the aggregator gives back, apart from what it takes
 */
public record Readings(
        String aggregator,
        Carrier carrier,
        MeterRun run,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean export,

        @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = OmitDefaults.class)
        Origin origin) {

    /** By so much a meter's clock may be ahead of the market's. */
    private static final Duration AHEAD = Duration.ofMinutes(5);

    public Readings {
        origin = requireNonNullElse(origin, Origin.PLAIN);
    }

    /** Readings of what an aggregator takes, of which nothing else is known. */
    public Readings(String aggregator, Carrier carrier, MeterRun run) {
        this(aggregator, carrier, run, false, Origin.PLAIN);
    }

    public Readings withOrigin(Origin other) {
        return new Readings(aggregator, carrier, run, export, other);
    }

    private Readings withRun(MeterRun other) {
        return new Readings(aggregator, carrier, other, export, origin);
    }

    /** The parts that bear on each local day, in their order. */
    public static SortedMap<LocalDate, List<Readings>> byDay(List<Readings> all, ZoneId zone) {
        SortedMap<LocalDate, List<Readings>> days = new TreeMap<>();
        all.forEach(each -> each.run
                .byDay(zone)
                .forEach((day, part) ->
                        days.computeIfAbsent(day, key -> new ArrayList<>()).add(each.withRun(part))));
        return days;
    }

    /** The same readings as they arrive at a moment: those that no meter can have made yet are doubted. */
    public static List<Readings> arriving(List<Readings> all, Instant now) {
        return all.stream().flatMap(each -> each.arriving(now.plus(AHEAD))).toList();
    }

    private Stream<Readings> arriving(Instant latest) {
        int size = run.values().size();
        int known = (int) IntStream.range(0, size)
                .filter(index -> !run.knownAt(index).isAfter(latest))
                .count();
        return known == size
                ? Stream.of(this)
                : Stream.of(
                                withRun(run.between(0, known)),
                                withRun(run.between(known, size))
                                        .withOrigin(
                                                origin.doubted("it came from the future, before its time had passed")))
                        .filter(part -> part.run.values().size() > 0);
    }

    /** The part of these readings that tells of the time before a moment, if any does. */
    public Optional<Readings> before(Instant moment) {
        boolean marksEnds = run.kind() == MeterRun.Kind.REGISTER_KWH || run.timing() == MeterRun.Timing.ENDS;
        int known = (int) IntStream.range(0, run.values().size())
                .filter(index -> marksEnds
                        ? !run.at(index).isAfter(moment)
                        : run.at(index).isBefore(moment))
                .count();
        return known == 0 ? Optional.empty() : Optional.of(withRun(run.between(0, known)));
    }

    /** How many values some readings have. */
    public static long count(List<Readings> all) {
        return all.stream().mapToLong(each -> each.run.values().size()).sum();
    }

    /** Whether it says anything that a reader of journal version 1 would drop. */
    public boolean hasRemarks() {
        return export
                || aggregator.startsWith("_")
                || !origin.equals(Origin.PLAIN)
                || run.timing() != MeterRun.Timing.SPANS;
    }
}
