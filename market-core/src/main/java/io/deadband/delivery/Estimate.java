package io.deadband.delivery;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Fills the minutes of a meter's day that cannot be billed as they are, in the shape of the load that was expected. */
final class Estimate {

    /** The sound minutes set the day's level if at least this part of the load was expected in them. */
    private static final double TELLING = 0.25;

    /** A total that the meter itself gives is believed up to this many times the estimate. */
    private static final double BELIEVABLE = 3;

    private Estimate() {}

    /** Whether there is anything to go by: an expected load, a sound reading, or a total that the meter counted. */
    static boolean isPossible(MeterDay day, Usual usual) {
        return usual.peakKw() > 0
                || IntStream.range(0, day.length())
                        .anyMatch(minute -> day.isSound(minute) || (isCounted(day, minute) && day.kw(minute) > 0));
    }

    /**
     * The kW of each minute. Those that are sound are zero.
     *
     * @param occupied the slots before the customer left. Later it uses nothing, unless its meter has counted something
     */
    static double[] of(MeterDay day, Usual usual, int occupied) {
        boolean known = usual.kw().max() > 0;
        IntToDoubleFunction shape = minute -> known ? usual.kw().get(minute / day.slots.minutes()) : 1;
        double whole = IntStream.range(0, day.length()).mapToDouble(shape).sum();
        double expected = IntStream.range(0, day.length())
                .filter(day::isSound)
                .mapToDouble(shape)
                .sum();
        double metered = IntStream.range(0, day.length())
                .filter(day::isSound)
                .mapToDouble(minute -> Math.max(0, day.kw(minute)))
                .sum();
        double level = expected > (known ? TELLING * whole : 0) ? metered / expected : known ? 1 : 0;
        double[] kw = new double[day.length()];
        for (int from = 0, to = 1; from < day.length(); from = to++) {
            if (!day.isSound(from)) {
                while (to < day.length() && !day.isSound(to) && isCounted(day, to) == isCounted(day, from)) {
                    to++;
                }
                fill(kw, day, from, to, shape, level, occupied * day.slots.minutes());
            }
        }
        return kw;
    }

    /** Where the meter tells how much was used, and only not when, that much is shared out. */
    private static void fill(
            double[] kw, MeterDay day, int from, int to, IntToDoubleFunction shape, double level, int leftAt) {
        double expected = IntStream.range(from, to).mapToDouble(shape).sum();
        double counted = isCounted(day, from)
                ? IntStream.range(from, to).mapToDouble(day::kw).sum()
                : 0;
        // What a meter catches up with early in a day may be the evening's before, which has an estimate of its own.
        boolean carriedOver = from == 0 && requireNonNull(day.flaw(0)).cause() == Flaw.Cause.STILL;
        boolean believed = counted > 0
                && expected > 0
                && !carriedOver
                && (level == 0 || counted <= BELIEVABLE * Math.max(1, level) * expected);
        for (int minute = from; minute < to; minute++) {
            kw[minute] = shape.applyAsDouble(minute) * (believed ? counted / expected : minute < leftAt ? level : 0);
        }
    }

    /** Whether a flawed minute is part of a total that may be right. A register's wrong reading is made up for by the next. */
    private static boolean isCounted(MeterDay day, int minute) {
        Stretch stretch = day.at(minute);
        Flaw.Cause cause = requireNonNull(day.flaw(minute)).cause();
        if (stretch == null) {
            int next = IntStream.range(minute, day.length())
                    .filter(later -> day.at(later) != null)
                    .findFirst()
                    .orElse(minute);
            Flaw after = day.flaw(next);
            return after != null && after.cause() == Flaw.Cause.LUMP;
        }
        return stretch.isOfRegister()
                || Set.of(Flaw.Cause.COARSE, Flaw.Cause.STILL, Flaw.Cause.LUMP).contains(cause);
    }
}
