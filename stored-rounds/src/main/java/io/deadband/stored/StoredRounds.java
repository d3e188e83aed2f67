package io.deadband.stored;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import io.deadband.clearing.Bill;
import io.deadband.clearing.DayResult;
import io.deadband.market.Programme;
import io.deadband.market.Restrictions;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.response.Answer;
import io.deadband.response.Belief;
import io.deadband.response.Fit;
import io.deadband.response.KnownBlock;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.response.Thresholds;
import io.deadband.revision.Method;
import io.deadband.solver.Basis;
import io.deadband.stored.internal.Columns;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;

/** Reads rounds on one connection. Inside a transaction the rows are streamed; outside one, the driver holds them all. */
public final class StoredRounds {
    private static final int ROWS_AT_ONCE = 500;
    private static final String WANTED =
            "unnest(:clearings, :rounds) with ordinality as wanted (clearing_id, round, place)";

    // "offset 0" holds the planner to the indexes while it has no statistics, as in a database a minute old.
    private static final String ROUNDS = """
            select r.* from %s
            cross join lateral (
                select c.day, c.timezone, c.slot_minutes, c.method, c.historical_price, c.substitution_heat, c.substitution_cooling,
                       r.*, k.*,
                       array(select aggregator from market.position p
                             where p.clearing_id = c.id and p.round = r.round and not p.answered and not p.passive) as silent
                from market.clearing c
                join market.round r on r.clearing_id = c.id
                cross join lateral (
                    select array_agg(price) as prices, array_agg(incentive) as incentives,
                           array_agg(expected_kw) as expected_kw, array_agg(confirmed_kw) as confirmed_kw
                    from (select * from market.round_carrier k where k.clearing_id = c.id and k.round = r.round
                          order by array_position(array['electricity', 'heat', 'cooling'], carrier::text)) k) k
                where c.id = wanted.clearing_id and r.round = wanted.round offset 0) r
            order by wanted.place""".formatted(WANTED);

    private static final String POSITIONS = """
            select p.*, s.* from %s
            cross join lateral (
                select clearing_id, round, aggregator, answered, passive, bill, baseline_bill, reference_bill,
                       array[electricity_kw, heat_kw, cooling_kw] as baseline_kw
                from market.position p where p.clearing_id = wanted.clearing_id and p.round = wanted.round %%s offset 0) p
            cross join lateral (
                select array_agg(programme::text) as programmes, array_agg(max_rate) as max_rates, array_agg(response_kw) as response_kw,
                       json_object_agg(programme, json_build_object('rates', max_rate_by_slot, 'max_kwh', max_kwh, 'efficiency', efficiency))
                           filter (where max_rate_by_slot is not null or max_kwh is not null or efficiency <> 1) as restrictions
                from market.response s where s.clearing_id = p.clearing_id and s.aggregator = p.aggregator and s.round = p.round) s""".formatted(WANTED);

    private static final String THRESHOLDS = """
            select t.* from unnest(:clearings, :rounds, :aggregators) as wanted (clearing_id, round, aggregator)
            cross join lateral (
                select * from market.threshold t
                where t.clearing_id = wanted.clearing_id and t.aggregator = wanted.aggregator and t.round = wanted.round offset 0) t""";

    /** One aggregator in one round. */
    public record Whose(StoredRound.Id round, String aggregator) {}

    private record ThresholdRow(Whose whose, Programme programme, Thresholds thresholds) {}

    /** The restrictions of one position, as its query gathers them. */
    record Restricted(Map<Programme, Row> rows) {
        record Row(@Nullable Series rates, @Nullable Double maxKwh, double efficiency) {}

        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        Restricted {}

        Map<Programme, Restrictions> over(Slots slots) {
            return Programme.map(rows.keySet(), programme -> {
                Row row = requireNonNull(rows.get(programme));
                return Restrictions.of(row.rates, slots, row.maxKwh, row.efficiency);
            });
        }
    }

    private final Handle handle;

    public StoredRounds(Handle handle) {
        this.handle = handle;
    }

    /** Reads the columns {@code clearing_id} and {@code round}. */
    public static StoredRound.Id idOf(ResultSet row) throws SQLException {
        return new StoredRound.Id(row.getObject("clearing_id", UUID.class), row.getInt("round"));
    }

    /** Those of the rounds that are stored, in the order asked for. */
    public List<StoredRound> rounds(List<StoredRound.Id> ids) {
        return ids.isEmpty()
                ? List.of()
                : query(ROUNDS, ids).map((row, context) -> round(row)).list();
    }

    /** Every aggregator's part in these rounds, in no order. */
    public List<StoredPosition> positions(List<StoredRound> rounds) {
        return positions(query(POSITIONS.formatted(""), ids(rounds)), rounds);
    }

    /** One aggregator's part in those of the rounds that had it, in no order. */
    public List<StoredPosition> positions(List<StoredRound> rounds, String aggregator) {
        return positions(
                query(POSITIONS.formatted("and aggregator = :aggregator"), ids(rounds))
                        .bind("aggregator", aggregator),
                rounds);
    }

    /** The thresholds that followed each round. An aggregator with no programme has none, and is left out. */
    public Map<Whose, Belief> beliefs(List<Whose> wanted) {
        return query(THRESHOLDS, wanted.stream().map(Whose::round).toList())
                .bindArray(
                        "aggregators",
                        String.class,
                        wanted.stream().map(Whose::aggregator).toList())
                .map((row, context) -> threshold(row))
                .collect(Collectors.groupingBy(
                        ThresholdRow::whose,
                        Collectors.collectingAndThen(
                                Collectors.toMap(ThresholdRow::programme, ThresholdRow::thresholds), Belief::new)));
    }

    private Query query(String sql, List<StoredRound.Id> ids) {
        return handle.createQuery(sql)
                .setFetchSize(ROWS_AT_ONCE)
                .bindArray(
                        "clearings",
                        UUID.class,
                        ids.stream().map(StoredRound.Id::clearing).toList())
                .bindArray(
                        "rounds",
                        Integer.class,
                        ids.stream().map(StoredRound.Id::round).toList());
    }

    private static List<StoredRound.Id> ids(List<StoredRound> rounds) {
        return rounds.stream().map(StoredRound::id).toList();
    }

    private static List<StoredPosition> positions(Query query, List<StoredRound> rounds) {
        Map<StoredRound.Id, StoredRound> byId =
                rounds.stream().collect(Collectors.toMap(StoredRound::id, round -> round));
        return query.map((row, context) -> position(row, requireNonNull(byId.get(idOf(row)))))
                .list();
    }

    private static StoredRound round(ResultSet row) throws SQLException {
        var columns = new Columns(row);
        return new StoredRound(
                idOf(row),
                Slots.of(
                        row.getObject("day", LocalDate.class),
                        ZoneId.of(row.getString("timezone")),
                        row.getInt("slot_minutes")),
                Method.named(row.getString("method")).orElseThrow(),
                row.getDouble("historical_price"),
                new Substitution(row.getDouble("substitution_heat"), row.getDouble("substitution_cooling")),
                new Basis(row.getString("basis")),
                new DayResult.RoundResult(
                        row.getInt("round"),
                        columns.byCarrier("prices"),
                        columns.byCarrier("incentives"),
                        columns.byCarrier("expected_kw"),
                        columns.byCarrier("confirmed_kw"),
                        row.getDouble("mape_percent"),
                        row.getObject("profit", Double.class),
                        row.getObject("cost", Double.class),
                        row.getDouble("gap_percent"),
                        row.getDouble("pricing_seconds"),
                        columns.list("silent", String[].class).stream().sorted().toList(),
                        row.getDouble("later_cost"),
                        row.getObject("response_error_percent", Double.class)));
    }

    private static StoredPosition position(ResultSet row, StoredRound round) throws SQLException {
        var columns = new Columns(row);
        var offer = new Offer(
                row.getString("aggregator"),
                round.id().round(),
                round.slots(),
                round.tariff(),
                columns.byCarrier("baseline_kw"),
                columns.byProgramme(columns.list("max_rates", Double[].class)),
                round.substitution(),
                row.getString("restrictions") == null
                        ? Map.of()
                        : columns.json("restrictions", Restricted.class).over(round.slots()),
                row.getBoolean("passive"));
        return new StoredPosition(
                round.id(),
                new Answer(offer, new Response(columns.byProgramme(columns.seriesList("response_kw")))),
                row.getBoolean("answered"),
                new Bill(row.getDouble("bill"), row.getDouble("baseline_bill"), row.getDouble("reference_bill")));
    }

    private static ThresholdRow threshold(ResultSet row) throws SQLException {
        var columns = new Columns(row);
        Boolean drifted = row.getObject("drifted", Boolean.class);
        return new ThresholdRow(
                new Whose(idOf(row), row.getString("aggregator")),
                Programme.named(row.getString("programme")).orElseThrow(),
                new Thresholds(
                        columns.series("dead_zone"),
                        columns.series("saturation"),
                        columns.seriesOrNull("slope_kw"),
                        drifted == null
                                ? null
                                : new Fit(
                                        row.getBoolean("all_or_nothing"),
                                        drifted,
                                        row.getString("blocks") == null
                                                ? List.of()
                                                : List.of(columns.json("blocks", KnownBlock[].class)))));
    }
}
