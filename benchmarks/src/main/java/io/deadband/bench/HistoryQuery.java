package io.deadband.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.embedded.DataFolder;
import io.deadband.embedded.Installation;
import io.deadband.embedded.Postgres;
import io.deadband.embedded.Server;
import io.deadband.embedded.Services;
import io.deadband.embedded.Supervisor;
import io.deadband.events.Json;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One aggregator's month of {@code threshold_history}, in a small history and in one ten times its size. */
final class HistoryQuery implements Benchmark {
    private static final int WARM_UPS = 5;
    private static final int RUNS = 31;
    private static final String MONTH = """
            select * from market.threshold_history
            where site = 'park' and aggregator = 'la-7' and day between '2026-03-01' and '2026-03-30'""";

    /** A database of made-up history, and the times taken in it. */
    private record History(String database, int aggregators, int days, List<Double> millis) {
        History(String database, int aggregators, int days) {
            this(database, aggregators, days, new ArrayList<>());
        }
    }

    @Override
    public String name() {
        return "history";
    }

    @Override
    public void run(Workbench bench) throws IOException, SQLException {
        List<History> histories = List.of(new History("small", 26, 90), new History("large", 64, 365));
        try (DataFolder data = DataFolder.claim(bench.scratch(), "bench").orElseThrow();
                var supervisor = new Supervisor(bench.progress())) {
            var postgres = new Postgres(data, Installation.current());
            supervisor.start(new Server(data, "postgres", postgres)).awaitReady();
            postgres.provision(Postgres.DATABASE);
            new Services(Installation.current(), data, postgres).migrate();
            for (History history : histories) {
                bench.progress()
                        .accept("Storing " + history.days() + " days of " + history.aggregators() + " aggregators");
                fill(postgres, history);
            }
            // In turns, so that whatever else the machine does falls on both alike.
            for (int run = 0; run < RUNS; run++) {
                for (History history : histories) {
                    history.millis().add(millis(postgres, history));
                }
            }
            bench.print(
                    "%11s %5s %12s %9s %10s %10s %10s",
                    "Aggregators", "Days", "Rows stored", "Disk MB", "Rows read", "Pages read", "Median ms");
            for (History history : histories) {
                bench.print(
                        "%11d %5d %,12d %9d %,10d %,10d %10.1f",
                        history.aggregators(),
                        history.days(),
                        number(postgres, history, "select count(*) from market.threshold_history"),
                        number(postgres, history, "select pg_database_size(current_database()) >> 20"),
                        number(postgres, history, "select count(*) from (" + MONTH + ") as month"),
                        pages(postgres, history),
                        Workbench.median(
                                history.millis().stream().skip(WARM_UPS).mapToDouble(Double::doubleValue)));
            }
        }
    }

    private static void fill(Postgres postgres, History history) throws SQLException, IOException {
        try (Connection connection = postgres.connect(Postgres.User.POSTGRES, "postgres");
                Statement sql = connection.createStatement()) {
            sql.execute("create database " + history.database() + " template " + Postgres.DATABASE);
        }
        try (InputStream script = requireNonNull(HistoryQuery.class.getResourceAsStream("made-up-history.sql"));
                Connection connection = postgres.connect(Postgres.User.POSTGRES, history.database());
                Statement sql = connection.createStatement()) {
            sql.execute(String.format(
                    Locale.ROOT,
                    "set bench.aggregators = %d; set bench.days = %d",
                    history.aggregators(),
                    history.days()));
            sql.execute(new String(script.readAllBytes(), UTF_8));
            sql.execute("vacuum analyze");
        }
    }

    /** From sending the query on a fresh connection until all its rows have arrived. */
    private static double millis(Postgres postgres, History history) throws SQLException {
        try (Connection connection = postgres.connect(Postgres.User.ANALYST, history.database());
                Statement sql = connection.createStatement()) {
            long started = System.nanoTime();
            sql.executeQuery(MONTH).close();
            return 1000 * Workbench.secondsSince(started);
        }
    }

    /** The 8 kB pages that the query touches, which no other load on the machine changes. */
    private static long pages(Postgres postgres, History history) throws SQLException {
        String explained = value(postgres, history, "explain (analyze, buffers, format json) " + MONTH);
        JsonNode plan = Json.read(explained.getBytes(UTF_8), JsonNode.class).at("/0/Plan");
        return plan.path("Shared Hit Blocks").asLong()
                + plan.path("Shared Read Blocks").asLong();
    }

    private static long number(Postgres postgres, History history, String query) throws SQLException {
        return Long.parseLong(value(postgres, history, query));
    }

    private static String value(Postgres postgres, History history, String query) throws SQLException {
        try (Connection connection = postgres.connect(Postgres.User.ANALYST, history.database());
                Statement sql = connection.createStatement();
                ResultSet row = sql.executeQuery(query)) {
            row.next();
            return row.getString(1);
        }
    }
}
