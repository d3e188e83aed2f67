package io.deadband.service;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** What an error of PostgreSQL means for whoever met it, by the class of its SQLSTATE. */
public enum SqlFault {
    /** The server is away, starting, stopping or out of room. */
    OUTAGE("08", "28", "3D", "53", "57", "58"),
    /** The values are at fault, so the same statement would fail again. */
    BAD_DATA("21", "22", "23", "27", "44", "54", "P0"),
    /** Such as a deadlock, or a migration or a grant that is still to come. */
    OTHER;

    private final String classes;

    SqlFault(String... classes) {
        this.classes = String.join("|", classes);
    }

    /** None if the database had no part in the failure. An error with no state is the pool's, waiting in vain. */
    public static Optional<SqlFault> of(Throwable failure) {
        return Causes.find(failure, SQLException.class)
                .map(first -> Causes.of(first)
                        .flatMap(cause ->
                                Stream.ofNullable(cause instanceof SQLException error ? error.getSQLState() : null))
                        .findFirst()
                        .map(SqlFault::withState)
                        .orElse(OUTAGE));
    }

    private static SqlFault withState(String state) {
        return Arrays.stream(values())
                .filter(fault -> state.matches("(" + fault.classes + ")..."))
                .findFirst()
                .orElse(OTHER);
    }
}
