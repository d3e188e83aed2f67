package io.deadband.operator.internal.mqtt;

import io.deadband.events.internal.SiteStatus;
import io.deadband.internal.Few;
import io.deadband.site.Site;
import io.deadband.stored.internal.StoredNotes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;

/** What needs a person at a site's MQTT link. It is read from the site's log, so every replica gives the same answer. */
@Singleton
public class LinkAttention {

    private static final Duration FAULTS_SHOWN = Duration.ofHours(1);
    private static final int NAMED = 3;

    private final LinkSettings settings;

    LinkAttention(LinkSettings settings) {
        this.settings = settings;
    }

    public List<SiteStatus.Item> of(Handle sql, Site site, Instant now) {
        LocalDate today = site.dayAt(now);
        Function<String, SiteStatus.Item> ofBroker =
                text -> new SiteStatus.Item(SiteStatus.Kind.MQTT_BROKER, today, text);
        if (!settings.isLinked(site.id())) {
            return settings.obstacle(site.id()).map(ofBroker).stream().toList();
        }
        var notes = new StoredNotes(sql, site, LinkLog.ACTOR);
        List<SiteStatus.Item> items = new ArrayList<>();
        notes.last(LinkLog.BROKER)
                .filter(note -> !note.equals(LinkLog.CONNECTED))
                .map(ofBroker)
                .ifPresent(items::add);
        List<String> faults = notes.since(now.minus(FAULTS_SHOWN), LinkLog.FAULT);
        if (!faults.isEmpty()) {
            items.add(new SiteStatus.Item(SiteStatus.Kind.MQTT_MESSAGES, today, Few.clauses(faults, NAMED)));
        }
        return items;
    }
}
