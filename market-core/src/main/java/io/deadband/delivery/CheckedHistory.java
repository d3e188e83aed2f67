package io.deadband.delivery;

import io.deadband.delivery.internal.UsualLoad;
import io.deadband.learning.PartialSeries;
import io.deadband.market.Slots;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;

/** Many days of a load that has no baseline. Each day is checked against the days around it. */
public final class CheckedHistory {

    private final ZoneId zone;
    private final int slotMinutes;
    private final NavigableMap<LocalDate, CheckedLoad> alone = new TreeMap<>();
    private final SortedMap<LocalDate, CheckedLoad> checked = new TreeMap<>();

    public CheckedHistory(List<Readings> readings, ZoneId zone, int slotMinutes) {
        this.zone = zone;
        this.slotMinutes = slotMinutes;
        SortedMap<LocalDate, List<Readings>> days = Readings.byDay(readings, zone);
        days.forEach((day, own) -> alone.put(day, CheckedLoad.of(own, slots(day), Usual.unknown(slots(day), 0))));
        days.forEach((day, own) -> checked.put(day, CheckedLoad.of(own, slots(day), usual(day))));
    }

    /** The sound slots of a day. */
    public PartialSeries kw(Slots day) {
        CheckedLoad load = checked.get(day.date());
        return load == null ? PartialSeries.missing(day.count()) : load.over(day);
    }

    /** In words, the times whose readings failed a check. */
    public List<String> held() {
        return checked.entrySet().stream()
                .flatMap(day -> day.getValue().held().stream().map(words -> "on " + day.getKey() + " " + words))
                .toList();
    }

    private Usual usual(LocalDate day) {
        return UsualLoad.of(
                slots(day), alone.subMap(day.minusWeeks(UsualLoad.WEEKS), true, day.plusWeeks(UsualLoad.WEEKS), true));
    }

    private Slots slots(LocalDate day) {
        return Slots.of(day, zone, slotMinutes);
    }
}
