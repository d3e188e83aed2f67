package io.deadband.learning;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;

/**
 * How far each slot's stimulus lay from the mean for that time of day and kind of day. Only this part of a price can show a
 * response: what comes back every day cannot be told from the customers' habits.
 */
final class Surprise {

    /** The least part of a stimulus's mean square that has to be surprise. */
    private static final double LEAST_SHARE = 0.05;

    @FunctionalInterface
    interface Stimulus {
        double in(RatedDay day, int slot);
    }

    private final Stimulus stimulus;
    private final List<PriceEvidence> days;
    private final Map<Integer, DoubleSummaryStatistics> byTime = new HashMap<>();

    Surprise(List<PriceEvidence> days, Stimulus stimulus) {
        this.days = days;
        this.stimulus = stimulus;
        days.forEach(day -> day.compared()
                .forEach(slot -> byTime.computeIfAbsent(time(day, slot), key -> new DoubleSummaryStatistics())
                        .accept(stimulus.in(day.day(), slot))));
    }

    /** Whether prices on one side varied enough from day to day to learn from. */
    static boolean isEnough(Side side, List<PriceEvidence> days) {
        var surprise = new Surprise(days, (day, slot) -> day.stimulus(side, slot));
        return surprise.squares(surprise::at)
                > LEAST_SHARE * surprise.squares((day, slot) -> day.day().stimulus(side, slot));
    }

    /** In a slot that has a deviation. */
    double at(PriceEvidence day, int slot) {
        return stimulus.in(day.day(), slot)
                - requireNonNull(byTime.get(time(day, slot))).getAverage();
    }

    private double squares(ToDoubleBiFunction<PriceEvidence, Integer> value) {
        return days.stream()
                .flatMapToDouble(day -> day.compared().mapToDouble(slot -> value.applyAsDouble(day, slot)))
                .map(own -> own * own)
                .sum();
    }

    private static int time(PriceEvidence day, int slot) {
        PricedDay readings = day.day().readings();
        return 2 * readings.clockSlot(slot) + (readings.isWeekend() ? 1 : 0);
    }
}
