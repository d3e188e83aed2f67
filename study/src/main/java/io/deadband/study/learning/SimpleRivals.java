package io.deadband.study.learning;

import io.deadband.learning.Prediction;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The simple ways to predict a history that the estimator should beat. Each predicts a day from earlier ones only. */
final class SimpleRivals {

    private static final int LIKE_DAYS = 10;

    /** How far back like days are looked for, as in CAISO's rule. */
    private static final int SEARCHED_DAYS = 45;

    private final NavigableMap<LocalDate, Prediction> days = new TreeMap<>();

    SimpleRivals(List<Prediction> all) {
        all.forEach(day -> days.put(day.day().date(), day));
    }

    /** The baseline, changed in proportion to the price's distance from the usual one. */
    LoadModel linear() {
        return regression((price, usual) -> price - usual, ratio -> ratio - 1, change -> Math.max(0, 1 + change));
    }

    /** The baseline times a power of the price over the usual one. It has no answer to a price at or below zero. */
    LoadModel elasticity() {
        return regression((price, usual) -> usual > 0 ? Math.log(price / usual) : Double.NaN, Math::log, Math::exp);
    }

    /** The mean of that time on the last ten like days that had the usual price then. */
    LoadModel likeDays() {
        return (day, slot) -> {
            LocalDate date = day.day().date();
            return days.subMap(date.minusDays(SEARCHED_DAYS), true, date, false).descendingMap().values().stream()
                    .filter(past -> past.day().readings().isWeekend()
                            == day.day().readings().isWeekend())
                    .flatMapToDouble(past -> sameTime(past, day, slot)
                            .filter(own -> !past.day().isEvent(own))
                            .mapToDouble(past.loadKw()::get))
                    .limit(LIKE_DAYS)
                    .average()
                    .orElse(Double.NaN);
        };
    }

    LoadModel weekBefore() {
        return (day, slot) -> Stream.ofNullable(days.get(day.day().date().minusWeeks(1)))
                .flatMapToDouble(past -> sameTime(past, day, slot).mapToDouble(past.loadKw()::get))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** The slot of a past day at the same time by the clock, if that was read. The clocks move it by an hour at most. */
    private static IntStream sameTime(Prediction past, Prediction day, int slot) {
        int time = day.day().readings().clockSlot(slot);
        int moved = past.slots().count() - past.day().readings().clockSlots();
        return IntStream.of(time, time + moved)
                .filter(own -> own >= 0 && own < past.slots().count())
                .filter(own -> past.day().readings().clockSlot(own) == time
                        && past.day().readings().isRead(own))
                .limit(1);
    }

    /** Least squares through the origin, of a function of the load over the baseline on one of the price and the usual price. */
    private LoadModel regression(
            DoubleBinaryOperator ofPrice, DoubleUnaryOperator ofRatio, DoubleUnaryOperator toRatio) {
        ToDoubleBiFunction<Prediction, Integer> regressor = (day, slot) -> ofPrice.applyAsDouble(
                day.day().readings().price().get(slot), day.day().usualPrice());
        var fit = new SimpleRegression(false);
        Map<LocalDate, Double> slopes = new HashMap<>();
        days.forEach((date, day) -> {
            slopes.put(date, Double.isFinite(fit.getSlope()) ? fit.getSlope() : 0);
            day.scored().forEach(slot -> {
                double x = regressor.applyAsDouble(day, slot);
                double y = ofRatio.applyAsDouble(
                        day.loadKw().get(slot) / day.baselineKw().get(slot));
                if (Double.isFinite(x) && Double.isFinite(y)) {
                    fit.addData(x, y);
                }
            });
        });
        return (day, slot) -> {
            double x = regressor.applyAsDouble(day, slot);
            return Double.isFinite(x)
                    ? day.baselineKw().get(slot)
                            * toRatio.applyAsDouble(
                                    slopes.getOrDefault(day.day().date(), 0.0) * x)
                    : Double.NaN;
        };
    }
}
