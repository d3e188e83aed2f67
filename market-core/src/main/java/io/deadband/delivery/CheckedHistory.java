package io.deadband.delivery;

import io.deadband.learning.PartialSeries;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Many days of a load that has no baseline. Each day is checked against the days around it. */
public final class CheckedHistory {

    /** The load that is expected is the median of the same weekday, so many weeks before and after. */
    private static final int WEEKS = 3;

    /** No reading is doubted for a size that a quarter of those weeks' days reach. */
    private static final double HIGH = 0.75;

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
        return PartialSeries.tabulate(
                day.count(), slot -> load == null ? Double.NaN : load.kw().getOrDefault(slot, Double.NaN));
    }

    /** In words, the times whose readings failed a check. */
    public List<String> held() {
        return checked.entrySet().stream()
                .flatMap(day -> day.getValue().held().stream().map(words -> "on " + day.getKey() + " " + words))
                .toList();
    }

    private Usual usual(LocalDate day) {
        Map<LocalDate, CheckedLoad> around = alone.subMap(day.minusWeeks(WEEKS), true, day.plusWeeks(WEEKS), true);
        List<CheckedLoad> alike = around.entrySet().stream()
                .filter(other -> other.getKey().getDayOfWeek() == day.getDayOfWeek())
                .map(Map.Entry::getValue)
                .toList();
        return new Usual(
                Series.tabulate(
                        slots(day).count(),
                        slot -> quantile(
                                alike.stream()
                                        .flatMap(load ->
                                                Stream.ofNullable(load.kw().get(slot))),
                                0.5)),
                quantile(
                        around.values().stream()
                                .flatMap(load -> load.kw().values().stream().max(Double::compare).stream()),
                        HIGH),
                true);
    }

    private static double quantile(Stream<Double> values, double part) {
        List<Double> sorted = values.sorted().toList();
        return sorted.isEmpty() ? 0 : sorted.get((int) (part * sorted.size()));
    }

    private Slots slots(LocalDate day) {
        return Slots.of(day, zone, slotMinutes);
    }
}
