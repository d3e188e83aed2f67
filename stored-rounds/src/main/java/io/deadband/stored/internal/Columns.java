package io.deadband.stored.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Origin;
import io.deadband.delivery.Readings;
import io.deadband.events.Json;
import io.deadband.market.ByCarrier;
import io.deadband.market.Carrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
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

    /** A row of {@code meter_reading} or {@code site_reading}. */
    public Readings readings(boolean accepted) throws SQLException {
        return new Readings(
                row.getString("aggregator"),
                carrier(),
                new MeterRun(
                        instant("start_at"),
                        row.getInt("minutes"),
                        constant("kind", MeterRun.Kind.class),
                        series("reading"),
                        constant("timing", MeterRun.Timing.class)),
                row.getBoolean("export"),
                new Origin(row.getString("doubt"), accepted, row.getBoolean("at_start")));
    }

    public Carrier carrier() throws SQLException {
        return constant("carrier", Carrier.class);
    }

    public <E extends Enum<E>> E constant(String column, Class<E> type) throws SQLException {
        return Enum.valueOf(type, row.getString(column).toUpperCase(Locale.ROOT));
    }

    public Instant instant(String column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class).toInstant();
    }

    public @Nullable Instant instantOrNull(String column) throws SQLException {
        return row.getObject(column) == null ? null : instant(column);
    }

    public LocalDate day() throws SQLException {
        return row.getObject("day", LocalDate.class);
    }

    public <T> T json(String column, Class<T> type) throws SQLException {
        return Json.read(row.getString(column).getBytes(UTF_8), type);
    }

    private static Series toSeries(Double[] values) {
        return Series.tabulate(values.length, slot -> values[slot]);
    }
}
