package io.deadband.delivery;

import static java.util.Objects.requireNonNull;

import io.deadband.delivery.internal.ErrorCodes;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The checks that every reading passes, whichever way it came. Each holds the minutes that fail it. */
final class Checks {

    /** A day's total may be this many times what was expected, or the second part of it. */
    private static final double MOST = 10;

    private static final double LEAST = 1 / 300.0;

    /** A quarter of an hour is a spike if it is above both this many times the day's peak, and the second times its own slot. */
    private static final double OVER_PEAK = 2.5;

    private static final double OVER_SLOT = 5;
    private static final int SPIKE_MINUTES = 15;

    /** A day that runs high all through raises the peak, by at most this factor. */
    private static final double HIGH_DAY = 4;

    /** A customer's own generation may be this many times its peak. */
    private static final double MOST_EXPORT = 10;

    /** The part of the peak by which noise may take a load below zero. */
    private static final double NOISE = 0.02;

    /** Zeros for so long, while this part of the peak was expected, are a dead meter's. Heat and cooling are off more often. */
    private static final int DEAD_MINUTES = 4 * 60;

    private static final int DEAD_THERMAL_MINUTES = 6 * 60;
    private static final double BUSY = 0.25;

    /** This part of what was expected is as good as zero. */
    private static final double NOTHING = 0.01;

    /** A meter has caught up if its first reading after zeros is this many times both the expected and its own usual one. */
    private static final double CATCH_UP = 1.75;

    private final MeterDay day;
    private final Usual usual;
    private final double typicalKw;
    private final double peakKw;

    private Checks(MeterDay day, Usual usual) {
        this.day = day;
        this.usual = usual;
        double[] read = IntStream.range(0, day.length())
                .filter(day::isSound)
                .mapToDouble(day::kw)
                .filter(kw -> kw > 0)
                .sorted()
                .toArray();
        this.typicalKw = read.length == 0 ? 0 : read[(read.length - 1) / 2];
        this.peakKw = usual.peakKw() > 0
                ? Math.max(usual.peakKw(), Math.min(typicalKw, HIGH_DAY * usual.peakKw()))
                : HIGH_DAY * typicalKw;
    }

    /** @param exports whether another meter shows the aggregator to export that day, so that this one may well read zero */
    static void ofLoad(MeterDay day, Usual usual, boolean exports) {
        var checks = new Checks(day, usual);
        checks.holdDoubtsAndCodes();
        checks.holdScale();
        if (!exports) {
            checks.holdZeros();
        }
        checks.holdLumps();
        checks.holdSpikes();
    }

    /** Nothing is expected of export, so only its size is checked. */
    static void ofExport(MeterDay day, Usual ofLoad) {
        var checks = new Checks(day, Usual.unknown(day.slots, ofLoad.peakKw() * MOST_EXPORT / OVER_PEAK));
        checks.holdDoubtsAndCodes();
        if (ofLoad.peakKw() > 0
                && IntStream.range(0, day.length()).allMatch(minute -> Math.abs(day.kw(minute)) > ofLoad.peakKw())) {
            day.hold(
                    0,
                    day.length(),
                    new Flaw(Flaw.Cause.SCALE, "it is above the load's peak day and night, as a register would be"));
        }
        checks.holdSpikes();
    }

    private void holdDoubtsAndCodes() {
        for (int minute = 0, end; minute < day.length(); minute = end) {
            Stretch stretch = day.at(minute);
            end = endOf(minute, later -> Objects.equals(day.at(later), stretch));
            String doubt = stretch == null ? null : stretch.doubt();
            if (doubt != null) {
                day.hold(minute, end, new Flaw(Flaw.Cause.DOUBTED, doubt));
            } else if (stretch != null
                    && !stretch.isOfRegister()
                    && ErrorCodes.isCode(stretch.reading().value(), stretch.kw(), peakKw)) {
                String code = BigDecimal.valueOf(stretch.reading().value())
                        .stripTrailingZeros()
                        .toPlainString();
                day.hold(minute, end, new Flaw(Flaw.Cause.CODE, code + " looks like a meter's error code"));
            }
        }
    }

    private void holdZeros() {
        IntPredicate isZero = minute -> day.isSound(minute)
                && Math.abs(day.kw(minute)) <= NOTHING * usual.kw().get(minute / day.slots.minutes());
        for (int minute = 0, end; minute < day.length(); minute = end) {
            boolean zero = isZero.test(minute);
            end = endOf(minute, later -> isZero.test(later) == zero);
            if (zero) {
                holdZeros(minute, end);
            }
        }
    }

    private void holdZeros(int from, int to) {
        double expectedKw = mean(from, to, this::expectedKw);
        boolean dead = to - from == day.length()
                ? expectedKw > NOISE * usual.peakKw()
                : expectedKw > BUSY * usual.peakKw()
                        && to - from >= (usual.electric() ? DEAD_MINUTES : DEAD_THERMAL_MINUTES);
        Stretch next = to < day.length() && day.isSound(to) ? day.at(to) : null;
        String zeros = requireNonNull(day.at(from)).isOfRegister()
                ? "its register stands still"
                : mean(from, to, minute -> Math.abs(day.kw(minute))) == 0
                        ? "it reads zero"
                        : "it reads next to nothing";
        if (next != null && catchesUp(from, next, expectedKw)) {
            day.hold(from, next.to(), new Flaw(Flaw.Cause.STILL, zeros + ", and then catches up"));
        } else if (dead && expectedKw * (to - from) / 60 > 2 * stepKwh()) {
            day.hold(
                    from,
                    to,
                    new Flaw(
                            Flaw.Cause.STILL,
                            words(
                                    "%s, as a dead meter does, where %,.0f kWh were expected",
                                    zeros, expectedKw * (to - from) / 60)));
        }
    }

    /** The least by which a register counts, as far as its readings show: a heat meter may count in whole MWh. */
    private double stepKwh() {
        double[] read = IntStream.range(0, day.length())
                .mapToObj(day::at)
                .filter(stretch -> stretch != null && stretch.isOfRegister())
                .mapToDouble(stretch -> stretch.reading().value())
                .distinct()
                .toArray();
        return DoubleStream.of(1000, 100, 10)
                .filter(step -> Arrays.stream(read).anyMatch(kwh -> kwh > 0)
                        && Arrays.stream(read).allMatch(kwh -> kwh % step == 0))
                .findFirst()
                .orElse(0);
    }

    /** A logger may give all the energy of a gap with the first reading after it. */
    private void holdLumps() {
        for (int minute = 1; minute < day.length(); minute++) {
            Stretch next = day.isSound(minute) && Flaw.GAP.equals(day.flaw(minute - 1)) ? day.at(minute) : null;
            if (next != null && next.reading().kind() == MeterRun.Kind.KWH && isHigh(next)) {
                day.hold(
                        minute,
                        next.to(),
                        new Flaw(Flaw.Cause.LUMP, "it seems to hold the energy of the gap before it"));
            }
        }
    }

    private boolean isHigh(Stretch stretch) {
        return stretch.kw() > CATCH_UP * Math.max(expectedKw(stretch.from()), typicalKw);
    }

    /** Within one slot that does no harm. A meter that counts in large steps rests between them, and its usual reading is such a step. */
    private boolean catchesUp(int from, Stretch next, double expectedKw) {
        return from / day.slots.minutes() != next.from() / day.slots.minutes()
                && expectedKw > BUSY * usual.peakKw()
                && isHigh(next)
                && next.kw() > CATCH_UP * day.kw(Math.max(0, from - 1));
    }

    /** Watts or megawatts taken for kW would make a bill a thousand times off. The median leaves a lone spike to its own check. */
    private void holdScale() {
        int[] sound = IntStream.range(0, day.length()).filter(day::isSound).toArray();
        double metered = Arrays.stream(sound)
                .mapToDouble(minute -> Math.abs(day.kw(minute)))
                .sum();
        double expected = Arrays.stream(sound).mapToDouble(this::expectedKw).sum();
        if (expected <= 0 || metered == 0 || 2 * sound.length < day.length()) {
            return;
        }
        boolean tooHigh =
                metered > MOST * expected && typicalKw > MOST * Math.max(expected / sound.length, usual.leastPeakKw());
        if (tooHigh || metered < LEAST * expected) {
            day.hold(
                    0,
                    day.length(),
                    new Flaw(
                            Flaw.Cause.SCALE,
                            words("it is %.3g times its baseline, which looks like another unit", metered / expected)));
        } else if (Arrays.stream(sound).allMatch(minute -> day.kw(minute) < -NOISE * peakKw)
                && sound.length == day.length()) {
            day.hold(
                    0,
                    day.length(),
                    new Flaw(Flaw.Cause.SCALE, "it is below zero day and night, as if its sign were turned"));
        }
    }

    private void holdSpikes() {
        for (int from = 0; from < day.length() && peakKw > 0; from += SPIKE_MINUTES) {
            int to = from + SPIKE_MINUTES;
            double kw = mean(from, to, minute -> day.isSound(minute) ? day.kw(minute) : 0);
            double mostKw = Math.max(OVER_PEAK * peakKw, OVER_SLOT * expectedKw(from));
            double leastKw = -(usual.electric() ? MOST_EXPORT : NOISE) * peakKw;
            for (int minute = from; minute < to && (kw > mostKw || kw < leastKw); minute++) {
                if (day.kw(minute) > mostKw) {
                    day.hold(minute, minute + 1, spike(minute));
                } else if (day.kw(minute) < leastKw) {
                    day.hold(
                            minute,
                            minute + 1,
                            new Flaw(Flaw.Cause.NEGATIVE, words("%,.1f kW is too far below zero", day.kw(minute))));
                }
            }
        }
    }

    private Flaw spike(int minute) {
        return new Flaw(
                Flaw.Cause.SPIKE,
                words(
                                requireNonNull(day.at(minute)).isOfRegister()
                                        ? "its register leaps, as if by %,.0f kW"
                                        : "%,.0f kW is a spike",
                                day.kw(minute))
                        + (usual.kw().max() > 0 ? words(", where %,.0f kW were expected", expectedKw(minute)) : ""));
    }

    private double expectedKw(int minute) {
        return usual.kw().get(minute / day.slots.minutes());
    }

    /** The first minute after one at which something no longer holds. */
    private int endOf(int minute, IntPredicate holds) {
        int end = minute + 1;
        while (end < day.length() && holds.test(end)) {
            end++;
        }
        return end;
    }

    private static double mean(int from, int to, IntToDoubleFunction kw) {
        return IntStream.range(from, to).mapToDouble(kw).sum() / (to - from);
    }

    private static String words(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
