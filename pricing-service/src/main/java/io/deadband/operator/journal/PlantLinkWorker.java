package io.deadband.operator.journal;

import io.deadband.operator.internal.mqtt.PlantLink;
import io.deadband.operator.internal.mqtt.PlantLinks;
import io.deadband.site.Site;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Keeps the MQTT links of one partition's sites open, so that only the holder of a site speaks for it. Nothing here waits. */
final class PlantLinkWorker implements AutoCloseable {

    private final Map<String, PlantLink> open = new ConcurrentHashMap<>();
    private final PlantLinks links;
    private final Predicate<String> holds;
    private final PlantLink.CatchUp database;

    PlantLinkWorker(PlantLinks links, Predicate<String> holds, PlantLink.CatchUp database) {
        this.links = links;
        this.holds = holds;
        this.database = database;
    }

    void wake(String site) {
        Optional.ofNullable(open.get(site)).ifPresent(PlantLink::wake);
    }

    /** Follows the sites' files. */
    void advance() {
        Map<String, Site> wanted = links.wanted(holds);
        open.forEach((id, link) -> {
            Site site = wanted.get(id);
            if (site == null || !link.follow(site)) {
                open.remove(id);
                link.withdraw();
            }
        });
        wanted.forEach((id, site) -> open.computeIfAbsent(id, key -> links.open(site, database)));
    }

    @Override
    public void close() {
        open.values().forEach(PlantLink::handOver);
        open.clear();
    }
}
