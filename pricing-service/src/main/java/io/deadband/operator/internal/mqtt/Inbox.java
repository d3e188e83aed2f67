package io.deadband.operator.internal.mqtt;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Readings;
import io.deadband.delivery.internal.ErrorCodes;
import io.deadband.events.Json;
import io.deadband.files.InputException;
import io.deadband.files.StateFile;
import io.deadband.files.Upload;
import io.deadband.files.text.Words;
import io.deadband.forecast.internal.Column;
import io.deadband.forecast.internal.SiteMeters;
import io.deadband.market.Series;
import io.deadband.operation.internal.Signal;
import io.deadband.site.Site;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Reads one site's messages, and keeps what they say until it is taken for the journal. It never waits. */
final class Inbox {

    /** By so much the time of a sample, a level or an availability may differ from the market's. */
    private static final Duration SKEW = Duration.ofMinutes(5);

    /** So many readings wait for a journal that is away. */
    private static final int MOST_WAITING = 100_000;

    /** No sample under twice this is taken for an error code that has only a few digits. */
    private static final double LEAST_PEAK_KW = 1000;

    /** What a store held at a moment. */
    record Level(double kwh, Instant at) {}

    /**
     * What has come.
     *
     * @param levels the latest of each store
     * @param mostKw the latest that each converter can give
     */
    record News(List<Readings> readings, Map<String, Level> levels, Map<String, Double> mostKw) {}

    private final Map<Signal, QuarterMeans> meters = new HashMap<>();
    private final Map<Signal, Double> peaksKw = new HashMap<>();
    private final List<Readings> readings = new ArrayList<>();
    private final Map<String, Level> levels = new TreeMap<>();
    private final Map<String, Double> mostKw = new TreeMap<>();
    private final LinkLog log;
    private final InstantSource clock;

    Inbox(LinkLog log, InstantSource clock) {
        this.log = log;
        this.clock = clock;
    }

    /** Takes a message on a topic that gives a signal of the site, or names what is wrong with it. */
    synchronized void read(Site site, String topic, Signal signal, byte[] message) {
        try {
            Payload payload = Payload.read(message);
            if (payload.minutes() > 0 && signal.kind() != Signal.Kind.POWER) {
                throw new IllegalArgumentException("minutes is only for a meter's mean, and " + signal + " is none");
            }
            switch (signal.kind()) {
                case POWER -> readPower(topic, signal, payload);
                case LEVEL -> levels.put(signal.owner(), new Level(levelKwh(site, signal, payload), timeOf(payload)));
                case AVAILABILITY -> readAvailability(signal, payload);
            }
        } catch (IllegalArgumentException e) {
            Optional.ofNullable(meters.get(signal)).ifPresent(QuarterMeans::interrupt);
            log.fault(topic, Objects.toString(e.getMessage()));
        }
    }

    /** A mean is checked later, as every reading is. An error code among the samples would be lost in it. */
    private void readPower(String topic, Signal signal, Payload payload) {
        double kw = payload.number();
        if (readings.size() >= MOST_WAITING) {
            throw new IllegalArgumentException("too many readings are waiting for the journal");
        }
        if (payload.minutes() > 0) {
            add(signal, requireNonNull(payload.time()), payload.minutes(), kw);
            return;
        }
        double peakKw = peaksKw.getOrDefault(signal, LEAST_PEAK_KW);
        if (ErrorCodes.isCode(kw, kw, peakKw)) {
            throw new IllegalArgumentException(Words.shown(payload.value()) + " looks like a meter's error code");
        }
        QuarterMeans.Step step =
                meters.computeIfAbsent(signal, key -> new QuarterMeans()).add(timeOf(payload), kw);
        peaksKw.put(signal, Math.max(peakKw, Math.abs(kw)));
        step.means().forEach(mean -> add(signal, mean.start(), QuarterMeans.MINUTES, mean.kw()));
        step.gap()
                .ifPresent(gap -> log.fault(
                        topic,
                        "no sample came for " + gap.toMinutes() + " minutes, so " + signal
                                + " has no reading of that time"));
    }

    private void add(Signal signal, Instant start, int minutes, double kw) {
        Column column = Column.named(signal.toString());
        readings.addAll(Readings.arriving(
                List.of(SiteMeters.readings(column, new MeterRun(start, minutes, MeterRun.Kind.KW, Series.of(kw)))),
                clock.instant()));
    }

    /** It is read as a state file, for the checks of one. */
    private double levelKwh(Site site, Signal signal, Payload payload) {
        byte[] state = Json.write(
                Map.of("plant", List.of(Map.of("name", signal.owner(), signal.quantity(), payload.number()))));
        try {
            return requireNonNull(
                    StateFile.read(new Upload("state", state), site, site.dayAt(clock.instant()), notice -> {})
                            .levelsKwh()
                            .get(signal.owner()));
        } catch (InputException e) {
            throw new IllegalArgumentException(e.problems().get(0).replaceFirst("^.*?plant\\[0]\\.(\\w+):", "$1"), e);
        }
    }

    private void readAvailability(Signal signal, Payload payload) {
        double kw;
        if (signal.quantity().equals(Signal.AVAILABLE)) {
            kw = payload.isOn() ? Double.POSITIVE_INFINITY : 0;
        } else {
            kw = payload.number();
        }
        if (kw < 0) {
            throw new IllegalArgumentException("max_kw " + Words.number(kw) + " is below 0");
        }
        requirePresent(payload);
        mostKw.put(signal.owner(), kw);
    }

    private Instant timeOf(Payload payload) {
        requirePresent(payload);
        return requireNonNullElse(payload.time(), clock.instant());
    }

    private void requirePresent(Payload payload) {
        Instant time = payload.time();
        if (time != null && Duration.between(time, clock.instant()).abs().compareTo(SKEW) > 0) {
            throw new IllegalArgumentException("its time is over " + SKEW.toMinutes() + " minutes from the market's");
        }
    }

    /** Hears that messages may have been missed. */
    synchronized void interrupt() {
        meters.values().forEach(QuarterMeans::interrupt);
    }

    /** All since the last call. */
    synchronized News take() {
        var news = new News(List.copyOf(readings), Map.copyOf(levels), Map.copyOf(mostKw));
        readings.clear();
        levels.clear();
        mostKw.clear();
        return news;
    }
}
