package io.deadband.delivery;

import io.deadband.market.Slots;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What stands of one meter's readings of a day, once each has replaced the earlier ones of its time. It grows with the
 * times that are read, and not with how often they are sent.
 */
final class MeterLog {

    /** No value lasts longer, so nothing farther from the day bears on it. */
    private static final int LONGEST_MINUTES = 24 * 60;

    private static final int FEW = 3;

    private record Said(short at, MeterRun.Kind kind, double value) {

        static Said of(Reading reading) {
            return new Said(reading.at(), reading.kind(), reading.value());
        }
    }

    private final Slots slots;
    private final List<Reading> intervals = new ArrayList<>();
    private final List<Reading> register = new ArrayList<>();

    /** What the last command gave for each time. */
    private final Map<Short, Said> givenAtStart = new HashMap<>();

    /** The first value of each time that was corrected. */
    private final Map<Short, Said> corrected = new HashMap<>();

    private Origin lastOrigin = Origin.PLAIN;
    private int count;
    private boolean outlivedARestart;
    private boolean correctedSparsely;

    MeterLog(Slots slots) {
        this.slots = slots;
    }

    void add(MeterRun run, Origin given) {
        // The readings share one origin where they can, which halves their memory.
        Origin origin = given.equals(lastOrigin) ? lastOrigin : given;
        lastOrigin = origin;
        long first =
                Duration.between(slots.starts().get(0).toInstant(), run.start()).toMinutes();
        List<Reading> standing = run.kind() == MeterRun.Kind.REGISTER_KWH ? register : intervals;
        List<Reading> news = new ArrayList<>();
        for (int index = 0; index < run.values().size(); index++) {
            long at = first + (long) run.minutes() * index;
            if (at >= -LONGEST_MINUTES && at <= dayMinutes() + LONGEST_MINUTES) {
                news.add(new Reading(
                        (short) at,
                        (short) length(run),
                        run.kind(),
                        run.values().get(index),
                        origin,
                        count++));
            }
        }
        boolean replacesTheDay = isWholeDay(run, first) && correctsMost(news);
        correctedSparsely |= !replacesTheDay && skipsReadings(run, news);
        if (!replacesTheDay && isWholeDay(run, first) && !origin.atStart()) {
            dropStrays(news);
        }
        for (Reading reading : news) {
            if (!origin.atStart() || isNews(reading, standing)) {
                put(replacesTheDay ? spanning(reading, run.minutes()) : reading, standing);
            }
        }
    }

    /** The readings of power or energy, by time. */
    List<Reading> intervals() {
        return intervals;
    }

    /** The readings of the register, by time. */
    List<Reading> register() {
        return register;
    }

    boolean isEmpty() {
        return intervals.isEmpty() && register.isEmpty();
    }

    /** Whether a correction stands against what a command gave again. */
    boolean outlivedARestart() {
        return outlivedARestart;
    }

    /** Whether evenly spaced rows corrected only some of the readings in their time, and may have been meant for all. */
    boolean correctedSparsely() {
        return correctedSparsely;
    }

    private boolean skipsReadings(MeterRun run, List<Reading> news) {
        return run.timing() != MeterRun.Timing.SPANS
                && run.kind() != MeterRun.Kind.REGISTER_KWH
                && news.size() > 1
                && corrects(news.get(0))
                && intervals.stream()
                        .anyMatch(other -> other.at() > news.get(0).at()
                                && other.at() < news.get(1).at())
                && (corrects(news.get(1)) || replacedBy(news.get(1), intervals).isEmpty());
    }

    private static int length(MeterRun run) {
        if (run.kind() == MeterRun.Kind.REGISTER_KWH) {
            return Reading.FROM;
        }
        return switch (run.timing()) {
            case SPANS -> Math.min(run.minutes(), LONGEST_MINUTES);
            case STARTS -> Reading.FROM;
            case ENDS -> Reading.UNTIL;
        };
    }

    /** A whole day of rows shows their length, so that it can replace a day of shorter ones. */
    private boolean isWholeDay(MeterRun run, long first) {
        return run.kind() != MeterRun.Kind.REGISTER_KWH
                && run.timing() != MeterRun.Timing.SPANS
                && first == (run.timing() == MeterRun.Timing.ENDS ? run.minutes() : 0)
                && run.minutes() * run.values().size() == dayMinutes();
    }

    private static Reading spanning(Reading reading, int minutes) {
        return reading.placed(reading.minutes() == Reading.UNTIL ? reading.at() - minutes : reading.at(), minutes);
    }

    /** A few corrections among the full hours of a finer meter are not a day of hours. */
    private boolean correctsMost(List<Reading> news) {
        long corrections = news.stream().filter(this::corrects).count();
        return corrections > FEW
                && 2 * corrections
                        > news.stream()
                                .filter(reading ->
                                        replacedBy(reading, intervals).isPresent())
                                .count();
    }

    /** A whole day that is sent again is rid of the odd row between its times, which would make it a day of shorter rows with gaps. */
    private void dropStrays(List<Reading> day) {
        Set<Short> times = day.stream().map(Reading::at).collect(Collectors.toSet());
        List<Reading> strays = intervals.stream()
                .filter(other -> !other.hasLength() && !times.contains(other.at()))
                .toList();
        if (strays.size() <= FEW && intervals.size() == day.size() + strays.size()) {
            intervals.removeAll(strays);
        }
    }

    private boolean corrects(Reading reading) {
        return replacedBy(reading, intervals)
                .filter(earlier -> !earlier.saysTheSameAs(reading))
                .isPresent();
    }

    /** A command that is started again says nothing new by giving what it gave before. */
    private boolean isNews(Reading reading, List<Reading> standing) {
        Said said = Said.of(reading);
        Said before = givenAtStart.put(reading.at(), said);
        if (!said.equals(before == null ? corrected.get(reading.at()) : before)) {
            return true;
        }
        Optional<Reading> earlier = replacedBy(reading, standing);
        outlivedARestart |=
                earlier.filter(other -> !other.saysTheSameAs(reading)).isPresent();
        // Its time may have passed by now, or its status have changed.
        return earlier.filter(other -> other.origin().atStart()
                        && !Objects.equals(
                                other.origin().doubt(), reading.origin().doubt()))
                .isPresent();
    }

    /** A reading takes its length from the one that it corrects, and stays accepted if it only repeats it. */
    private void put(Reading given, List<Reading> standing) {
        Reading reading = given;
        Reading earlier = replacedBy(given, standing).orElse(null);
        if (earlier != null && earlier.hasLength() && !given.hasLength()) {
            reading = reading.placed(earlier.at(), earlier.minutes());
        }
        if (earlier != null && earlier.origin().accepted() && earlier.saysTheSameAs(given)) {
            reading = reading.accepted();
        }
        if (earlier != null && !earlier.saysTheSameAs(given)) {
            corrected.putIfAbsent(earlier.at(), Said.of(earlier));
        }
        int place = Collections.binarySearch(standing, reading, Reading.BY_TIME);
        if (place >= 0) {
            standing.set(place, reading);
        } else {
            standing.add(-place - 1, reading);
        }
    }

    /** The latest reading that starts when this one starts, or ends when it ends. */
    private static Optional<Reading> replacedBy(Reading reading, List<Reading> standing) {
        boolean ends = reading.minutes() == Reading.UNTIL;
        Reading least = reading.placed(reading.at() - (ends ? 60 : 0), Reading.UNTIL - 1);
        Reading latest = null;
        for (int place = -Collections.binarySearch(standing, least, Reading.BY_TIME) - 1;
                place < standing.size() && standing.get(place).at() <= reading.at();
                place++) {
            Reading other = standing.get(place);
            boolean matches = ends
                    ? other.minutes() != Reading.FROM && other.at() + Math.max(0, other.minutes()) == reading.at()
                    : other.minutes() != Reading.UNTIL;
            if (matches && (latest == null || other.order() > latest.order())) {
                latest = other;
            }
        }
        return Optional.ofNullable(latest);
    }

    private int dayMinutes() {
        return slots.count() * slots.minutes();
    }
}
