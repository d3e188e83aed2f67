package io.deadband.operation.internal;

import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.site.Converter;
import io.deadband.site.Forecast;
import io.deadband.site.PlantState;
import io.deadband.site.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What a site's reports say of its plant: when each unit is out, and how it was measured. */
public final class PlantTimeline {
    public static final PlantTimeline EMPTY = new PlantTimeline(List.of());

    private final List<PlantEvent> events;
    private final List<Downtime> downtimes = new ArrayList<>();
    private final Set<String> reported = new HashSet<>();
    private final List<PlantEvent> states = new ArrayList<>();

    /** Takes the reports in the order in which they came. */
    public PlantTimeline(List<PlantEvent> events) {
        this.events = List.copyOf(events);
        events.forEach(this::add);
    }

    private void add(PlantEvent event) {
        String unit = event.unit();
        if (unit == null) {
            states.add(event);
            return;
        }
        reported.add(unit);
        PlantEvent.Kind kind = event.kind();
        boolean replaced = downtimes.removeIf(
                known -> known.unit().equals(unit) && known.from().equals(event.from()));
        Instant until = event.until();
        List<Downtime> resumed = kind != PlantEvent.Kind.TRIP || until == null
                ? List.of()
                : downtimes.stream()
                        .filter(known -> known.unit().equals(unit)
                                && known.covers(event.from())
                                && known.lastsPast(until)
                                && known.maxKw() != event.maxKw())
                        .map(known -> new Downtime(unit, until, known.until(), known.maxKw()))
                        .toList();
        downtimes.addAll(resumed);
        if (kind == PlantEvent.Kind.TRIP
                || kind == PlantEvent.Kind.BACK
                || (kind == PlantEvent.Kind.ANNOUNCED_BACK && !replaced)) {
            downtimes.replaceAll(known -> known.unit().equals(unit) && known.covers(event.from())
                    ? new Downtime(unit, known.from(), event.from(), known.maxKw())
                    : known);
        }
        if (kind == PlantEvent.Kind.TRIP || kind == PlantEvent.Kind.ANNOUNCED_OUT) {
            downtimes.add(new Downtime(unit, event.from(), event.until(), event.maxKw()));
        }
    }

    /** The same after some more reports. */
    public PlantTimeline with(List<PlantEvent> more) {
        return more.isEmpty()
                ? this
                : new PlantTimeline(
                        Stream.concat(events.stream(), more.stream()).toList());
    }

    /** Those that have not ended by a moment, by their start. */
    public List<Downtime> downtimesAfter(Instant moment) {
        return downtimes.stream()
                .filter(known -> known.lastsPast(moment))
                .sorted(Comparator.comparing(Downtime::from))
                .toList();
    }

    /** Whether no unit has ever been reported out or back. */
    public boolean isEmpty() {
        return reported.isEmpty();
    }

    /** Whether a unit has ever been reported out or back. */
    public boolean knows(String unit) {
        return reported.contains(unit);
    }

    /** A forecast and its days ahead, with each unit held to what it can give. */
    public Forecast limiting(Forecast day, Site site) {
        Forecast limited = day;
        for (Converter unit : site.converters()) {
            Series forecastKw = day.maxKw(unit);
            Series kw = Series.tabulate(
                    forecastKw.size(), slot -> Math.min(forecastKw.get(slot), mostKw(unit.name(), day.slots(), slot)));
            limited = kw.equals(forecastKw)
                    ? limited
                    : limited.withPlant(limited.plant().withMaxKw(unit.name(), kw));
        }
        return limited.withAhead(
                day.ahead().stream().map(later -> limiting(later, site)).toList());
    }

    /** What a unit can give in a slot, which is infinite if it is not out. */
    public double mostKw(String unit, Slots slots, int slot) {
        return downtimes.stream()
                .filter(known -> known.unit().equals(unit) && known.touches(slots, slot))
                .mapToDouble(Downtime::maxKw)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** A state with all that was measured from one moment up to and including another. */
    public PlantState measured(PlantState assumed, Instant from, Instant to) {
        return states.stream()
                .filter(event -> !event.from().isBefore(from) && !event.from().isAfter(to))
                .sorted(Comparator.comparing(PlantEvent::from))
                .map(PlantEvent::state)
                .reduce(assumed, PlantState::updatedBy);
    }
}
