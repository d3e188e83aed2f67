package io.deadband.system;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.embedded.Postgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.quota.ClientQuotaAlteration;
import org.apache.kafka.common.quota.ClientQuotaEntity;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.utils.SecurityUtils;

/**
 * Does with manifests what Strimzi and CloudNativePG would, on one real broker and one real database with TLS: topics,
 * users, ACLs, quotas and roles, and the Secrets and addresses under the names that those operators give them.
 */
final class LocalCluster implements AutoCloseable {

    final Manifests manifests;
    final Rig rig;

    private final LoopbackCertificate tls;
    private final Map<String, Map<String, String>> secrets = new HashMap<>();
    private final Map<String, String> addresses = new HashMap<>();

    LocalCluster(Path folder, Manifests manifests) throws Exception {
        this.manifests = manifests;
        tls = LoopbackCertificate.make(folder.resolve("tls.p12"));
        Manifests.secrets()
                .objects()
                .forEach(secret -> secrets.put(Manifests.name(secret), texts(secret.path("stringData"))));
        String password = UUID.randomUUID().toString();
        String login = "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"admin\" password=\""
                + password + "\"";
        rig = new Rig(folder.resolve("data"), brokerSettings(login, password), clientSettings("PLAIN", login + ";"));
        try {
            setUpKafka();
            setUpPostgres(manifests.first("Cluster"));
        } catch (Exception | AssertionError e) {
            rig.close();
            throw e;
        }
    }

    static Map<String, String> texts(JsonNode object) {
        Map<String, String> texts = new HashMap<>();
        object.properties()
                .forEach(field -> texts.put(field.getKey(), field.getValue().asText()));
        return texts;
    }

    Map<String, String> secret(String name) {
        return Optional.ofNullable(secrets.get(name))
                .orElseThrow(() -> new AssertionError("nothing makes the Secret " + name));
    }

    /** Makes a Secret that the manual leaves to the user. */
    void addSecret(String name, Map<String, String> data) {
        secrets.put(name, data);
    }

    /** Has every pod that starts from now on use a local address in place of one in its settings. */
    void addAddress(String inCluster, String local) {
        addresses.put(inCluster, local);
    }

    /** A setting with local addresses in place of the cluster's. */
    String localized(String value) {
        return addresses.entrySet().stream()
                .reduce(value, (text, address) -> text.replace(address.getKey(), address.getValue()), (a, b) -> b);
    }

    /** What the holder of a KafkaUser's Secret connects with. */
    Properties clientOf(String user) {
        Properties settings = rig.broker.clientSettings();
        settings.putAll(clientSettings("SCRAM-SHA-512", secret(user).get("sasl.jaas.config")));
        return settings;
    }

    private Map<String, String> clientSettings(String mechanism, String login) {
        return Map.of(
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                mechanism,
                "sasl.jaas.config",
                login,
                "ssl.truststore.type",
                "PEM",
                "ssl.truststore.certificates",
                tls.certificate());
    }

    /** Only the controller's listener lets anyone in as ANONYMOUS. */
    private Map<String, String> brokerSettings(String login, String password) {
        return Map.ofEntries(
                Map.entry("listener.security.protocol.map", "CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT"),
                Map.entry("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer"),
                Map.entry("super.users", "User:admin;User:ANONYMOUS"),
                Map.entry("sasl.enabled.mechanisms", "PLAIN,SCRAM-SHA-512"),
                Map.entry("sasl.mechanism.inter.broker.protocol", "PLAIN"),
                Map.entry("listener.name.clients.plain.sasl.jaas.config", login + " user_admin=\"" + password + "\";"),
                Map.entry(
                        "listener.name.clients.scram-sha-512.sasl.jaas.config",
                        "org.apache.kafka.common.security.scram.ScramLoginModule required;"),
                Map.entry("ssl.keystore.type", "PEM"),
                Map.entry("ssl.keystore.key", tls.key()),
                Map.entry("ssl.keystore.certificate.chain", tls.certificate()),
                Map.entry("ssl.truststore.type", "PEM"),
                Map.entry("ssl.truststore.certificates", tls.certificate()));
    }

    private void setUpKafka() throws ExecutionException, InterruptedException {
        JsonNode kafka = manifests.first("Kafka");
        String name = Manifests.name(kafka);
        secrets.put(name + "-cluster-ca-cert", Map.of("ca.crt", tls.certificate()));
        addresses.put(name + "-kafka-bootstrap:" + kafka.at("/spec/kafka/listeners/0/port"), rig.broker.address());
        try (Admin admin = Admin.create(rig.broker.clientSettings())) {
            for (JsonNode user : managed("KafkaUser", name)) {
                addUser(admin, Manifests.name(user), user.get("spec"));
            }
            admin.createTopics(managed("KafkaTopic", name).stream()
                            .map(LocalCluster::topic)
                            .toList())
                    .all()
                    .get();
        }
    }

    /** Strimzi passes over what lacks its cluster's label. */
    private List<JsonNode> managed(String kind, String cluster) {
        return manifests.all(kind).stream()
                .filter(object -> object.at("/metadata/labels")
                        .path("strimzi.io/cluster")
                        .asText()
                        .equals(cluster))
                .toList();
    }

    private static NewTopic topic(JsonNode topic) {
        return new NewTopic(
                        topic.at("/spec/topicName").asText(Manifests.name(topic)),
                        topic.at("/spec/partitions").asInt(),
                        (short) 1)
                .configs(texts(topic.at("/spec/config")));
    }

    private void addUser(Admin admin, String user, JsonNode spec) throws ExecutionException, InterruptedException {
        String password = UUID.randomUUID().toString();
        var mechanism = ScramMechanism.fromMechanismName(
                spec.at("/authentication/type").asText().toUpperCase(Locale.ROOT));
        admin.alterUserScramCredentials(List.of(
                        new UserScramCredentialUpsertion(user, new ScramCredentialInfo(mechanism, 4096), password)))
                .all()
                .get();
        secrets.put(
                user,
                Map.of(
                        "sasl.jaas.config",
                        "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"%s\" password=\"%s\";"
                                .formatted(user, password)));
        admin.createAcls(acls(user, spec.at("/authorization/acls"))).all().get();
        List<ClientQuotaAlteration.Op> quotas = spec.path("quotas").properties().stream()
                .map(quota -> new ClientQuotaAlteration.Op(
                        quota.getKey().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT),
                        quota.getValue().asDouble()))
                .toList();
        admin.alterClientQuotas(List.of(
                        new ClientQuotaAlteration(new ClientQuotaEntity(Map.of(ClientQuotaEntity.USER, user)), quotas)))
                .all()
                .get();
    }

    private static List<AclBinding> acls(String user, JsonNode rules) {
        List<AclBinding> acls = new ArrayList<>();
        for (JsonNode rule : rules) {
            var resource = new ResourcePattern(
                    SecurityUtils.resourceType(
                            rule.at("/resource/type").asText().toUpperCase(Locale.ROOT)),
                    rule.at("/resource/name").asText(),
                    rule.at("/resource/patternType").asText().equals("prefix")
                            ? PatternType.PREFIXED
                            : PatternType.LITERAL);
            AclPermissionType permission =
                    AclPermissionType.fromString(rule.path("type").asText("allow"));
            rule.get("operations")
                    .forEach(operation -> acls.add(new AclBinding(
                            resource,
                            new AccessControlEntry(
                                    "User:" + user, "*", SecurityUtils.operation(operation.asText()), permission))));
        }
        return acls;
    }

    private void setUpPostgres(JsonNode cluster) throws SQLException, IOException {
        String name = Manifests.name(cluster);
        JsonNode initdb = cluster.at("/spec/bootstrap/initdb");
        String database = initdb.get("database").asText();
        String owner = initdb.get("owner").asText();
        String password = UUID.randomUUID().toString();
        secrets.put(name + "-app", Map.of("username", owner, "password", password));
        secrets.put(name + "-ca", Map.of("ca.crt", tls.certificate()));
        addresses.put("jdbc:postgresql://" + name + "-rw:5432/", rig.postgres.jdbcUrl(""));

        execute(
                "postgres",
                List.of(
                        "drop database " + Postgres.DATABASE,
                        "drop role history, pricing, analyst",
                        "create role " + owner + " login password '" + password + "'",
                        "create database " + database + " owner " + owner));
        List<String> statements = new ArrayList<>();
        initdb.get("postInitApplicationSQL").forEach(statement -> statements.add(statement.asText()));
        for (JsonNode role : cluster.at("/spec/managed/roles")) {
            statements.add("alter role %s %s password '%s'"
                    .formatted(
                            role.get("name").asText(),
                            role.path("login").asBoolean() ? "login" : "nologin",
                            secret(role.at("/passwordSecret/name").asText()).get("password")));
        }
        execute(database, statements);
        turnOnTls(cluster.at("/spec/postgresql/pg_hba"));
    }

    private void turnOnTls(JsonNode firstRules) throws IOException, SQLException {
        Path folder = rig.data.root().resolve("postgres");
        Files.writeString(folder.resolve("server.crt"), tls.certificate());
        Files.setPosixFilePermissions(
                Files.writeString(folder.resolve("server.key"), tls.key()),
                PosixFilePermissions.fromString("rw-------"));
        List<String> rules = new ArrayList<>();
        firstRules.forEach(rule -> rules.add(rule.asText()));
        rules.addAll(Files.readAllLines(folder.resolve("pg_hba.conf")));
        Files.write(folder.resolve("pg_hba.conf"), rules);
        execute("postgres", List.of("alter system set ssl = on", "select pg_reload_conf()"));
    }

    private void execute(String database, List<String> statements) throws SQLException {
        try (Connection connection = rig.postgres.connect(Postgres.User.POSTGRES, database);
                Statement sql = connection.createStatement()) {
            for (String statement : statements) {
                sql.execute(statement);
            }
        }
    }

    @Override
    public void close() throws IOException {
        rig.close();
    }
}
