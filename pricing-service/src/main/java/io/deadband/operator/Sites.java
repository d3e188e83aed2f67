package io.deadband.operator;

import io.deadband.files.SiteFile;
import io.deadband.site.Aggregator;
import io.deadband.site.Site;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The sites that this operator clears: one site file, or every YAML file of a folder. */
@Singleton
public class Sites {
    private final SortedMap<String, Site> sites = new TreeMap<>();

    Sites(@ConfigProperty(name = "deadband.sites") Path source) throws IOException {
        try (Stream<Path> files =
                Files.isDirectory(source) ? Files.list(source).filter(Sites::isYaml) : Stream.of(source)) {
            files.sorted().forEach(file -> {
                Site site = SiteFile.read(file);
                if (sites.put(site.id(), site) != null) {
                    throw new IllegalArgumentException(
                            file + ", id: another file in " + source + " already has the id " + site.id());
                }
            });
        }
    }

    private static boolean isYaml(Path file) {
        return file.getFileName().toString().matches("[^.].*\\.ya?ml");
    }

    public Optional<Site> named(String id) {
        return Optional.ofNullable(sites.get(id));
    }

    public Set<String> ids() {
        return Collections.unmodifiableSet(sites.keySet());
    }

    /** One aggregator may serve several sites, through the same topics. */
    public List<String> aggregators() {
        return sites.values().stream()
                .flatMap(site -> site.aggregators().stream())
                .map(Aggregator::id)
                .distinct()
                .toList();
    }
}
