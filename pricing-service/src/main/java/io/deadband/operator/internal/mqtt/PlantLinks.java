package io.deadband.operator.internal.mqtt;

import io.deadband.operator.Sites;
import io.deadband.operator.history.History;
import io.deadband.operator.internal.DayEntries;
import io.deadband.operator.internal.MeterLimit;
import io.deadband.operator.internal.schedule.Attention;
import io.deadband.operator.internal.schedule.ScheduleGauges;
import io.deadband.service.internal.MarketClock;
import io.deadband.site.Site;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Puts together the links of the sites whose files have {@code mqtt}. */
@Singleton
public class PlantLinks {

    private final Sites sites;
    private final LinkSettings settings;
    private final History history;
    private final Attention attention;
    private final ScheduleGauges gauges;
    private final DayEntries journal;
    private final MeterLimit limit;
    private final MeterRegistry registry;
    private final MarketClock clock;
    private final Clock wall;

    PlantLinks(
            Sites sites,
            LinkSettings settings,
            History history,
            Attention attention,
            ScheduleGauges gauges,
            DayEntries journal,
            MeterLimit limit,
            MeterRegistry registry,
            MarketClock clock,
            Clock wall) {
        this.sites = sites;
        this.settings = settings;
        this.history = history;
        this.attention = attention;
        this.gauges = gauges;
        this.journal = journal;
        this.limit = limit;
        this.registry = registry;
        this.clock = clock;
        this.wall = wall;
    }

    /** Those of some sites that should have a link now, by id. */
    public Map<String, Site> wanted(Predicate<String> among) {
        return sites.ids().stream()
                .flatMap(id -> sites.named(id).stream())
                .filter(site ->
                        site.automation().mqtt() != null && among.test(site.id()) && settings.isLinked(site.id()))
                .collect(Collectors.toMap(Site::id, site -> site));
    }

    /** Returns at once. The link connects when it can. */
    public PlantLink open(Site site, PlantLink.CatchUp database) {
        var current = new LinkedSite(site);
        var log = new LinkLog(site.id(), registry.counter("deadband.mqtt.faults", "site", site.id()), clock);
        var inbox = new Inbox(log, clock);
        var link = new PlantLink(
                current,
                new BrokerLine(settings.address(), current, inbox, log, clock, wall),
                new Briefing(history, attention, clock, wall),
                new Recorder(inbox, log, journal, limit, history, clock),
                gauges,
                database);
        link.start();
        return link;
    }
}
