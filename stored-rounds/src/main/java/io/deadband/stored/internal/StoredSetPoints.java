package io.deadband.stored.internal;

import io.deadband.events.internal.SetPoints;
import io.deadband.market.Slots;
import io.deadband.operation.internal.PlantTimeline;
import io.deadband.plant.Dispatch;
import io.deadband.site.Site;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Handle;

/** Reads a site's set points from its plans in force. */
public final class StoredSetPoints {
    private StoredSetPoints() {}

    /** None if the present slot has no plan. */
    public static Optional<SetPoints> at(Handle sql, Site site, Instant moment) {
        var stored = new StoredTimeline(sql, site.id());
        PlantTimeline timeline = stored.outages();
        LocalDate today = site.dayAt(moment);
        return stored.inForce(today)
                .filter(day -> day.slots().at(moment) >= 0
                        && day.slots().at(moment) < day.slots().count())
                .map(day -> {
                    int slot = day.slots().at(moment);
                    return new SetPoints(
                            site.id(),
                            moment.atZone(site.timezone()).toOffsetDateTime(),
                            slot(day, stored.versionOf(day), slot, timeline),
                            slot + 1 < day.slots().count()
                                    ? slot(day, stored.versionOf(day), slot + 1, timeline)
                                    : stored.inForce(today.plusDays(1))
                                            .map(tomorrow -> slot(tomorrow, stored.versionOf(tomorrow), 0, timeline))
                                            .orElse(null));
                });
    }

    /** The present slot and the later ones of its day. None if it has no plan. */
    public static List<SetPoints.Slot> restOfDay(Handle sql, Site site, Instant moment) {
        var stored = new StoredTimeline(sql, site.id());
        PlantTimeline timeline = stored.outages();
        return stored.inForce(site.dayAt(moment))
                .filter(day -> day.slots().at(moment) >= 0)
                .map(day -> {
                    int version = stored.versionOf(day);
                    return IntStream.range(day.slots().at(moment), day.slots().count())
                            .mapToObj(slot -> slot(day, version, slot, timeline))
                            .toList();
                })
                .orElse(List.of());
    }

    /** A unit is held to its outage at once, in the moment before it is planned again. */
    private static SetPoints.Slot slot(StoredTimeline.InForce day, int version, int slot, PlantTimeline timeline) {
        Dispatch plan = day.plan().operation().dispatch();
        Slots slots = day.slots();
        Map<String, Double> kw = new LinkedHashMap<>();
        Map<String, Boolean> on = new LinkedHashMap<>();
        plan.units().forEach((name, unit) -> {
            double mostKw = timeline.mostKw(name, slots, slot);
            kw.put(
                    name,
                    toTheWatt(Math.max(
                            -mostKw,
                            Math.min(
                                    mostKw,
                                    unit.match(
                                            running -> running.outputKw().get(slot),
                                            storing -> storing.dischargeKw().get(slot)
                                                    - storing.chargeKw().get(slot))))));
            if (unit instanceof Dispatch.Running running && running.on() != null) {
                on.put(name, running.on().get(slot) && mostKw > 0);
            }
        });
        return new SetPoints.Slot(
                slots.starts().get(slot),
                slots.start(slot + 1).atZone(day.site().timezone()).toOffsetDateTime(),
                day.settled().clearing(),
                version,
                kw,
                on,
                toTheWatt(plan.gridKw().get(slot) - plan.exportKw().get(slot)));
    }

    private static double toTheWatt(double kw) {
        return Math.rint(1000 * kw) / 1000 + 0.0;
    }
}
