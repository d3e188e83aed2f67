package io.deadband.cli;

import io.deadband.customers.CustomersFile;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.files.CaseFolder;
import io.deadband.files.LiveFiles;
import io.deadband.files.SiteFile;
import io.deadband.site.Site;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Follows the edits to a case while {@code up} runs, and says what came of each. */
final class CaseWatch {
    private final CaseFolder folder;
    private final LiveFiles<Site> site;
    private final LiveFiles<SimulatedAggregator> simulated;
    private final Consumer<String> progress;
    private Case current;

    CaseWatch(Case first, Consumer<String> progress) {
        this.folder = first.folder();
        this.site = new LiveFiles<>(folder.siteFile(), file -> StackCommand.withinLimits(file, SiteFile.read(file)));
        this.simulated = CustomersFile.watch(folder.aggregatorsFolder());
        this.progress = progress;
        this.current = new Case(folder, first.site(), first.simulated(), List.of());
    }

    /** The case, if an edit has changed it since the last look. */
    Optional<Case> edited() {
        boolean siteChanged = site.refresh();
        if (!simulated.refresh() && !siteChanged) {
            return Optional.empty();
        }
        List<String> problems = Stream.concat(site.allProblems().stream(), simulated.allProblems().stream())
                .toList();
        problems.forEach(progress);
        if (!problems.isEmpty()) {
            progress.accept("Until that is mended, the last good version stays in use");
        }
        var now = new Case(
                folder,
                site.values().getOrDefault(folder.siteFile(), current.site()),
                CustomersFile.byId(simulated),
                List.of());
        if (now.equals(current)) {
            return Optional.empty();
        }
        current = now;
        progress.accept(folder.folder() + " has changed, which applies from the next forecast on");
        return Optional.of(now);
    }
}
