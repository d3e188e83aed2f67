package io.deadband.operator.internal.mqtt;

import io.deadband.events.internal.SetPoints;
import io.deadband.events.internal.SiteStatus;
import io.deadband.operation.internal.Downtime;
import io.deadband.operator.history.History;
import io.deadband.operator.internal.schedule.Attention;
import io.deadband.service.Causes;
import io.deadband.service.internal.MarketClock;
import io.deadband.site.Mqtt;
import io.deadband.site.Site;
import io.deadband.stored.internal.StoredSetPoints;
import io.deadband.stored.internal.StoredTimeline;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.JdbiException;

/** Keeps what one site's plant should be told up to date, and reads PostgreSQL only when that may have changed. */
final class Briefing {

    private static final Logger LOG = Logger.getLogger(Briefing.class);

    /** With no news, all is read again after so long on the wall's clock. */
    private static final Duration FRESH = Duration.ofSeconds(30);

    /** The status is slow to work out, so news moves it no more often than this. A failed read waits as long. */
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private final Map<String, Retained> messages = new LinkedHashMap<>();
    private final History history;
    private final Attention attention;
    private final MarketClock clock;
    private final Clock wall;

    private Instant planDueAt = Instant.MIN;
    private Instant statusDueAt = Instant.MIN;
    private boolean statusIsStale;
    private boolean failing;
    private List<Downtime> outages = List.of();

    /** When, by the market's clock, the slot that was last read ends, or the day if that has no plan. */
    private Instant readUntil = Instant.MIN;

    Briefing(History history, Attention attention, MarketClock clock, Clock wall) {
        this.history = history.atOnce();
        this.attention = attention;
        this.clock = clock;
        this.wall = wall;
    }

    /** Hears that the site has news. */
    void outdate() {
        planDueAt = Instant.MIN;
    }

    /** By topic, without any whose time is over. */
    Map<String, Retained> messages() {
        Instant now = clock.instant();
        messages.values().removeIf(message -> message.until() != null && !now.isBefore(message.until()));
        return Collections.unmodifiableMap(messages);
    }

    /** Reads the plan in force, if that is due. While it cannot be read, the set points run out and none follow. */
    void readPlan(Site site, Mqtt mqtt) throws InterruptedException {
        Instant now = clock.instant();
        if (wall.instant().isBefore(planDueAt) && (failing || now.isBefore(readUntil))) {
            return;
        }
        statusIsStale = true;
        try {
            List<SetPoints.Slot> slots = history.ask(sql -> StoredSetPoints.restOfDay(sql, site, now));
            outages = history.ask(sql -> new StoredTimeline(sql, site.id()).outages())
                    .downtimesAfter(now);
            messages.keySet().retainAll(Set.of(mqtt.statusTopic()));
            messages.putAll(PlantMessages.ofPlan(site, mqtt, slots));
            readUntil = slots.isEmpty()
                    ? site.startOf(site.dayAt(now).plusDays(1))
                    : slots.get(0).end().toInstant();
            failing = false;
        } catch (JdbiException e) {
            if (!failing) {
                LOG.warnf("The plan of %s cannot be read for its plant: %s", site.id(), Causes.summary(e));
            }
            failing = true;
        }
        planDueAt = wall.instant().plus(failing ? PAUSE : FRESH);
    }

    /** Reads the status if that is due, and then returns what needs a person. */
    Optional<List<SiteStatus.Item>> readStatus(Site site, Mqtt mqtt) throws InterruptedException {
        if (!statusIsStale || wall.instant().isBefore(statusDueAt)) {
            return Optional.empty();
        }
        Instant now = clock.instant();
        List<SiteStatus.Item> items = failing
                ? List.of(new SiteStatus.Item(
                        SiteStatus.Kind.NO_PLAN, site.dayAt(now), "the plan cannot be read from the database"))
                : attention.of(site, now);
        messages.put(mqtt.statusTopic(), PlantMessages.online(site, now, items, outages));
        statusDueAt = wall.instant().plus(PAUSE);
        statusIsStale = false;
        return Optional.of(items);
    }
}
