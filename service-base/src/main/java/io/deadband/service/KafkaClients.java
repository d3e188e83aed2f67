package io.deadband.service;

import io.deadband.events.Topics;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.Properties;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Makes Kafka clients. Every setting under {@code kafka.} goes to all of them, which is how SASL and TLS are set up. */
@Singleton
public class KafkaClients {
    private static final String PREFIX = "kafka.";
    private static final String WARY_RECORDS = "100";

    private final Properties shared = new Properties();
    private final Optional<String> instance;

    /** @param instance a name that this replica keeps over restarts, so that it resumes without a rebalance */
    KafkaClients(
            Config config,
            @ConfigProperty(name = "kafka.bootstrap.servers") String servers,
            @ConfigProperty(name = "deadband.instance") Optional<String> instance) {
        this.instance = instance;
        shared.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, servers);
        shared.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, "false");
        for (String name : config.getPropertyNames()) {
            if (name.startsWith(PREFIX)) {
                config.getOptionalValue(name, String.class)
                        .ifPresent(value -> shared.put(name.substring(PREFIX.length()), value));
            }
        }
    }

    public Admin admin() {
        return Admin.create(with(new Properties()));
    }

    public KafkaProducer<String, byte[]> producer() {
        return producer(new Properties());
    }

    /** A producer that fences every earlier one with its id. */
    public KafkaProducer<String, byte[]> transactionalProducer(String id) {
        var settings = new Properties();
        settings.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, id);
        settings.put(ProducerConfig.RETRY_BACKOFF_MS_CONFIG, "10");
        // The commit sends what has gathered. Sent one by one, each new partition would rewrite the transaction's
        // state.
        settings.put(ProducerConfig.LINGER_MS_CONFIG, "1000");
        return producer(settings);
    }

    private KafkaProducer<String, byte[]> producer(Properties settings) {
        settings.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, "0");
        settings.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Integer.toString(Topics.JOURNAL_MAX_BYTES));
        settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, "20000");
        return new KafkaProducer<>(with(settings), new StringSerializer(), new ByteArraySerializer());
    }

    /** A member of a group that commits its own offsets. Keys are bytes, since outsiders may send any. */
    public KafkaConsumer<byte[], byte[]> consumer(String group) {
        return consumer(group, new Properties());
    }

    /** The same for topics that outsiders write. It unpacks few records at a time, since each may grow a thousandfold. */
    public KafkaConsumer<byte[], byte[]> waryConsumer(String group) {
        var settings = new Properties();
        settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, WARY_RECORDS);
        return consumer(group, settings);
    }

    /** A wary consumer in no group, which is told where to read. A new place is not held up by a fetch that waits at the last. */
    public KafkaConsumer<byte[], byte[]> seekingConsumer() {
        var settings = new Properties();
        settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, WARY_RECORDS);
        settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "50");
        return new KafkaConsumer<>(consuming(settings), new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    private KafkaConsumer<byte[], byte[]> consumer(String group, Properties settings) {
        settings.put(ConsumerConfig.GROUP_ID_CONFIG, group);
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");

        return new KafkaConsumer<>(consuming(settings), new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** Completes the settings of something that consumes. */
    public Properties consuming(Properties settings) {
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
        settings.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, "10000");
        settings.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, "1000");
        instance.ifPresent(name -> settings.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, name));
        return with(settings);
    }

    private Properties with(Properties settings) {
        settings.putAll(shared);
        return settings;
    }
}
