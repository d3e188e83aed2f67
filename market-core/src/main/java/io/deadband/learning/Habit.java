package io.deadband.learning;

import io.deadband.market.Hourly;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a quantity usually is at each time of day, as a fading mean for working days and for weekends, and how the last week
 * departed from that. Its rows go by the local clock, so every day has the same slots.
 */
final class Habit {

    /** How many rows {@link #history} gives. */
    static final int HISTORY = 11;

    /** How many rows {@link #sinceMidnight} gives. */
    static final int SINCE_MIDNIGHT = 5;

    /** How many rows {@link #present} gives. */
    static final int PRESENT = 3;

    private static final double KEEP = 0.9;
    private static final int WEEK = 7;

    /** A departure counts for at most this many usual ones, so that an outage does not spoil the weeks after it. */
    private static final double WILD = 4;

    /** A departure this small is never wild, however regular the days before were. */
    private static final double LEAST_WILD = 0.2;

    /** A fading mean for each slot. */
    private static final class Means {
        final double[] means;
        final double[] weights;

        Means(int slots) {
            means = new double[slots];
            weights = new double[slots];
        }

        void add(int slot, double value) {
            weights[slot] = KEEP * weights[slot] + 1;
            means[slot] += (value - means[slot]) / weights[slot];
        }

        double or(int slot, double otherwise) {
            return weights[slot] > 0 ? means[slot] : otherwise;
        }
    }

    private final int slots;
    private final Means working;
    private final Means weekend;
    private final Means anyDay;
    private final NavigableMap<LocalDate, double[]> departures = new TreeMap<>();

    /** The mean square of a day's departures, in its one slot. */
    private final Means squares = new Means(1);

    Habit(int slots) {
        this.slots = slots;
        working = new Means(slots);
        weekend = new Means(slots);
        anyDay = new Means(slots);
    }

    /** A slot that was never seen takes the mean of the others, and with nothing seen all are NaN. */
    double[] usual(PricedDay day) {
        double level = IntStream.range(0, slots)
                .filter(slot -> anyDay.weights[slot] > 0)
                .mapToDouble(slot -> anyDay.means[slot])
                .average()
                .orElse(Double.NaN);
        return row(slot -> like(day).or(slot, anyDay.or(slot, level)));
    }

    /** How far values lie from the usual ones, within bounds; NaN for one that is missing, or is the first at its time. */
    double[] departure(PricedDay day, double[] values) {
        return departure(usual(day), values);
    }

    private double[] departure(double[] usual, double[] values) {
        double most = wild();
        return row(slot ->
                anyDay.weights[slot] == 0 ? Double.NaN : Math.max(-most, Math.min(most, values[slot] - usual[slot])));
    }

    /** The same, with NaN for one that is out of bounds. */
    double[] ordinaryDeparture(double[] usual, double[] values) {
        double[] departure = departure(usual, values);
        return row(slot -> Math.abs(departure[slot]) < wild() ? departure[slot] : Double.NaN);
    }

    void learn(PricedDay day, double[] values) {
        double[] usual = usual(day);
        double[] departure = departure(day, values);
        for (int slot = 0; slot < slots; slot++) {
            if (!Double.isNaN(values[slot])) {
                double value = like(day).weights[slot] == 0 ? values[slot] : usual[slot] + departure[slot];
                like(day).add(slot, value);
                anyDay.add(slot, value);
            }
        }
        Arrays.stream(departure)
                .filter(value -> !Double.isNaN(value))
                .map(value -> value * value)
                .average()
                .ifPresent(square -> squares.add(0, square));
        departures.put(day.date(), known(departure));
        departures.headMap(day.date().minusDays(WEEK)).clear();
    }

    /**
     * The latest departures that are known.
     *
     * @param latest of each time of day, when it last came
     * @param end the slot after the newest of those
     * @param dayBefore of the whole day before the newest
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Recent(double[] latest, int end, double[] dayBefore) {}

    /** As the midnight before a day knows them. */
    Recent atMidnight(PricedDay day) {
        return new Recent(before(day, 1), slots, before(day, 2));
    }

    /** As they are known during a day, from its values so far. */
    Recent during(PricedDay today, double[] values) {
        double[] soFar = departure(today, values);
        double[] lastDay = departures.isEmpty()
                ? new double[slots]
                : departures.lastEntry().getValue();
        int end = IntStream.range(0, slots)
                        .filter(slot -> !Double.isNaN(soFar[slot]))
                        .max()
                        .orElse(slots - 1)
                + 1;
        return new Recent(row(slot -> Double.isNaN(soFar[slot]) ? lastDay[slot] : soFar[slot]), end, lastDay);
    }

    /** What earlier days say of how a day will depart from the usual: rows of regressors. */
    List<double[]> history(PricedDay day) {
        return history(day, atMidnight(day));
    }

    List<double[]> history(PricedDay day, Recent recent) {
        double[] yesterday = recent.latest();
        double yesterdayMean = mean(yesterday, Hourly.HOURS);
        double dayBeforeMean = mean(recent.dayBefore(), Hourly.HOURS);
        double lastHour = mean(yesterday, 1, recent.end());
        double lastEvening = mean(yesterday, 4, recent.end());
        double[] usual = usual(day);
        // Weekends are few, so their own mean lags behind the season.
        double[] lag = known(row(slot -> anyDay.or(slot, usual[slot]) - usual[slot]));
        double[] none = new double[slots];
        return List.of(
                yesterday,
                recent.dayBefore(),
                before(day, WEEK),
                smoothed(yesterday, 3),
                row(slot -> yesterdayMean),
                row(slot -> dayBeforeMean),
                row(slot -> lastHour * Math.exp(-hour(slot) / 3)),
                row(slot -> lastEvening * Math.exp(-hour(slot) / 12)),
                day.isWeekend() ? none : lag,
                day.isWeekend() ? lag : none,
                day.isWeekend() ? smoothed(lag, 3) : none);
    }

    /**
     * More rows, for a forecast that is made during the day before. The latest hours then tell of the whole day's level, and times
     * of day that have come since midnight are a day fresher than the others.
     */
    List<double[]> sinceMidnight(Recent recent) {
        double lastHour = mean(recent.latest(), 1, recent.end());
        double lastHours = mean(recent.latest(), 4, recent.end());
        double lastDay = mean(recent.latest(), Hourly.HOURS);
        return List.of(
                row(slot -> lastHour),
                row(slot -> lastHours),
                row(slot -> slot < recent.end() ? recent.latest()[slot] : 0),
                row(slot -> slot < recent.end() ? lastHours : 0),
                row(slot -> slot < recent.end() ? lastDay : 0));
    }

    /** The same from the day's own values, for a quantity that is known on the day. */
    List<double[]> present(PricedDay day, double[] values) {
        double[] departure = known(departure(day, values));
        double mean = mean(departure, Hourly.HOURS);
        return List.of(departure, smoothed(departure, 1.5), row(slot -> mean));
    }

    private double wild() {
        return Math.max(LEAST_WILD, WILD * Math.sqrt(squares.or(0, 1)));
    }

    private Means like(PricedDay day) {
        return day.isWeekend() ? weekend : working;
    }

    private double[] before(PricedDay day, int days) {
        return departures.getOrDefault(day.date().minusDays(days), new double[slots]);
    }

    /** Over the last hours of a day. */
    private double mean(double[] values, int hours) {
        return mean(values, hours, slots);
    }

    /** Over the hours before a slot, going back past midnight to the day's end. */
    private double mean(double[] values, int hours, int end) {
        int count = slots * hours / Hourly.HOURS;
        return IntStream.range(end - count, end)
                        .mapToDouble(slot -> values[Math.floorMod(slot, slots)])
                        .sum()
                / count;
    }

    /** The mean of the values within some hours either side. */
    private double[] smoothed(double[] values, double hours) {
        int reach = (int) (slots * hours / Hourly.HOURS);
        double[] running = new double[slots + 1];
        for (int slot = 0; slot < slots; slot++) {
            running[slot + 1] = running[slot] + values[slot];
        }
        return row(slot -> {
            int from = Math.max(0, slot - reach);
            int to = Math.min(slots, slot + reach + 1);
            return (running[to] - running[from]) / (to - from);
        });
    }

    private double hour(int slot) {
        return slot * Hourly.HOURS / (double) slots;
    }

    private double[] known(double[] values) {
        return row(slot -> Double.isNaN(values[slot]) ? 0 : values[slot]);
    }

    private double[] row(IntToDoubleFunction value) {
        double[] row = new double[slots];
        Arrays.setAll(row, value);
        return row;
    }
}
