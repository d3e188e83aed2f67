package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.embedded.Broker;
import io.deadband.embedded.DataFolder;
import io.deadband.embedded.Installation;
import io.deadband.embedded.MarketClient;
import io.deadband.embedded.Postgres;
import io.deadband.embedded.Server;
import io.deadband.embedded.Service;
import io.deadband.embedded.Services;
import io.deadband.embedded.Supervisor;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A broker and a database, with whichever services a test adds. Nothing is restarted unless the test does it. */
final class Rig implements AutoCloseable {
    final DataFolder data;
    final Broker broker;
    final Postgres postgres;
    final Services services;
    final Server kafka;
    final Server database;

    private final Supervisor supervisor = new Supervisor(message -> {});

    Rig(Path folder) throws IOException {
        this(folder, Map.of(), Map.of());
    }

    Rig(Path folder, Map<String, String> brokerSettings, Map<String, String> clientSettings) throws IOException {
        data = DataFolder.claim(folder, "test").orElseThrow();
        broker = new Broker(data, brokerSettings, clientSettings);
        postgres = new Postgres(data, Installation.current());
        services = new Services(Installation.current(), data, postgres);
        kafka = start("kafka", broker);
        database = start("postgres", postgres);
        database.awaitReady();
        postgres.provision(Postgres.DATABASE);
        kafka.awaitReady();
    }

    /** Starts a server without waiting for it. */
    Server start(String name, Server.Kind kind) throws IOException {
        return supervisor.start(new Server(data, name, kind));
    }

    /** Starts a killed server. PostgreSQL refuses until the last of its old processes has noticed and gone. */
    void startAgain(Server server) throws IOException {
        server.start();
        if (server.equals(database)) {
            Patience.untilAsserted(() -> {
                if (!server.isAlive()) {
                    server.start();
                }
                assertThat(server.isReady()).isTrue();
            });
        }
    }

    /** The journal, and the topics of these aggregators. */
    void createTopics(String... aggregators) throws InterruptedException {
        broker.createTopics(Topics.all(List.of(aggregators)));
    }

    MarketClient client(Service history) throws IOException {
        return new MarketClient(
                broker.clientSettings(), history, data.secret(Services.ANALYST_TOKEN), supervisor::check);
    }

    /** Puts any bytes on a topic. */
    RecordMetadata send(String topic, String key, byte[] value) throws Exception {
        try (var producer =
                new KafkaProducer<>(broker.clientSettings(), new StringSerializer(), new ByteArraySerializer())) {
            return producer.send(new ProducerRecord<>(topic, key, value)).get();
        }
    }

    /** All that the journal holds. */
    List<Entry> journal() {
        Properties settings = broker.clientSettings();
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        try (var consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(Topics.JOURNAL).stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<Entry> entries = new ArrayList<>();
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                consumer.poll(Duration.ofMillis(100))
                        .forEach(record -> entries.add(Json.read(record.value(), Entry.class)));
            }
            return entries;
        }
    }

    /** Runs statements as the owner of the tables. */
    void execute(String database, String statements) throws SQLException {
        try (Connection connection = postgres.connect(Postgres.User.HISTORY, database);
                Statement statement = connection.createStatement()) {
            statement.execute(statements);
        }
    }

    /** Replays the journal into an empty database, which must come to hold what this one does in every table but these. */
    void assertRebuiltRowForRow(String... except) throws IOException, SQLException {
        postgres.provision("rebuilt");
        try (Server rebuilding = start(
                "history-rebuilding",
                services.history("history-rebuilding", broker.address())
                        .with("QUARKUS_DATASOURCE_JDBC_URL", postgres.jdbcUrl("rebuilt"))
                        .with("DEADBAND_HISTORY_GROUP", "deadband-history-rebuilt"))) {
            rebuilding.awaitReady();
            List<String> tables = sql("select tablename from pg_tables where schemaname = 'market'");
            // It says which group has read the journal, and not what the journal holds.
            tables.remove("journal_position");
            tables.removeAll(List.of(except));
            for (String table : tables) {
                String digest =
                        "select count(*), md5(string_agg(t::text, '' order by t::text)) from market." + table + " t";
                Patience.untilAsserted(
                        () -> assertThat(sql("rebuilt", digest)).as(table).isEqualTo(sql(digest)));
            }
        }
    }

    /** The analyst's rows for a query, each with its values joined by "|". */
    List<String> sql(String query) throws SQLException {
        return sql(Postgres.DATABASE, query);
    }

    List<String> sql(String name, String query) throws SQLException {
        try (Connection connection = postgres.connect(Postgres.User.ANALYST, name);
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            List<String> lines = new ArrayList<>();
            while (rows.next()) {
                List<String> values = new ArrayList<>();
                for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
                    values.add(rows.getString(column));
                }
                lines.add(String.join("|", values));
            }
            return lines;
        }
    }

    @Override
    public void close() throws IOException {
        supervisor.close();
        data.close();
    }
}
