package io.deadband.operator.internal.mqtt;

import io.deadband.events.Entry;
import io.deadband.site.Site;
import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What goes wrong on one site's link, for the service's log and the site's. A flood is counted, and not written. */
final class LinkLog {

    static final String ACTOR = "mqtt";

    /** Each note on the connection begins so. */
    static final String BROKER = "the MQTT broker ";

    static final String CONNECTED = BROKER + "is connected";

    /** Each note on a message begins so. */
    static final String FAULT = "topic ";

    private static final Logger LOG = Logger.getLogger(LinkLog.class);

    /** A topic is named once in so long. */
    private static final Duration QUIET = Duration.ofMinutes(30);

    private final Map<String, Instant> namedAt = new HashMap<>();
    private final Map<String, String> faults = new LinkedHashMap<>();
    private final String site;
    private final Counter counter;
    private final InstantSource clock;
    private @Nullable String connection;

    LinkLog(String site, Counter counter, InstantSource clock) {
        this.site = site;
        this.counter = counter;
        this.clock = clock;
    }

    /** A line for the site's log. */
    static Entry.Noted note(Site site, Instant now, String text) {
        return new Entry.Noted(UUID.randomUUID(), site.id(), site.dayAt(now), now, ACTOR, text);
    }

    synchronized void fault(String topic, String cause) {
        counter.increment();
        Instant now = clock.instant();
        if (!now.isBefore(namedAt.getOrDefault(topic, Instant.MIN).plus(QUIET))) {
            String text = FAULT + topic + ": " + cause;
            namedAt.put(topic, now);
            faults.put(topic, text);
            LOG.warnf("%s, MQTT %s", site, text);
        }
    }

    synchronized void connected() {
        if (!CONNECTED.equals(connection)) {
            LOG.infof("%s: %s", site, CONNECTED);
        }
        connection = CONNECTED;
    }

    /** Only the first cause of an outage is kept. */
    synchronized void away(BrokerAddress address, String cause) {
        if (connection == null || connection.equals(CONNECTED)) {
            connection = BROKER + address + " takes no connection, so the plant gets no set points: " + cause;
            LOG.warnf("%s: %s", site, connection);
        }
    }

    /** None before the first attempt has ended. */
    synchronized Optional<String> connection() {
        return Optional.ofNullable(connection);
    }

    /** Those since the last call. */
    synchronized List<String> takeFaults() {
        List<String> taken = List.copyOf(faults.values());
        faults.clear();
        return taken;
    }
}
