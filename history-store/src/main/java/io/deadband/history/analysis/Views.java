package io.deadband.history.analysis;

import io.deadband.http.Parameters;
import io.deadband.http.Problem;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.jdbi.v3.core.HandleCallback;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jdbi.v3.core.statement.SqlStatements;
import org.jdbi.v3.core.statement.StatementException;
import org.jspecify.annotations.Nullable;

/** Reads the views into records, within limits that keep readers from holding up the stream. */
@Singleton
public class Views {
    private static final int PATIENCE_SECONDS = 30;
    private static final String QUERY_CANCELLED = "57014";

    /** Half of the pool. */
    private final Semaphore connections = new Semaphore(4, true);

    private final Jdbi jdbi;

    Views(DataSource database) {
        this.jdbi = Jdbi.create(database).configure(SqlStatements.class, all -> all.setQueryTimeout(PATIENCE_SECONDS));
    }

    /** The rows of a query, whose columns go to the record's components by name. */
    public <R extends Record> List<R> list(Class<R> row, String sql, Object... parameters) {
        return read(handle ->
                handle.select(sql, parameters).map(ConstructorMapper.of(row)).list());
    }

    /** The rows of one of a clearing's plans. The query has {@code %s} in place of the condition that picks it. */
    <R extends Record> List<R> ofPlan(Class<R> row, String sql, String clearing, @Nullable String version) {
        UUID id = Parameters.id("id", clearing);
        Integer number = Arguments.version(version);
        return read(handle -> handle.createQuery(sql.formatted(
                        "clearing_id = :id and version = coalesce(:version, (select market.last_plan(:id)))"))
                .bind("id", id)
                .bind("version", number)
                .map(ConstructorMapper.of(row))
                .list());
    }

    /** Runs queries of the caller's own, within the same limits. */
    public <T> T read(HandleCallback<T, RuntimeException> reading) {
        awaitTurn();
        try {
            return jdbi.withHandle(reading);
        } catch (StatementException e) {
            if (e.getCause() instanceof SQLException cause && QUERY_CANCELLED.equals(cause.getSQLState())) {
                throw Problem.of(503, "the query took over " + PATIENCE_SECONDS + " seconds; ask for fewer days")
                        .toException();
            }
            throw e;
        } finally {
            connections.release();
        }
    }

    private void awaitTurn() {
        try {
            if (connections.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw Problem.of(503, "too many queries are running; try again").toException();
    }
}
