package io.deadband.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.deadband.events.Topics;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;

/** A single-node KRaft broker on loopback. */
public final class Broker implements Server.Kind {
    static final int JOURNAL_PARTITIONS = 2;
    private static final int TOPICS_AT_ONCE = 200;
    private static final int ATTEMPTS = 60;

    private final Path folder;
    private final int port;
    private final Properties settings = new Properties();
    private final Map<String, String> clientSettings;

    /** A broker that anyone on this machine may use. */
    public Broker(DataFolder data) throws IOException {
        this(data, Map.of(), Map.of());
    }

    /** The same, for so many aggregators. Their topics can keep it from its heartbeat, and it must not be taken for dead. */
    static Broker forAggregators(DataFolder data, int port, int count) throws IOException {
        return new Broker(
                data, port, Map.of("broker.session.timeout.ms", Integer.toString(2000 + 8 * count)), Map.of());
    }

    /** A broker with further settings, such as SASL on its listeners CLIENTS and CONTROLLER, and those its administrator then needs. */
    public Broker(DataFolder data, Map<String, String> brokerSettings, Map<String, String> clientSettings)
            throws IOException {
        this(data, Ports.free(), brokerSettings, clientSettings);
    }

    private Broker(DataFolder data, int port, Map<String, String> brokerSettings, Map<String, String> clientSettings)
            throws IOException {
        this.port = port;
        this.folder = data.folder("kafka");
        this.clientSettings = clientSettings;
        try (InputStream defaults = requireNonNull(Broker.class.getResourceAsStream("broker.properties"))) {
            settings.load(defaults);
        }
        String controller = Ports.HOST + ":" + Ports.free();
        settings.put("listeners", "CLIENTS://" + address() + ",CONTROLLER://" + controller);
        settings.put("controller.quorum.voters", "1@" + controller);
        // Relative, since Kafka would split a path at a comma.
        settings.put("log.dirs", "log");
        settings.putAll(brokerSettings);
    }

    public String address() {
        return Ports.HOST + ":" + port;
    }

    @Override
    public ProcessBuilder command() throws IOException {
        var text = new StringWriter();
        settings.store(text, null);
        DataFolder.writePrivately(
                folder.resolve("server.properties"), text.toString().getBytes(UTF_8));
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        return Jvm.command(
                        Jvm.HEAP_MB,
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                        "-Dorg.slf4j.simpleLogger.showDateTime=true",
                        "-cp",
                        classPath,
                        BrokerMain.class.getName(),
                        "server.properties")
                .directory(folder.toFile());
    }

    @Override
    public boolean isReady() {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    /** What a client with all rights connects with. */
    public Properties clientSettings() {
        var client = new Properties();
        client.put("bootstrap.servers", address());
        client.put("enable.metrics.push", "false");
        client.putAll(clientSettings);
        return client;
    }

    /** Creates those of the topics that are missing. */
    public void createTopics(Collection<String> names) throws InterruptedException {
        try (Admin admin = Admin.create(clientSettings())) {
            for (int attempt = 1; ; attempt++) {
                try {
                    createMissing(admin, names);
                    return;
                } catch (ExecutionException e) {
                    // A broker that is busy with many topics may miss a heartbeat, and then takes none until its next.
                    if (attempt == ATTEMPTS
                            || !(e.getCause() instanceof RetriableException
                                    || e.getCause() instanceof InvalidReplicationFactorException)) {
                        throw new StackException("Kafka did not create the topics", e);
                    }
                    Thread.sleep(1000);
                }
            }
        }
    }

    private static void createMissing(Admin admin, Collection<String> names)
            throws InterruptedException, ExecutionException {
        Set<String> existing = admin.listTopics().names().get();
        keepPacked(admin, names.stream().filter(existing::contains).toList());
        List<NewTopic> missing = names.stream()
                .filter(name -> !existing.contains(name))

                // The services begin once they see the journal, and would only get in the way of the other topics.
                .sorted(Comparator.comparing(Topics.JOURNAL::equals))
                .map(Broker::topic)
                .toList();
        for (int from = 0; from < missing.size(); from += TOPICS_AT_ONCE) {
            for (var creation : admin.createTopics(
                            missing.subList(from, Math.min(missing.size(), from + TOPICS_AT_ONCE)))
                    .values()
                    .values()) {
                awaitCreation(creation);
            }
        }
    }

    /** Version 0.1 had the broker store these topics unpacked, so it would unpack a whole batch on its heap. */
    private static void keepPacked(Admin admin, List<String> names) throws InterruptedException, ExecutionException {
        var setting = new ConfigEntry(TopicConfig.COMPRESSION_TYPE_CONFIG, "producer");
        Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
        admin.describeConfigs(names.stream()
                        .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                        .toList())
                .all()
                .get()
                .forEach((topic, config) -> {
                    if (!config.get(setting.name()).value().equals(setting.value())) {
                        changes.put(topic, List.of(new AlterConfigOp(setting, AlterConfigOp.OpType.SET)));
                    }
                });
        admin.incrementalAlterConfigs(changes).all().get();
    }

    /** A broker that has just started may not yet list all that it has. */
    private static void awaitCreation(Future<Void> creation) throws InterruptedException, ExecutionException {
        try {
            creation.get();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw e;
            }
        }
    }

    private static NewTopic topic(String name) {
        return name.equals(Topics.JOURNAL)
                ? new NewTopic(name, JOURNAL_PARTITIONS, (short) 1)
                        .configs(Map.of(
                                TopicConfig.RETENTION_MS_CONFIG,
                                "-1",
                                TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
                                Integer.toString(Topics.JOURNAL_MAX_BYTES)))
                : new NewTopic(name, 1, (short) 1);
    }
}
