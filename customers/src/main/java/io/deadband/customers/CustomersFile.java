package io.deadband.customers;

import io.deadband.files.CaseFolder;
import io.deadband.files.InputException;
import io.deadband.files.LiveFiles;
import io.deadband.files.Upload;
import io.deadband.files.yaml.Value;
import io.deadband.files.yaml.YamlFormat;
import io.deadband.market.Programme;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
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
        double shares = Stream.of("customers", "blocks")
                .flatMap(key -> root.get(key).items().stream())
                .mapToDouble(item -> item.get("share").number())
                .sum();
        if (shares > 1 + 1e-6 && root.get("blocks").isPresent()) {
            root.get("blocks").refuse("these shares and those of the customers add up to more than 1");
        }
        if (root.get("customers").isPresent()
                && root.get("customers").items().isEmpty()
                && root.get("blocks").items().isEmpty()) {
            root.get("customers").refuse("needs at least one group, unless there are blocks");
        }
        List<Drift> drift = root.get("drift").items().stream()
                .flatMap(period -> drift(period).stream())
                .toList();
        root.throwIfAnyRefused();

        return new SimulatedAggregator(
                id(file),
                root.get("customers").items().stream().map(CustomersFile::group).toList(),
                noise(root.get("noise")),
                drift,
                root.get("delivers").numberOrNull(),
                root.get("blocks").items().stream().map(CustomersFile::block).toList(),
                root.get("meter_noise").isPresent() ? noise(root.get("meter_noise")) : null);
    }

    private static Noise noise(Value given) {
        return new Noise(
                given.get("percent").numberOr(0), (long) given.get("seed").numberOr(0));
    }

    private static Block block(Value block) {
        return new Block(
                block.get("share").number(),
                Programme.named(block.get("programme").text()).orElseThrow(),
                (int) block.get("from_hour").number(),
                (int) block.get("hours").number(),
                block.get("price").number());
    }

    /** Reads every aggregator in a folder, by id. There are none if there is no folder. */
    public static Map<String, SimulatedAggregator> readAll(Path aggregatorsFolder) {
        return byId(watch(aggregatorsFolder));
    }

    /** The same, to be read again as they change. Throws an {@link InputException} if any has a mistake to begin with. */
    public static LiveFiles<SimulatedAggregator> watch(Path aggregatorsFolder) {
        if (Files.exists(aggregatorsFolder)
                && !(Files.isDirectory(aggregatorsFolder) && Files.isReadable(aggregatorsFolder))) {
            throw new InputException(aggregatorsFolder + ": is not a folder that you may read");
        }
        var files = new LiveFiles<>(aggregatorsFolder, CustomersFile::readRightlyNamed);
        files.refresh();
        if (!files.problems().isEmpty()) {
            throw new InputException(files.allProblems());
        }
        return files;
    }

    public static Map<String, SimulatedAggregator> byId(LiveFiles<SimulatedAggregator> files) {
        Map<String, SimulatedAggregator> byId = new TreeMap<>();
        files.values().values().forEach(aggregator -> byId.put(aggregator.id(), aggregator));
        return Collections.unmodifiableMap(byId);
    }

    private static SimulatedAggregator readRightlyNamed(Path file) {
        String name = id(file) + ".yaml";
        if (!file.endsWith(name)) {
            throw new InputException(file + ": rename it to " + name + ", or the market waits for an outside party");
        }
        return read(file);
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
