package io.deadband.operator.internal.mqtt;

import io.deadband.operation.internal.Signal;
import io.deadband.service.Causes;
import io.deadband.service.internal.MarketClock;
import io.deadband.site.Mqtt;
import io.deadband.site.Site;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One site's line to the broker, across connections. Each new one subscribes and publishes from the start. */
final class BrokerLine implements AutoCloseable {

    private static final Duration BETWEEN_ATTEMPTS = Duration.ofSeconds(2);

    private record Connection(BrokerSession session, RetainedTopics retained, Set<String> subscribed) {}

    private final BrokerAddress address;
    private final LinkedSite site;
    private final Inbox inbox;
    private final LinkLog log;
    private final MarketClock clock;
    private final Clock wall;
    private @Nullable Connection connection;
    private Instant attemptAt = Instant.MIN;

    BrokerLine(BrokerAddress address, LinkedSite site, Inbox inbox, LinkLog log, MarketClock clock, Clock wall) {
        this.address = address;
        this.site = site;
        this.inbox = inbox;
        this.log = log;
        this.clock = clock;
        this.wall = wall;
    }

    /** Connects if that is due, and follows the site's readings. */
    void keepUp() throws InterruptedException {
        if (connection != null && !connection.session().isConnected()) {
            close();
        }
        try {
            if (connection == null && wall.instant().isAfter(attemptAt)) {
                connect();
            }
            if (connection != null) {
                subscribe(connection);
                log.connected();
            }
        } catch (BrokerSession.AwayException e) {
            lose(e);
        }
    }

    private void connect() throws InterruptedException {
        String id = site.get().id();
        Mqtt mqtt = LinkedSite.mqtt(site.get());
        var retained = new RetainedTopics(clock::wallTimeUntil, wall);
        retained.found(mqtt.planTopic());
        // Replicas share the id, so the broker has only one of them speak for a prefix.
        var session = new BrokerSession(
                address,
                "deadband-" + id + "-" + Integer.toHexString(mqtt.prefix().hashCode()),
                mqtt.statusTopic(),
                PlantMessages.offline(id),
                new Listener(retained));
        connection = new Connection(session, retained, new HashSet<>());
        session.flush();
        session.subscribe(mqtt.setPointsBranch() + "#");
    }

    private void subscribe(Connection open) throws InterruptedException {
        Set<String> topics = LinkedSite.mqtt(site.get()).readings().keySet();
        open.subscribed().stream().filter(topic -> !topics.contains(topic)).forEach(open.session()::unsubscribe);
        open.subscribed().retainAll(topics);
        topics.stream().filter(open.subscribed()::add).forEach(open.session()::subscribe);
        open.session().flush();
    }

    /** Has the broker retain these messages and no others, if there is a connection. */
    void publish(Map<String, Retained> messages) throws InterruptedException {
        if (connection != null) {
            try {
                connection.retained().update(messages, connection.session()::retain);
                connection.session().flush();
            } catch (BrokerSession.AwayException e) {
                lose(e);
            }
        }
    }

    private void lose(BrokerSession.AwayException cause) {
        log.away(address, Objects.toString(cause.getMessage()));
        close();
    }

    @Override
    public void close() {
        if (connection != null) {
            connection.session().close();
        }
        connection = null;
        attemptAt = wall.instant().plus(BETWEEN_ATTEMPTS);
        inbox.interrupt();
    }

    private final class Listener implements BrokerSession.Listener {

        private final RetainedTopics retained;

        Listener(RetainedTopics retained) {
            this.retained = retained;
        }

        /** A retained reading may be of any age, so it is ignored. */
        @Override
        public void message(String topic, byte[] payload, boolean wasRetained) {
            Site now = site.get();
            Mqtt mqtt = LinkedSite.mqtt(now);
            String column = mqtt.readings().get(topic);
            if (wasRetained && mqtt.writes(topic)) {
                retained.found(topic);
            } else if (!wasRetained && column != null) {
                try {
                    inbox.read(now, topic, Signal.named(column), payload);
                } catch (RuntimeException e) {
                    // The client would deliver nothing more to a listener that throws.
                    log.fault(topic, Causes.summary(e));
                }
            }
        }

        @Override
        public void refused(String topic, String cause) {
            log.fault(topic, cause);
        }
    }
}
