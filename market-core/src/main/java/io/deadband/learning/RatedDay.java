package io.deadband.learning;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A day with the price that its customers were used to.
 *
 * @param usualPrice the median price of this day and those of the three months before
 */
public record RatedDay(PricedDay readings, double usualPrice) {

    private static final int USUAL_DAYS = 90;

    /** Those of some days, in order, that have any price. */
    static List<RatedDay> of(List<PricedDay> days) {
        List<RatedDay> rated = new ArrayList<>();
        Deque<PricedDay> recent = new ArrayDeque<>();
        for (PricedDay day : days) {
            if (!day.price().isEmpty()) {
                recent.addLast(day);
                recent.removeIf(past -> past.date().isBefore(day.date().minusDays(USUAL_DAYS)));
                double[] prices = recent.stream()
                        .flatMapToDouble(past -> past.price().present())
                        .toArray();
                rated.add(new RatedDay(day, Quantiles.among(prices, 0.5)));
            }
        }
        return rated;
    }

    public LocalDate date() {
        return readings.date();
    }

    public double stimulus(Side side, int slot) {
        return side.stimulus(readings.price().get(slot), usualPrice);
    }

    /** Whether a slot's price is other than the usual one. */
    public boolean isEvent(int slot) {
        return stimulus(Side.ABOVE, slot) > 0 || stimulus(Side.BELOW, slot) > 0;
    }

    /** Those above zero, in slots that were read. */
    DoubleStream stimuli(Side side) {
        return IntStream.range(0, readings.slots().count())
                .filter(readings::isRead)
                .mapToDouble(slot -> stimulus(side, slot))
                .filter(stimulus -> stimulus > 0);
    }
}
