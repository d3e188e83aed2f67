package io.deadband.operator;

import io.deadband.files.InputException;
import io.deadband.files.LiveFiles;
import io.deadband.files.SiteFile;
import io.deadband.files.Upload;
import io.deadband.http.internal.SiteZones;
import io.deadband.service.Loops;
import io.deadband.site.Aggregator;
import io.deadband.site.Mqtt;
import io.deadband.site.Site;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** The sites that this operator clears: one site file, or every YAML file of a folder. An edit needs no restart. */
@Singleton
public class Sites implements SiteZones {
    private static final Logger LOG = Logger.getLogger(Sites.class);

    /**
     * The sites at one moment.
     *
     * @param problems what is wrong with each file whose last good version is in use, or that has none
     */
    private record Served(
            SortedMap<String, Site> sites,
            Map<String, Path> files,
            Map<Path, List<String>> problems,
            List<String> aggregators,
            Set<Customer> customers) {}

    private record Customer(String site, String aggregator) {}

    /** A site, with what was doubtful in its file. */
    private record Read(Site site, List<String> notices) {}

    private final LiveFiles<Read> files;
    private final boolean schedules;
    private final List<Runnable> watchers = new ArrayList<>();
    private volatile Served served = new Served(new TreeMap<>(), Map.of(), Map.of(), List.of(), Set.of());
    private final Set<Customer> leavers = ConcurrentHashMap.newKeySet();

    /** A mistake stops the service from starting, so that a deployment keeps the replicas that it has. */
    Sites(
            @ConfigProperty(name = "deadband.sites") Path source,
            @ConfigProperty(name = "deadband.schedules", defaultValue = "true") boolean schedules) {
        this.schedules = schedules;
        files = new LiveFiles<>(Files.exists(source) ? source : missing(source), Sites::read);
        refresh();
        if (!problems().isEmpty()) {
            throw new InputException(problems());
        }
    }

    private static Read read(Path file) {
        List<String> notices = new ArrayList<>();
        return new Read(SiteFile.read(Upload.of(file), notices::add), notices);
    }

    private static Path missing(Path source) {
        throw new InputException(source + ": there is no such file or folder");
    }

    void start(@Observes StartupEvent event, Loops loops) {
        loops.start("sites", loop -> {
            loop.ready();
            while (loop.isRunning()) {
                refresh();
                Thread.sleep(500);
            }
        });
    }

    /** Takes up the edits made so far. */
    public final synchronized void refresh() {
        if (files.refresh()) {
            Served before = served;
            served = serve(served.files());
            before.sites()
                    .forEach((id, site) -> site.aggregators().stream()
                            .filter(aggregator -> isAbsent(id, aggregator.id()))
                            .forEach(aggregator -> leavers.add(new Customer(id, aggregator.id()))));
            problems().forEach(problem -> LOG.errorf("The last good version stays: %s", problem));
            watchers.forEach(Runnable::run);
        }
    }

    /** Runs something now, and after every edit. */
    public synchronized void watch(Runnable watcher) {
        watchers.add(watcher);
        watcher.run();
    }

    /** Where two files have one id, that which had it before keeps it. */
    private Served serve(Map<String, Path> before) {
        SortedMap<String, Site> sites = new TreeMap<>();
        Map<String, Path> byId = new HashMap<>();
        Map<Path, List<String>> problems = files.problems();
        files.values().entrySet().stream()
                .sorted(Comparator.comparing(file ->
                        !file.getKey().equals(before.get(file.getValue().site().id()))))
                .forEach(file -> {
                    Site site = file.getValue().site();
                    Path holder = byId.putIfAbsent(site.id(), file.getKey());
                    if (holder == null) {
                        sites.put(site.id(), site);
                    } else {
                        problems.put(
                                file.getKey(),
                                List.of(file.getKey() + ", id: another file, " + holder.getFileName()
                                        + ", already has the id " + site.id()));
                    }
                });
        return new Served(
                sites,
                byId,
                problems,
                sites.values().stream()
                        .flatMap(site -> site.aggregators().stream())
                        .map(Aggregator::id)
                        .distinct()
                        .toList(),
                sites.values().stream()
                        .flatMap(site ->
                                site.aggregators().stream().map(aggregator -> new Customer(site.id(), aggregator.id())))
                        .collect(Collectors.toSet()));
    }

    /** Whether a site is served, and its file does not have an aggregator. It may have left, or be about to join. */
    public final boolean isAbsent(String site, String aggregator) {
        Served now = served;
        return now.sites().containsKey(site) && !now.customers().contains(new Customer(site, aggregator));
    }

    /** Whether this replica has seen an edit take an aggregator out of a site. */
    public boolean hasLeft(String site, String aggregator) {
        return isAbsent(site, aggregator) && leavers.contains(new Customer(site, aggregator));
    }

    public Optional<Site> named(String id) {
        return Optional.ofNullable(served.sites().get(id));
    }

    /** A site that runs by itself. None does under {@code run}, which only clears the days that it is given. */
    public Optional<Site> scheduled(String id) {
        return named(id).filter(site -> schedules && site.schedule().isPresent());
    }

    /** How a site talks to its plant. None does under {@code run}. */
    public Optional<Mqtt> mqtt(String id) {
        return named(id).filter(site -> schedules).map(site -> site.automation().mqtt());
    }

    @Override
    public Optional<ZoneId> of(String site) {
        return named(site).map(Site::timezone);
    }

    public Set<String> ids() {
        return Collections.unmodifiableSet(served.sites().keySet());
    }

    /** One aggregator may serve several sites, through the same topics. */
    public List<String> aggregators() {
        return served.aggregators();
    }

    /** What is wrong with any file as it stands. */
    public final List<String> problems() {
        return served.problems().values().stream().flatMap(List::stream).toList();
    }

    /** What is wrong with a site's file as it stands. Its last good version is in use. */
    public List<String> problems(String id) {
        Served now = served;
        return Optional.ofNullable(now.files().get(id)).map(now.problems()::get).orElse(List.of());
    }

    /** What whoever sends a forecast should know of the site's file. */
    public List<String> notices(String id) {
        return Stream.concat(
                        problems(id).stream().map(problem -> "the site's last good file is used, since " + problem),
                        Optional.ofNullable(served.files().get(id))
                                .map(file -> files.values().get(file))
                                .stream()
                                .flatMap(read -> read.notices().stream()))
                .toList();
    }
}
