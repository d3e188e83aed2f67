package io.deadband.history.stream;

import io.agroal.api.AgroalDataSource;
import io.deadband.events.Topics;
import io.deadband.history.tables.DeliveryLedger;
import io.deadband.history.tables.Ledger;
import io.deadband.service.BrokerWatch;
import io.deadband.service.JournalEntries;
import io.deadband.service.KafkaClients;
import io.deadband.service.Loops;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** The Kafka Streams application that turns the journal into rows. */
@Singleton
class JournalStream {
    private static final Duration LOOK = Duration.ofMillis(50);

    private final KafkaClients kafka;
    private final BrokerWatch broker;
    private final Database database;
    private final AgroalDataSource pool;
    private final JournalEntries entries;
    private final Ledger ledger;
    private final DeliveryLedger deliveries;
    private final String application;
    private final Path stateFolder;

    /** @param application the consumer group; a new one reads the journal from its start, and so rebuilds a database */
    JournalStream(
            KafkaClients kafka,
            BrokerWatch broker,
            Database database,
            AgroalDataSource pool,
            JournalEntries entries,
            Ledger ledger,
            DeliveryLedger deliveries,
            @ConfigProperty(name = "deadband.history-group", defaultValue = "deadband-history") String application,
            @ConfigProperty(name = "deadband.streams-state", defaultValue = "${java.io.tmpdir}/deadband-streams")
                    Path stateFolder) {
        this.kafka = kafka;
        this.broker = broker;
        this.database = database;
        this.pool = pool;
        this.entries = entries;
        this.ledger = ledger;
        this.deliveries = deliveries;
        this.application = application;
        this.stateFolder = stateFolder;
    }

    void start(
            @Observes StartupEvent event,
            Loops loops,
            @ConfigProperty(name = "deadband.migrate-only", defaultValue = "false") boolean migrateOnly) {
        if (migrateOnly) {
            database.migrateOnce();
            Quarkus.asyncExit();
        } else {
            loops.start("journal", this::record);
        }
    }

    private void record(Loops.Loop loop) throws InterruptedException {
        broker.need(List.of(Topics.JOURNAL));
        database.migrate(loop);
        // Flyway's connections may idle in a transaction for ever.
        pool.flush(AgroalDataSource.FlushMode.GRACEFUL);
        broker.await(List.of(Topics.JOURNAL));
        var failure = new AtomicReference<@Nullable Throwable>();
        Topology topology = RoundProcessor.topology(
                entries,
                ledger,
                deliveries,
                transaction -> database.write(loop::isRunning, transaction),
                new PositionTable(Jdbi.create(pool), broker, broker.idOf(Topics.JOURNAL), application));
        try (var streams = new KafkaStreams(topology, settings())) {
            streams.setUncaughtExceptionHandler(thrown -> {
                failure.set(thrown);
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            });
            streams.start();
            loop.lagFrom(streams::metrics);
            while (loop.isRunning()) {
                KafkaStreams.State state = streams.state();
                if (state == KafkaStreams.State.RUNNING) {
                    loop.ready();
                } else if (state.isRunningOrRebalancing()) {
                    loop.notReady("rebalancing or restoring");
                } else {
                    throw new IllegalStateException("the stream is in the state " + state, failure.get());
                }
                Thread.sleep(LOOK.toMillis());
            }
        }
    }

    private Properties settings() {
        var settings = new Properties();
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, application);
        settings.put(StreamsConfig.STATE_DIR_CONFIG, stateFolder.toString());
        settings.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, "2000");

        return kafka.consuming(settings);
    }
}
