package io.deadband.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.deadband.embedded.Postgres;
import io.deadband.export.SpreadsheetText;
import io.deadband.files.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** An analyst's query, printed as CSV with a header. */
record Query(String sql, Consumer<String> hints) {
    private static final int ROWS_AT_ONCE = 5000;
    private static final Set<Integer> NUMBERS =
            Set.of(Types.SMALLINT, Types.INTEGER, Types.BIGINT, Types.REAL, Types.DOUBLE, Types.NUMERIC);

    /** Returns false, having printed nothing, if the database cannot be reached. */
    boolean print(URI database, PrintWriter out) throws IOException {

        Connection connection;
        try {
            connection = Postgres.connect(database);
        } catch (SQLException e) {
            return false;
        }
        try (connection;
                Statement statement = connection.createStatement()) {
            // The driver would show times in this machine's zone.
            statement.execute("set time zone 'UTC'");
            connection.setAutoCommit(false);
            statement.setFetchSize(ROWS_AT_ONCE);
            statement.setEscapeProcessing(false);
            for (boolean hasRows = statement.execute(sql);
                    hasRows || statement.getUpdateCount() != -1;
                    hasRows = statement.getMoreResults()) {
                if (hasRows && print(statement.getResultSet(), out) == 0) {
                    hints.accept("No rows. " + stored(connection));
                }
            }
            return true;
        } catch (SQLException e) {
            throw new InputException(Objects.toString(e.getMessage()));
        }
    }

    /** What there is to ask about, since a wrong site or day is the usual cause. */
    private static String stored(Connection connection) throws SQLException {
        List<String> sites = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(
                        "select format('%L from %s to %s', site, min(day), max(day)) from market.clearing group by site order by site limit 10")) {
            while (rows.next()) {
                sites.add(rows.getString(1));
            }
        }
        return sites.isEmpty()
                ? "No day has been cleared in this data folder; --data chooses another"
                : "The history has the site " + String.join(", and ", sites);
    }

    /** Returns the number of rows. */
    private static long print(ResultSet rows, PrintWriter out) throws SQLException, IOException {
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        ResultSetMetaData columns = rows.getMetaData();
        List<String> cells = new ArrayList<>();
        for (int column = 1; column <= columns.getColumnCount(); column++) {
            cells.add(SpreadsheetText.inert(columns.getColumnLabel(column)));
        }
        csv.writeRecord(cells);
        long count = 0;
        for (; rows.next(); count++) {
            for (int column = 1; column <= cells.size(); column++) {
                String value = Objects.toString(rows.getString(column), "");
                cells.set(
                        column - 1,
                        NUMBERS.contains(columns.getColumnType(column)) ? value : SpreadsheetText.inert(value));
            }
            csv.writeRecord(cells);
        }
        csv.flush();
        return count;
    }
}
