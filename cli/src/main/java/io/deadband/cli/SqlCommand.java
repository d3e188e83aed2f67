package io.deadband.cli;

import io.deadband.embedded.DataFolder;
import io.deadband.embedded.Endpoints;
import io.deadband.embedded.Installation;
import io.deadband.embedded.Postgres;
import io.deadband.embedded.Server;
import io.deadband.embedded.Services;
import io.deadband.embedded.StackException;
import io.deadband.embedded.Supervisor;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "sql",
        description = "Runs a query as the read-only analyst, and prints CSV.",
        footer = {"%nExample:", "  deadband sql \"select day, rounds, profit from market.day_summary order by day\""})
final class SqlCommand extends Subcommand {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    @Parameters(paramLabel = "QUERY", description = "SQL for PostgreSQL.")
    String query;

    /** Uses the database of a running stack, waits for one that is starting or stopping, or else starts its own. */
    @Override
    public Integer call() throws IOException, InterruptedException {
        Instant giveUp = Instant.now().plus(PATIENCE);
        while (Instant.now().isBefore(giveUp)) {
            Optional<DataFolder> free = DataFolder.claim(dataFolder(), spec.name());
            if (free.isPresent()) {
                try (DataFolder data = free.get()) {
                    return queryAlone(data);
                }
            }
            Optional<Endpoints> running = DataFolder.holder(dataFolder()).startsWith(spec.name())
                    ? Optional.empty()
                    : DataFolder.endpoints(dataFolder());
            if (running.isPresent()
                    && new Query(query, this::say)
                            .print(URI.create(running.get().postgres()), out())) {
                return Deadband.DONE;
            }
            Thread.sleep(200);
        }
        throw new StackException(dataFolder() + " is in use (" + DataFolder.holder(dataFolder())
                + "), and its database does not answer");
    }

    private int queryAlone(DataFolder data) throws IOException {
        var postgres = new Postgres(data, Installation.current());
        try (var supervisor = new Supervisor(this::say)) {
            supervisor.start(new Server(data, "postgres", postgres)).awaitReady();
            postgres.provision(Postgres.DATABASE);
            new Services(Installation.current(), data, postgres).migrate();
            if (!new Query(query, this::say)
                    .print(URI.create(postgres.uri(Postgres.User.ANALYST, Postgres.DATABASE)), out())) {
                throw new StackException("the database in " + data.root() + " does not answer");
            }
            return Deadband.DONE;
        }
    }
}
