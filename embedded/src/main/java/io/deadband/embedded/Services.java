package io.deadband.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Wires each service to an embedded broker and database. */
public record Services(Installation installation, DataFolder data, Postgres postgres) {
    public static final String OPERATOR_TOKEN = "operator-token";
    public static final String ANALYST_TOKEN = "analyst-token";

    /** The folder among the secrets that has a token for each aggregator. pricing-service is never told of it. */
    public static final String AGGREGATOR_TOKENS = "aggregators";

    /** A replica of history-store, under a name that no other running one has. */
    public Service history(String replica, String kafka) throws IOException {
        return withDatabase(service(Service.HISTORY, replica, kafka), Postgres.User.HISTORY)
                .with("DEADBAND_AGGREGATOR_TOKENS", data.secretFile(AGGREGATOR_TOKENS))
                .with("DEADBAND_STREAMS_STATE", "streams")
                // Links in answers keep the address of a reverse proxy. Only this machine can reach the port.
                .with("QUARKUS_HTTP_PROXY_PROXY_ADDRESS_FORWARDING", "true")
                .with("QUARKUS_HTTP_PROXY_ALLOW_X_FORWARDED", "true")
                .with("QUARKUS_HTTP_PROXY_ENABLE_FORWARDED_HOST", "true");
    }

    /** A replica of pricing-service, for a site file or a folder of them. */
    public Service pricing(String replica, String kafka, Path sites) throws IOException {
        return withDatabase(service(Service.PRICING, replica, kafka), Postgres.User.PRICING)
                .with("DEADBAND_SITES", sites);
    }

    public Service aggregators(String replica, String kafka, Path folder) throws IOException {
        return service(Service.AGGREGATORS, replica, kafka)
                .with("DEADBAND_AGGREGATORS", folder)
                .with("DEADBAND_AGGREGATOR_TOKENS", data.secretFile(AGGREGATOR_TOKENS));
    }

    /** Gives a token to each of these aggregators that has no file for one. An empty file stays empty. */
    public void makeTokens(List<String> aggregators) throws IOException {
        for (String id : aggregators) {
            if (!Files.exists(data.secretFile(AGGREGATOR_TOKENS + "/" + id))) {
                data.secret(AGGREGATOR_TOKENS + "/" + id);
            }
        }
    }

    /** Brings the schema up to date with no broker running, unless this build of history-store has done so. */
    public void migrate() throws IOException {
        if (!Files.exists(marker()) || !Files.readString(marker()).equals(build())) {
            // No broker listens there, and none is needed.
            Service service =
                    history(Service.HISTORY, Ports.HOST + ":" + Ports.free()).with("DEADBAND_MIGRATE_ONLY", "true");
            try (var migration = new Server(data, Service.HISTORY, service)) {
                migration.start();
                migration.awaitSuccess();
            }
            noteMigrated();
        }
    }

    void noteMigrated() throws IOException {
        Files.writeString(marker(), build());
    }

    private Path marker() {
        return postgres.folder().resolve("deadband-migrated-by");
    }

    private String build() throws IOException {
        return Files.getLastModifiedTime(installation.jar(Service.HISTORY)).toString();
    }

    private Service service(String name, String replica, String kafka) throws IOException {
        return new Service(installation.jar(name), data.folder("work/" + replica))
                .with("KAFKA_BOOTSTRAP_SERVERS", kafka)
                .with("DEADBAND_INSTANCE", replica)
                .with("DEADBAND_TOKEN_OPERATOR", data.secret(OPERATOR_TOKEN))
                .with("DEADBAND_TOKEN_ANALYST", data.secret(ANALYST_TOKEN));
    }

    private Service withDatabase(Service service, Postgres.User user) {
        return service.with("QUARKUS_DATASOURCE_JDBC_URL", postgres.jdbcUrl(Postgres.DATABASE))
                .with("QUARKUS_DATASOURCE_USERNAME", user.toString())
                .with("QUARKUS_DATASOURCE_PASSWORD", postgres.password(user));
    }
}
