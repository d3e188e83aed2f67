package io.deadband.cli;

import io.deadband.customers.SimulatedMeters;
import io.deadband.delivery.Readings;
import io.deadband.files.MeterFile;
import io.deadband.files.Upload;
import io.deadband.response.Answer;
import io.deadband.site.Forecast;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The readings that a command has: those of its file, or simulated ones where a simulated aggregator is passive, or its file speaks of the day. */
final class Meters {
    /** The option that names the file. */
    static final class Source {
        @Option(
                names = "--meters",
                paramLabel = "FILE",
                description = "Readings of the aggregators' meters, which make statements.")
        @Nullable
        Path file;
    }

    private final Case input;
    private final SortedMap<LocalDate, List<Readings>> read;
    private final boolean simulated;

    Meters(Source source, Case input, Consumer<String> notices) {
        this.input = input;
        this.read =
                source.file == null ? new TreeMap<>() : MeterFile.read(Upload.of(source.file), input.site(), notices);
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

    boolean isEmpty() {
        return read.isEmpty() && !simulated;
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
