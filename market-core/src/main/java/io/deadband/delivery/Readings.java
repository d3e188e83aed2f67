package io.deadband.delivery;

import io.deadband.market.Carrier;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** A run of the meter of one aggregator's carrier. */
public record Readings(String aggregator, Carrier carrier, MeterRun run) {
    /** The parts that bear on each local day, in their order. */
    public static SortedMap<LocalDate, List<Readings>> byDay(List<Readings> all, ZoneId zone) {
        SortedMap<LocalDate, List<Readings>> days = new TreeMap<>();
        all.forEach(each -> each.run
                .byDay(zone)
                .forEach((day, part) -> days.computeIfAbsent(day, key -> new ArrayList<>())
                        .add(new Readings(each.aggregator, each.carrier, part))));
        return days;
    }
}
