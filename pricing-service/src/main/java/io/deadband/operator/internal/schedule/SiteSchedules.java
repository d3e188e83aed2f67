package io.deadband.operator.internal.schedule;

import io.deadband.operator.Sites;
import io.deadband.operator.history.History;
import io.deadband.operator.internal.Rulings;
import io.deadband.service.internal.MarketClock;
import io.deadband.site.Site;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** The schedules that this replica runs. */
@Singleton
public class SiteSchedules {
    private final Map<String, SiteSchedule> open = new ConcurrentHashMap<>();
    private final Sites sites;
    private final History history;
    private final Drafts drafts;
    private final Entsoe entsoe;
    private final Rulings rulings;
    private final ScheduleGauges gauges;
    private final MarketClock clock;

    SiteSchedules(
            Sites sites,
            History history,
            Drafts drafts,
            Entsoe entsoe,
            Rulings rulings,
            ScheduleGauges gauges,
            MarketClock clock) {
        this.sites = sites;
        this.history = history;
        this.drafts = drafts;
        this.entsoe = entsoe;
        this.rulings = rulings;
        this.gauges = gauges;
        this.clock = clock;
    }

    /** Those of some sites whose schedules run now. */
    public List<Site> running(Predicate<String> among) {
        List<Site> scheduled = sites.ids().stream()
                .flatMap(id -> sites.scheduled(id).stream())
                .filter(site -> among.test(site.id()))
                .toList();
        return scheduled.isEmpty() || clock.hasStarted() ? scheduled : List.of();
    }

    public Instant now() {
        return clock.instant();
    }

    public SiteSchedule open(String site, SiteSchedule.Steps steps) {
        var schedule = new SiteSchedule(
                history, steps, new DayTariffs(history, drafts, entsoe, steps), rulings, gauges, clock);
        gauges.opened(site);
        open.put(site, schedule);
        return schedule;
    }

    public void close(String site) {
        open.remove(site);
        gauges.closed(site);
    }

    /** When a site's schedule last had nothing left to do, if this replica runs it. */
    public Optional<Instant> idleAt(String site) {
        return Optional.ofNullable(open.get(site)).flatMap(SiteSchedule::idleAt);
    }
}
