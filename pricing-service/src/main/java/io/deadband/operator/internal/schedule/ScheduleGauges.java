package io.deadband.operator.internal.schedule;

import io.deadband.events.internal.SiteStatus;
import io.deadband.operator.Sites;
import io.deadband.service.internal.MarketClock;
import io.deadband.site.Site;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** What Prometheus is told of each site's schedule. A replica that does not run it gives zeros. */
@Singleton
public class ScheduleGauges {
    /** By the wall's clock, which Prometheus keeps to. */
    private static final Duration BETWEEN_LOOKS = Duration.ofMinutes(1);

    private record Look(Instant idleAt, Instant lookedAt, List<SiteStatus.Item> items) {}

    private final Map<String, Look> looks = new ConcurrentHashMap<>();
    private final Map<String, List<SiteStatus.Item>> published = new ConcurrentHashMap<>();
    private final Attention attention;
    private final MarketClock clock;
    private final Clock wall;

    ScheduleGauges(Attention attention, MarketClock clock, Clock wall) {
        this.attention = attention;
        this.clock = clock;
        this.wall = wall;
    }

    void start(@Observes StartupEvent event, Sites sites, MeterRegistry registry) {
        sites.watch(() -> sites.ids().forEach(site -> register(site, registry)));
    }

    private void register(String site, MeterRegistry registry) {
        if (registry.find("deadband.attention").tag("site", site).gauge() != null) {
            return;
        }
        for (SiteStatus.Kind kind : SiteStatus.Kind.values()) {
            Gauge.builder(
                            "deadband.attention",
                            () -> items(site).stream()
                                    .filter(item -> item.kind() == kind)
                                    .count())
                    .tags("site", site, "kind", kind.toString())
                    .description("Things of one kind that need a person")
                    .register(registry);
        }
        Gauge.builder(
                        "deadband.schedule.behind.seconds",
                        () -> read(
                                site,
                                look -> Duration.between(look.idleAt(), clock.instant())
                                        .toSeconds()))
                .tag("site", site)
                .description("Since the schedule last had nothing left to do")
                .register(registry);
    }

    private long read(String site, Function<Look, Long> value) {
        return Optional.ofNullable(looks.get(site)).map(value).orElse(0L);
    }

    private List<SiteStatus.Item> items(String site) {
        return Optional.ofNullable(published.get(site))
                .or(() -> Optional.ofNullable(looks.get(site)).map(Look::items))
                .orElse(List.of());
    }

    /** Hears the status that a site's plant is told, which is fresher than the schedule's and needs no schedule. */
    public void published(String site, List<SiteStatus.Item> items) {
        published.put(site, items);
    }

    public void unpublished(String site) {
        published.remove(site);
    }

    void opened(String site) {
        looks.put(site, new Look(clock.instant(), Instant.EPOCH, List.of()));
    }

    /** Hears that a site's schedule has nothing left to do. */
    void idle(Site site, Instant now) throws InterruptedException {
        Look last = looks.get(site.id());
        if (last != null) {
            looks.replace(
                    site.id(),
                    wall.instant().isBefore(last.lookedAt().plus(BETWEEN_LOOKS))
                            ? new Look(now, last.lookedAt(), last.items())
                            : new Look(now, wall.instant(), attention.of(site, now)));
        }
    }

    void closed(String site) {
        looks.remove(site);
    }
}
