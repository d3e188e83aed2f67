package io.deadband.operator.history;

import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Queries on one connection, with typed parameters and rows. */
record Sql(Connection connection) {
    private static final int ROWS_AT_ONCE = 2000;

    /** Reads one row. */
    @FunctionalInterface
    interface RowReader {
        void read(ResultSet row) throws SQLException;
    }

    /** Makes a value of one row. */
    @FunctionalInterface
    interface RowMapper<T> {
        T map(ResultSet row) throws SQLException;
    }

    void forEach(String query, List<?> parameters, RowReader reader) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            statement.setFetchSize(ROWS_AT_ONCE);
            for (int i = 0; i < parameters.size(); i++) {
                statement.setObject(i + 1, parameters.get(i));
            }
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    reader.read(row);
                }
            }
        }
    }

    Optional<UUID> id(String query, List<?> parameters) throws SQLException {
        return first(query, parameters, row -> row.getObject(1, UUID.class));
    }

    <T> Optional<T> first(String query, List<?> parameters, RowMapper<T> mapper) throws SQLException {
        List<T> values = new ArrayList<>();
        forEach(query, parameters, row -> values.add(mapper.map(row)));
        return values.stream().findFirst();
    }

    static Series series(ResultSet row, String column) throws SQLException {
        Double[] values = (Double[]) row.getArray(column).getArray();
        return Series.tabulate(values.length, slot -> values[slot]);
    }

    static Programme programme(ResultSet row) throws SQLException {
        return Programme.named(row.getString("programme")).orElseThrow();
    }

    /** The slots of a row of {@code market.clearing}. */
    static Slots slots(ResultSet row) throws SQLException {
        return Slots.of(
                row.getObject("day", LocalDate.class),
                ZoneId.of(row.getString("timezone")),
                row.getInt("slot_minutes"));
    }
}
