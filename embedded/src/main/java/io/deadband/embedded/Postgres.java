package io.deadband.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;

/** A real PostgreSQL on loopback, with fsync on and a generated password for each role. */
public final class Postgres implements Server.Kind {
    public static final String DATABASE = "deadband";

    /** Who connects. */
    public enum User {
        /** The superuser, for set-up, backup and restore. */
        POSTGRES,
        /** history-store, which owns the schema. */
        HISTORY,
        /** pricing-service, which reads. */
        PRICING,
        /** People, who read. */
        ANALYST;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final DataFolder data;
    private final Path cache;
    private final Path cluster;
    private final int port;

    public Postgres(DataFolder data, Installation installation) {
        this(data, installation, Ports.free());
    }

    Postgres(DataFolder data, Installation installation, int port) {
        this.port = port;
        this.data = data;
        this.cache = installation.cache(data);
        this.cluster = data.root().resolve("postgres");
    }

    Path folder() {
        return cluster;
    }

    @Override
    public ProcessBuilder command() throws IOException {
        Path binaries = PostgresBinaries.in(cache);
        Unprivileged user = Unprivileged.find();
        if (!Files.isDirectory(cluster)) {
            initialise(binaries, user);
        }
        user.handOver(cluster);
        // Whoever holds the data folder has ended its last server, whose id may since have gone to another process.
        Files.deleteIfExists(cluster.resolve("postmaster.pid"));
        return user.command(
                binaries.resolve("postgres"),
                "-D",
                cluster.toString(),
                "-p",
                Integer.toString(port),
                "-h",
                Ports.HOST,
                "-k",
                "",
                "-c",
                "fsync=on",
                "-c",
                "synchronous_commit=on",
                "-c",
                "jit=off",
                "-c",
                "timezone=UTC",
                "-c",
                "log_min_error_statement=panic");
    }

    /** Makes the cluster under another name, so that a kill cannot leave half of one in place. */
    private void initialise(Path binaries, Unprivileged user) throws IOException {
        Path draft = Files.createTempDirectory(data.root(), "postgres-draft");
        user.handOver(draft);
        password(User.POSTGRES);
        Process initdb = user.command(
                        binaries.resolve("initdb"),
                        "-D",
                        draft.toString(),
                        "-U",
                        User.POSTGRES.toString(),
                        "-E",
                        "UTF8",
                        "--locale=C",
                        "-A",
                        "scram-sha-256",
                        "--pwfile=" + data.secretFile(secretName(User.POSTGRES)))
                .redirectErrorStream(true)
                .start();
        String output = new String(initdb.getInputStream().readAllBytes(), UTF_8);
        if (initdb.onExit().join().exitValue() != 0) {
            throw new StackException("PostgreSQL could not be set up in " + data.root() + ":\n" + output.strip());
        }
        Files.move(draft, cluster, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public boolean isReady() {
        try (Connection connection = connect(User.POSTGRES, "postgres")) {
            return !connection.isClosed();
        } catch (SQLException e) {
            return false;
        }
    }

    @Override
    public String stopSignal() {
        return "INT";
    }

    /** Creates the roles and a database where they are missing. history-store adds the schema and the right to read it. */
    public void provision(String database) {
        try (Connection connection = connect(User.POSTGRES, "postgres");
                Statement sql = connection.createStatement()) {
            for (User user : List.of(User.HISTORY, User.PRICING, User.ANALYST)) {
                if (!exists(sql, "select from pg_roles where rolname = '" + user + "'")) {
                    sql.execute("create role " + user + " login password " + sql.enquoteLiteral(password(user)));
                }
            }
            if (!exists(sql, "select from pg_database where datname = " + sql.enquoteLiteral(database))) {
                sql.execute("create database " + sql.enquoteIdentifier(database, true) + " owner " + User.HISTORY);
            }
            sql.execute("revoke temporary on database " + sql.enquoteIdentifier(database, true) + " from public");
            sql.execute("alter role " + User.ANALYST + " set default_transaction_read_only = on");
            sql.execute("alter role " + User.ANALYST + " set search_path = market");
        } catch (SQLException e) {
            throw new StackException("PostgreSQL could not be set up", e);
        }
    }

    private static boolean exists(Statement sql, String query) throws SQLException {
        try (ResultSet rows = sql.executeQuery(query)) {
            return rows.next();
        }
    }

    public Connection connect(User user, String database) throws SQLException {
        return DriverManager.getConnection(jdbcUrl(database), user.toString(), password(user));
    }

    /** Connects with a URI as {@link #uri} makes it. */
    public static Connection connect(URI uri) throws SQLException {
        String[] login = uri.getUserInfo().split(":", 2);
        return DriverManager.getConnection(
                "jdbc:postgresql://" + uri.getHost() + ":" + uri.getPort() + uri.getPath(), login[0], login[1]);
    }

    public String jdbcUrl(String database) {
        return "jdbc:postgresql://" + Ports.HOST + ":" + port + "/" + database;
    }

    /** A URI as psql takes it, with the password in it. */
    public String uri(User user, String database) {
        return "postgresql://" + user + ":" + password(user) + "@" + Ports.HOST + ":" + port + "/" + database;
    }

    public String password(User user) {
        try {
            return data.secret(secretName(user));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String secretName(User user) {
        return "postgres-" + user + "-password";
    }
}
