package io.deadband.cli;

import io.deadband.customers.CustomersFile;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.embedded.Stack;
import io.deadband.events.Json;
import io.deadband.files.CaseFolder;
import io.deadband.files.InputException;
import io.deadband.files.SiteFile;
import io.deadband.files.Upload;
import io.deadband.internal.Fairness;
import io.deadband.site.Aggregator;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A case folder, read and checked.
 *
 * @param simulated the aggregators that have a file of their own, by id
 */
record Case(CaseFolder folder, Site site, Map<String, SimulatedAggregator> simulated, List<Forecast> days) {

    /** Reads every file before it refuses one, so that all faults are listed at once. */
    static Case read(Path path, BiFunction<CaseFolder, Site, List<Forecast>> readDays, Consumer<String> notices) {
        var folder = new CaseFolder(path);
        List<String> problems = new ArrayList<>();
        Optional<Site> site = attempt(() -> SiteFile.read(Upload.of(folder.siteFile()), notices), problems);
        Optional<List<Forecast>> days = site.flatMap(known -> attempt(() -> readDays.apply(folder, known), problems));
        Optional<Map<String, SimulatedAggregator>> files =
                attempt(() -> CustomersFile.readAll(folder.aggregatorsFolder()), problems);
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
        days.orElseThrow().stream()
                .findFirst()
                .ifPresent(day -> Fairness.notices(site.orElseThrow(), day).forEach(notices));
        Map<String, SimulatedAggregator> simulated = new TreeMap<>(files.orElseThrow());
        Set<String> listed =
                site.orElseThrow().aggregators().stream().map(Aggregator::id).collect(Collectors.toSet());
        simulated.keySet().stream()
                .filter(id -> !listed.contains(id))
                .forEach(id -> notices.accept(
                        folder.aggregatorFile(id) + ": not used, as the site lists no aggregator " + id));

        return new Case(folder, site.orElseThrow(), simulated, days.orElseThrow());
    }

    private static <T> Optional<T> attempt(Supplier<T> reading, List<String> problems) {
        try {
            return Optional.of(reading.get());
        } catch (InputException e) {
            problems.addAll(e.problems());
            return Optional.empty();
        }
    }

    /** The aggregators with no file: other parties, who answer on Kafka or over HTTP. */
    List<String> outsiders() {
        return site.aggregators().stream()
                .map(Aggregator::id)
                .filter(id -> !simulated.containsKey(id))
                .toList();
    }

    /** Those of them whose answers a round waits for. */
    List<String> awaited() {
        return site.aggregators().stream()
                .filter(aggregator -> !aggregator.passive())
                .map(Aggregator::id)
                .filter(id -> !simulated.containsKey(id))
                .toList();
    }

    /** Editing the simulated customers changes a day's inputs, though the operator learns only this digest of them. */
    Stack.Market market() {
        return new Stack.Market(
                folder.siteFile(),
                folder.aggregatorsFolder(),
                Stream.concat(simulated.keySet().stream(), outsiders().stream()).toList(),
                Json.digest(simulated));
    }
}
