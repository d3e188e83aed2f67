package io.deadband.stored.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.events.Json;
import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The array columns of one row. Where a query has gathered several series in one, they are its rows. */
public record Columns(ResultSet row) {
    /** Empty for null, which is what gathering no rows gives. */
    public <T> List<T> list(String column, Class<T[]> type) throws SQLException {
        Array array = row.getArray(column);
        return array == null ? List.of() : List.of(type.cast(array.getArray()));
    }

    public List<Series> seriesList(String column) throws SQLException {
        return list(column, Double[][].class).stream().map(Columns::toSeries).toList();
    }

    /** Takes them in the order electricity, heat, cooling. */
    public ByCarrier<Series> byCarrier(String column) throws SQLException {
        List<Series> series = seriesList(column);
        return new ByCarrier<>(series.get(0), series.get(1), series.get(2));
    }

    public Series series(String column) throws SQLException {
        return toSeries((Double[]) row.getArray(column).getArray());
    }

    @Nullable
    public Series seriesOrNull(String column) throws SQLException {
        return row.getArray(column) == null ? null : series(column);
    }

    /** Pairs values with the names in the column {@code programmes}. */
    public <T> Map<Programme, T> byProgramme(List<T> values) throws SQLException {
        List<String> names = list("programmes", String[].class);
        Map<Programme, T> map = new EnumMap<>(Programme.class);
        for (int i = 0; i < names.size(); i++) {
            map.put(Programme.named(names.get(i)).orElseThrow(), values.get(i));
        }
        return map;
    }

    public <T> T json(String column, Class<T> type) throws SQLException {
        return Json.read(row.getString(column).getBytes(UTF_8), type);
    }

    private static Series toSeries(Double[] values) {
        return Series.tabulate(values.length, slot -> values[slot]);
    }
}
