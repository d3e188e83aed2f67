package io.deadband.delivery;

import io.deadband.learning.PartialSeries;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One meter's day where no bill is made of it, after the checks that a bill's readings pass.
 *
 * @param kw the mean of each slot that has sound readings all through, by slot. Export counts as no load
 * @param held in words, the times whose readings failed a check
 */
public record CheckedLoad(SortedMap<Integer, Double> kw, List<String> held) {

    /** The sound slots among so many. */
    public PartialSeries over(Slots slots) {
        return PartialSeries.tabulate(slots.count(), slot -> kw.getOrDefault(slot, Double.NaN));
    }

    /** Takes the readings in the order in which they came. */
    public static CheckedLoad of(List<Readings> readings, Slots slots, Usual usual) {
        var log = new MeterLog(slots);
        readings.forEach(each -> log.add(each.run(), each.origin()));
        var day = new MeterDay(log, slots);
        Checks.ofLoad(day, usual, false);
        Series read = Flow.of(day, new double[day.length()]).inKw();
        SortedMap<Integer, Double> kw = new TreeMap<>();
        IntStream.range(0, slots.count())
                .filter(slot -> day.flawOf(slot).isEmpty())
                .forEach(slot -> kw.put(slot, read.get(slot)));
        return new CheckedLoad(
                kw,
                day.lacks().stream()
                        .filter(lack -> lack.flaw().cause().isHeld())
                        .map(MeterDay.Lack::words)
                        .toList());
    }
}
