package io.deadband.delivery;

import io.deadband.market.Slots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Tells which minutes each reading stands for. It looks at all of a meter's readings of the day together, so it does not
 * matter which of them came in one file or message.
 */
final class Stretches {

    /** So many rows, from the day's start or to its end, may have a longer step than the rest. */
    private static final int ROWS_WITH_A_STEP = 3;

    /** Times that are nowhere closer than this are put right if a clock has drifted. */
    private static final int SPARSE_MINUTES = 8;

    private Stretches() {}

    /** In the order in which the readings came. */
    static List<Stretch> of(MeterLog log, Slots slots) {
        List<Stretch> stretches = ofIntervals(log.intervals(), slots);
        List<Reading> register = log.register();
        for (int i = 1; i < register.size(); i++) {
            stretches.add(new Stretch(
                    readAt(register, i - 1, slots), readAt(register, i, slots), register.get(i - 1), register.get(i)));
        }
        stretches.sort(Comparator.comparingInt(Stretch::order));
        return stretches;
    }

    /** A register that is read a little before or after a slot's edge counts as read on it, which loses no kWh. */
    private static int readAt(List<Reading> register, int index, Slots slots) {
        int at = register.get(index).at();
        boolean alone = (index == 0 || at - register.get(index - 1).at() > 2 * MeterRun.DRIFT_MINUTES)
                && (index == register.size() - 1 || register.get(index + 1).at() - at > 2 * MeterRun.DRIFT_MINUTES);
        return alone ? nearest(at, slots.minutes(), MeterRun.DRIFT_MINUTES) : at;
    }

    private static int nearest(int minute, int step, int within) {
        int edge = step * Math.floorDiv(minute + step / 2, step);
        return Math.abs(edge - minute) <= within ? edge : minute;
    }

    private static List<Stretch> ofIntervals(List<Reading> readings, Slots slots) {
        int[] written = readings.stream().mapToInt(Reading::at).toArray();
        boolean sparse = IntStream.range(1, written.length)
                .map(i -> written[i] - written[i - 1])
                .allMatch(gap -> gap == 0 || gap >= SPARSE_MINUTES);
        IntUnaryOperator meant = at -> sparse ? nearest(at, 5, MeterRun.DRIFT_MINUTES) : at;
        int dayMinutes = slots.count() * slots.minutes();
        var edges = new BitSet();
        edges.set(0);
        edges.set(dayMinutes);
        for (Reading reading : readings) {
            int at = reading.hasLength() ? reading.at() : meant.applyAsInt(reading.at());
            edges.set(Math.max(0, Math.min(dayMinutes, at)));
            edges.set(Math.max(0, Math.min(dayMinutes, at + Math.max(0, reading.minutes()))));
        }
        IntUnaryOperator stepAt = steps(edges.stream().toArray(), slots);
        List<Stretch> stretches = new ArrayList<>();
        for (Reading reading : readings) {
            int at = meant.applyAsInt(reading.at());
            stretches.add(
                    switch (reading.minutes()) {
                        case Reading.FROM -> new Stretch(at, at + stepAt.applyAsInt(at), null, reading);
                        case Reading.UNTIL -> new Stretch(at - stepAt.applyAsInt(at - 1), at, null, reading);
                        default -> new Stretch(reading.at(), reading.at() + reading.minutes(), null, reading);
                    });
        }
        return stretches;
    }

    /**
     * The meter's step at each minute: the longest that all its times fit, so that a missing row never lengthens its
     * neighbour. A meter that was set to another step during the day has a longer one before or after.
     */
    private static IntUnaryOperator steps(int[] edges, Slots slots) {
        int[] gaps = IntStream.range(1, edges.length)
                .map(i -> edges[i] - edges[i - 1])
                .toArray();
        int step = Arrays.stream(gaps).reduce(gaps.length > ROWS_WITH_A_STEP ? 60 : slots.minutes(), Stretches::gcd);
        int early = equalSteps(gaps, i -> i);
        int late = equalSteps(gaps, i -> gaps.length - 1 - i);
        return minute -> {
            if (early > 0 && minute < edges[early]) {
                return gaps[0];
            }
            return late > 0 && minute >= edges[gaps.length - late] ? gaps[gaps.length - 1] : step;
        };
    }

    /** How many equal gaps there are at one end, if they make a step. */
    private static int equalSteps(int[] gaps, IntUnaryOperator fromEnd) {
        int first = gaps[fromEnd.applyAsInt(0)];
        long equal = IntStream.range(0, gaps.length)
                .takeWhile(i -> gaps[fromEnd.applyAsInt(i)] == first)
                .count();
        return equal >= ROWS_WITH_A_STEP && 60 % first == 0 ? (int) equal : 0;
    }

    private static int gcd(int a, int b) {
        return b == 0 ? a : gcd(b, a % b);
    }
}
