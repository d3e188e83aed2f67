package io.deadband.learning;

import io.deadband.market.Hourly;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The range that holds 80% of loads, from the quantiles of recent errors at that part of the day. Each end widens after a day on
 * which too many loads passed it, and narrows after one with too few (adaptive conformal inference). Events have ends of their own,
 * since a response adds to the error.
 */
final class Band {

    private static final double TAIL = 0.1;
    private static final double ADAPTATION = 0.03;
    private static final int DAYS = 60;
    private static final int HOURS_ALIKE = 6;

    /** Until there are errors to go by, the band is this part of the load wide on each side. */
    private static final double FIRST_WIDTH = 0.25;

    /** An error is measured against the expected load plus this part of the day's mean, so that a load near zero has a band. */
    private static final double FLOOR = 0.1;

    /** One end of the band, with the part of the errors that it leaves beyond it in events and in other slots. */
    private static final class End {
        private final int sign;
        private double eventTail = TAIL;
        private double usualTail = TAIL;

        End(int sign) {
            this.sign = sign;
        }

        /** @param errors by part of the day */
        PartialSeries kw(RatedDay day, PartialSeries expectedKw, List<double[]> errors) {
            double[] inEvents =
                    errors.stream().mapToDouble(own -> width(own, eventTail)).toArray();
            double[] otherwise =
                    errors.stream().mapToDouble(own -> width(own, usualTail)).toArray();
            PartialSeries scaleKw = scaleKw(expectedKw);
            return PartialSeries.tabulate(expectedKw.size(), slot -> {
                double width = (day.isEvent(slot) ? inEvents : otherwise)
                        [day.readings().slots().hour(slot) / HOURS_ALIKE];
                return Math.max(0, expectedKw.get(slot) + sign * width * scaleKw.get(slot));
            });
        }

        void learn(Prediction day, PartialSeries endKw) {
            IntPredicate passed = slot -> sign * (day.loadKw().get(slot) - endKw.get(slot)) > 0;
            eventTail = adapted(eventTail, day.scored().filter(day.day()::isEvent), passed);
            usualTail =
                    adapted(usualTail, day.scored().filter(slot -> !day.day().isEvent(slot)), passed);
        }

        private double width(double[] errors, double tail) {
            return errors.length == 0
                    ? FIRST_WIDTH
                    : Math.max(0, sign * Quantiles.of(errors, sign > 0 ? 1 - tail : tail));
        }

        private static double adapted(double tail, IntStream slots, IntPredicate passed) {
            double share =
                    slots.map(slot -> passed.test(slot) ? 1 : 0).average().orElse(TAIL);
            return Math.max(0.01, Math.min(0.3, tail + ADAPTATION * (TAIL - share)));
        }
    }

    private final Deque<Prediction> recent = new ArrayDeque<>();
    private final End low = new End(-1);
    private final End high = new End(1);

    Prediction around(RatedDay day, PartialSeries baselineKw, PartialSeries expectedKw) {
        List<double[]> errors = IntStream.range(0, Hourly.HOURS / HOURS_ALIKE)
                .mapToObj(this::errors)
                .toList();
        return new Prediction(
                day, baselineKw, expectedKw, low.kw(day, expectedKw, errors), high.kw(day, expectedKw, errors));
    }

    /** From a day that has loads. */
    void learn(Prediction day) {
        low.learn(day, day.lowKw());
        high.learn(day, day.highKw());
        recent.addLast(day);
        if (recent.size() > DAYS) {
            recent.removeFirst();
        }
    }

    private double[] errors(int part) {
        return recent.stream()
                .flatMapToDouble(day -> {
                    PartialSeries scaleKw = scaleKw(day.expectedKw());
                    return day.scored()
                            .filter(slot -> day.slots().hour(slot) / HOURS_ALIKE == part)
                            .mapToDouble(slot ->
                                    (day.loadKw().get(slot) - day.expectedKw().get(slot)) / scaleKw.get(slot));
                })
                .filter(Double::isFinite)
                .toArray();
    }

    private static PartialSeries scaleKw(PartialSeries expectedKw) {
        double floorKw = FLOOR * expectedKw.present().average().orElse(0);
        return expectedKw.map(kw -> kw + floorKw);
    }
}
