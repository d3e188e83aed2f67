package io.deadband.operator.internal.mqtt;

import io.deadband.operation.Outage;
import io.deadband.operation.internal.Downtime;
import io.deadband.operation.internal.PlantEvent;
import io.deadband.operation.internal.PlantTimeline;
import io.deadband.site.Converter;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Decides when a converter's availability is news. Less than the timeline has is always a trip. More is a return only when the
 * signal has changed, so that a repeated "available" undoes no trip that a person has reported. Outages that have an end
 * were planned by a person, and are not looked at.
 */
final class Availabilities {

    /** A limit that moves by less than this part of the rating has not changed. */
    private static final double TOLERANCE = 0.02;

    private final Map<String, Double> lastKw = new HashMap<>();

    /** Whether a signal can be news at all. A unit that stays whole needs no look at the timeline. */
    boolean mayBeNews(Converter unit, double signalKw) {
        return limitKw(unit, signalKw) < unit.maxKw() || !Objects.equals(lastKw.get(unit.name()), unit.maxKw());
    }

    /**
     * What the timeline must be told.
     *
     * @param slotStart of the present slot, which a trip or a return counts from
     */
    Optional<PlantEvent> report(
            Converter unit, double signalKw, PlantTimeline timeline, Instant slotStart, Instant now) {
        double kw = limitKw(unit, signalKw);
        Double last = lastKw.get(unit.name());
        boolean changed = last == null || differ(unit, last, kw);
        if (changed) {
            lastKw.put(unit.name(), kw);
        }
        List<Downtime> open = timeline.downtimesAfter(now).stream()
                .filter(known -> known.unit().equals(unit.name()) && known.until() == null && known.covers(now))
                .toList();
        double knownKw = open.stream().mapToDouble(Downtime::maxKw).reduce(unit.maxKw(), Math::min);
        if (!differ(unit, knownKw, kw) || (kw > knownKw && !changed)) {
            return Optional.empty();
        }
        Instant from =
                open.stream().map(Downtime::from).reduce(slotStart, (one, other) -> one.isAfter(other) ? one : other);
        return Optional.of(
                kw < unit.maxKw()
                        ? PlantEvent.out(unit.name(), from, new Outage(kw, null), false)
                        : PlantEvent.back(unit.name(), from, false));
    }

    private static double limitKw(Converter unit, double signalKw) {
        if (signalKw < TOLERANCE * unit.maxKw()) {
            return 0;
        }
        return signalKw > (1 - TOLERANCE) * unit.maxKw() ? unit.maxKw() : signalKw;
    }

    private static boolean differ(Converter unit, double oneKw, double otherKw) {
        return Math.abs(oneKw - otherKw) >= TOLERANCE * unit.maxKw();
    }
}
