package io.deadband.delivery;

import io.deadband.market.Series;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What is said of a meter's day beside its flaws: how to mend them, and what is odd but billed as it is. */
final class Remarks {

    /** A day's total is remarked on if it is this many times what was expected, or this part of it. */
    private static final double REMARKABLE = 1.75;

    private static final double NEAR = 0.25;

    /** So is one value for so long, in which the expected load changes by this factor. */
    private static final int STUCK_MINUTES = 6 * 60;

    private static final double CHANGING = 1.2;

    private Remarks() {}

    static Stream<String> onReadings(MeterLog log, MeterDay day) {
        Stream.Builder<String> remarks = Stream.builder();
        if (day.passedOverAReading()) {
            remarks.add("has a later reading that runs over a slot's edge, and so corrects nothing");
        }
        if (log.correctedSparsely()) {
            remarks.add(
                    "was corrected by rows that are farther apart than its readings, and each replaced only the one of its time."
                            + " To replace longer times, give a column of ends");
        }
        if (log.outlivedARestart()) {
            remarks.add("was corrected after a command first gave its readings, and the correction stands");
        }
        day.accepted()
                .forEach(lack -> remarks.add(
                        "is accepted " + lack.span() + ", though " + lack.flaw().detail()));
        return remarks.build();
    }

    /** How to mend what sending the same readings again would not. */
    static Stream<String> advice(MeterDay day, List<MeterDay.Lack> lacks) {
        Stream.Builder<String> remarks = Stream.builder();
        if (lacks.stream()
                .map(lack -> lack.flaw().cause())
                .anyMatch(Set.of(Flaw.Cause.FALL, Flaw.Cause.COARSE)::contains)) {
            remarks.add(
                    "does not show the energy of some slots. Correct its readings, send the kWh of those slots, or set billing.estimate_after_days");
        }
        IntStream.range(1, day.length())
                .filter(minute -> day.at(minute) == null && minute % day.slots.minutes() != 0)
                .filter(minute -> IntStream.range(minute, day.length()).anyMatch(later -> day.at(later) != null))
                .mapToObj(minute -> day.at(minute - 1))
                .filter(Objects::nonNull)
                .findFirst()
                .ifPresent(before -> remarks.add("has readings " + (before.to() - before.from())
                        + " minutes apart, and a slot needs each of them"));
        return remarks.build();
    }

    static Stream<String> onLoad(MeterDay day, Usual usual, Series kw) {
        return usual.kw().max() <= usual.leastPeakKw()
                ? Stream.of()
                : Stream.concat(level(day, usual, kw).stream(), stuck(day, usual, kw).stream());
    }

    /** Energy that is headed as power reads low by the length of its rows. */
    private static Optional<String> level(MeterDay day, Usual usual, Series kw) {
        double ratio = kw.sum() / usual.kw().sum();
        Stretch first = day.at(0);
        int minutes = first == null || first.reading().kind() != MeterRun.Kind.KW ? 60 : first.to() - first.from();
        boolean likeEnergy = minutes < 60 && Math.abs(ratio * 60 / minutes - 1) < NEAR;
        if (ratio > 1 / REMARKABLE && ratio < REMARKABLE && !likeEnergy) {
            return Optional.empty();
        }
        return Optional.of(String.format(Locale.ROOT, "is %.2f times its baseline", ratio)
                + (likeEnergy ? ", in rows of " + minutes + " minutes. If they hold kWh, send them again as kWh" : ""));
    }

    /** A building's system may go on giving the last value of a meter that it has lost. */
    private static Optional<String> stuck(MeterDay day, Usual usual, Series kw) {
        for (int from = 0, to = 1; from < kw.size(); from = to++) {
            while (to < kw.size() && kw.get(to) == kw.get(from)) {
                to++;
            }
            Series expected = usual.kw().between(from, to);
            if (kw.get(from) > 0
                    && (to - from) * day.slots.minutes() >= STUCK_MINUTES
                    && expected.max() > CHANGING * expected.min()) {
                return Optional.of("has one and the same value " + day.span(from, to) + ", as a stuck meter does");
            }
        }
        return Optional.empty();
    }
}
