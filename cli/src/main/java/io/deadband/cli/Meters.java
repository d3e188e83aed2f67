package io.deadband.cli;

import io.deadband.customers.SimulatedMeters;
import io.deadband.delivery.Readings;
import io.deadband.events.RequestLimits;
import io.deadband.files.InputException;
import io.deadband.files.MeterFile;
import io.deadband.files.Upload;
import io.deadband.response.Answer;
import io.deadband.site.Forecast;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The readings that a command has: those of its file, or simulated ones where a simulated aggregator is passive, or its file speaks of the day. */
final class Meters {

    /** The options on readings. */
    static final class Source {
        @Option(
                names = "--meters",
                paramLabel = "FILE",
                description = "Readings of the aggregators' meters, which make statements.")
        @Nullable
        Path file;

        @Option(
                names = "--accept-meters",
                description =
                        "The readings that a check holds are true, on the days of the file and those that are cleared.")
        boolean accept;
    }

    private final Source source;
    private final Case input;
    private final SortedSet<String> strangers = new TreeSet<>();
    private final SortedMap<LocalDate, List<Readings>> read = new TreeMap<>();
    private final boolean simulated;

    /** @param hasHistory whether the site may have had aggregators that it no longer has. See {@link #checkStrangers} */
    Meters(Source source, Case input, boolean hasHistory, Consumer<String> notices) {
        this.source = source;
        this.input = input;
        if (source.file != null) {
            Predicate<String> mayHaveLeft = id -> hasHistory && strangers.add(id);
            Instant now = Instant.now();
            MeterFile.read(Upload.of(source.file), input.site(), mayHaveLeft, notices)
                    .forEach((day, own) -> read.put(day, Readings.arriving(own, now)));
        }
        this.simulated = source.file == null
                && input.site().aggregators().stream()
                        .anyMatch(aggregator -> Optional.ofNullable(
                                        input.simulated().get(aggregator.id()))
                                .filter(own ->
                                        aggregator.passive() || own.delivers() != null || own.meterNoise() != null)
                                .isPresent());
        if (source.file != null
                && !input.days().isEmpty()
                && input.days().stream().noneMatch(day -> read.containsKey(day.day()))) {
            notices.accept(source.file + ": has no reading on the days to clear");
        }
    }

    /** Whether the command makes no statements. */
    boolean isEmpty() {
        return read.isEmpty()
                && !simulated
                && !source.accept
                && input.site().billing().estimateAfterDays() == null;
    }

    boolean areAccepted() {
        return source.accept;
    }

    /** Refuses a day that has more readings than the services take. */
    void checkSize() {
        read.forEach((day, own) -> RequestLimits.refusal(day, Readings.count(own), RequestLimits.READINGS_A_DAY)
                .ifPresent(why -> {
                    throw new InputException(source.file + ": " + why);
                }));
    }

    /** Refuses an id in the file that the site neither has nor had, which only history can tell. */
    void checkStrangers(Predicate<String> hadOnce) {
        strangers.stream().filter(hadOnce.negate()).findFirst().ifPresent(id -> {
            throw new InputException(source.file + ": the site has no aggregator \"" + id
                    + "\", and never had. Correct the id, or remove its readings");
        });
    }

    /** The readings of a day that has settled on these awards. */
    List<Readings> of(Forecast day, List<Answer> awards) {
        return simulated ? SimulatedMeters.of(awards, input.simulated()) : read.getOrDefault(day.day(), List.of());
    }

    /** Those of days that this command does not clear. */
    SortedMap<LocalDate, List<Readings>> ofOtherDays() {
        SortedMap<LocalDate, List<Readings>> others = new TreeMap<>(read);
        input.days().forEach(day -> others.remove(day.day()));
        return others;
    }
}
