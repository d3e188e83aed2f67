package io.deadband.operator.internal.mqtt;

import io.deadband.events.Entry;
import io.deadband.events.internal.PackedReplans;
import io.deadband.files.text.Words;
import io.deadband.market.Slots;
import io.deadband.operation.Update;
import io.deadband.operation.internal.PlantEvent;
import io.deadband.operation.internal.PlantTimeline;
import io.deadband.site.Site;
import io.deadband.site.Unit;
import io.deadband.stored.internal.StoredTimeline;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;

/** Turns the levels and availabilities that one site's plant sends into entries for the journal. */
final class PlantReports {

    private final Availabilities availabilities = new Availabilities();
    private final StoreLevels stores = new StoreLevels();
    private final Map<String, Inbox.Level> levels = new TreeMap<>();
    private final Map<String, Double> mostKw = new TreeMap<>();

    /** Keeps what may be news until it is next asked for entries. */
    void hear(Site site, Inbox.News news) {
        levels.putAll(news.levels());
        levels.entrySet().removeIf(level -> !stores.isDue(level.getKey(), level.getValue()));
        mostKw.putAll(news.mostKw());
        mostKw.entrySet()
                .removeIf(signal -> site.converters().stream()
                        .noneMatch(unit -> unit.name().equals(signal.getKey())
                                && availabilities.mayBeNews(unit, signal.getValue())));
    }

    boolean hasNews() {
        return !levels.isEmpty() || !mostKw.isEmpty();
    }

    boolean awaitsAPlan() {
        return stores.awaitsAPlan();
    }

    /** @param stored must have every entry that was returned before */
    List<Entry.OfDay> entries(StoredTimeline stored, Site site, Instant now) {
        LocalDate today = site.dayAt(now);
        PlantTimeline timeline = stored.outages();
        Optional<StoredTimeline.InForce> inForce = stored.inForce(today)
                .filter(day -> day.slots().at(now) >= day.plan().from()
                        && day.slots().at(now) < day.slots().count());
        Slots slots = inForce.map(StoredTimeline.InForce::slots)
                .orElseGet(() -> Slots.of(today, site.timezone(), QuarterMeans.MINUTES));
        int slot = slots.at(now);
        Instant start = slots.start(slot);

        List<PlantEvent> events = new ArrayList<>();
        for (Unit unit : site.plant()) {
            unit.match(
                            converter -> Optional.ofNullable(mostKw.get(unit.name()))
                                    .flatMap(kw -> availabilities.report(converter, kw, timeline, start, now)),
                            store -> Optional.ofNullable(levels.get(unit.name()))
                                    .flatMap(level -> stores.report(
                                            store,
                                            level,
                                            start,
                                            slots.start(slot + 1),
                                            inForce.map(day -> plannedKwh(day, slot + 1)
                                                                    .getOrDefault(store.name(), 0.0)
                                                            - plannedKwh(day, slot)
                                                                    .getOrDefault(store.name(), 0.0))
                                                    .orElse(0.0))))
                    .ifPresent(events::add);
        }
        levels.clear();
        mostKw.clear();

        List<Entry.OfDay> entries = new ArrayList<>();
        if (!events.isEmpty()) {
            entries.add(new Entry.Reported(UUID.randomUUID(), site.id(), today, now, events, false));
        }
        events.stream()
                .filter(event -> event.unit() != null)
                .forEach(event -> entries.add(LinkLog.note(site, now, words(event))));
        // A schedule makes a slot's first plan itself, once it has the readings of the slot before.
        if (inForce.filter(day -> site.schedule().isEmpty() || day.plan().from() == slot)
                .filter(day -> stores.isMissedBy(start, plannedKwh(day, slot)))
                .isPresent()) {
            entries.add(PackedReplans.pack(new Entry.Updated(
                    UUID.randomUUID(), site.id(), today, new Update(slot, List.of(), null, Map.of(), null))));
        }
        return entries;
    }

    private static Map<String, Double> plannedKwh(StoredTimeline.InForce day, int slot) {
        return day.plan().stateAt(slot, day.site()).levelsKwh();
    }

    private static String words(PlantEvent event) {
        if (event.kind() == PlantEvent.Kind.BACK) {
            return "reported " + event.unit() + " back";
        }
        return "reported " + event.unit()
                + (event.maxKw() == 0 ? " out" : " held to " + Words.number(event.maxKw()) + " kW");
    }
}
