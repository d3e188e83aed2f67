package io.deadband.customers;

import io.deadband.files.CaseFolder;
import io.deadband.files.InputException;
import io.deadband.files.Upload;
import io.deadband.files.yaml.Value;
import io.deadband.files.yaml.YamlFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads {@code aggregators/<id>.yaml}, the private values of a simulated aggregator. */
public final class CustomersFile {
    private static final YamlFormat FORMAT = new YamlFormat(CaseFolder.AGGREGATOR_SCHEMA);

    private CustomersFile() {}

    /** Reads one aggregator, whose id is the file's name, or throws an {@link InputException}. */
    public static SimulatedAggregator read(Path file) {
        Value root = FORMAT.read(Upload.of(file));
        root.get("customers").checkShares();
        List<Drift> drift = root.get("drift").items().stream()
                .flatMap(period -> drift(period).stream())
                .toList();
        root.throwIfAnyRefused();

        Value noise = root.get("noise");
        return new SimulatedAggregator(
                id(file),
                root.get("customers").items().stream().map(CustomersFile::group).toList(),
                new Noise(noise.get("percent").numberOr(0), (long)
                        noise.get("seed").numberOr(0)),
                drift);
    }

    /** Reads every aggregator in a folder, by id. There are none if there is no folder. */
    public static Map<String, SimulatedAggregator> readAll(Path aggregatorsFolder) {
        Map<String, SimulatedAggregator> byId = new TreeMap<>();
        List<String> problems = new ArrayList<>();
        for (Path file : yamlFiles(aggregatorsFolder)) {
            String name = id(file) + ".yaml";
            if (!file.endsWith(name)) {
                problems.add(file + ": rename it to " + name + ", or the market waits for an outside party");
                continue;
            }
            try {
                byId.put(id(file), read(file));
            } catch (InputException e) {
                problems.addAll(e.problems());
            }
        }
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
        return Collections.unmodifiableMap(byId);
    }

    /** Hidden files are left out: editors and Kubernetes put their own beside the user's. */
    private static List<Path> yamlFiles(Path folder) {
        if (!Files.exists(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches("(?i)[^.].*\\.ya?ml"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException(folder + ": is not a folder that you may read");
        }
    }

    private static String id(Path file) {
        return file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
    }

    private static CustomerGroup group(Value group) {
        return new CustomerGroup(
                group.get("share").number(),
                group.get("discomfort")
                        .byProgramme(given -> new Discomfort(
                                given.get("a").hourly(), given.get("b").hourly())));
    }

    private static Optional<Drift> drift(Value period) {
        Optional<LocalDate> from = date(period.get("from"));
        LocalDate until = date(period.get("until")).orElse(null);
        if (from.isPresent() && until != null && until.isBefore(from.get())) {
            period.get("until").refuse(until + " is before from, which is " + from.get());
        }
        return from.map(first -> new Drift(
                first, until, period.get("a").numberOr(1), period.get("b").numberOr(1)));
    }

    private static Optional<LocalDate> date(Value date) {
        try {
            return Optional.of(date.text()).filter(text -> !text.isEmpty()).map(LocalDate::parse);
        } catch (DateTimeParseException e) {
            date.refuse(date.text() + " is not a day of the calendar");
            return Optional.empty();
        }
    }
}
