package io.deadband.operator.history;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.WarmStart;
import io.deadband.events.Entry;
import io.deadband.market.ByCarrier;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.market.Tariff;
import io.deadband.response.Answer;
import io.deadband.response.Belief;
import io.deadband.response.Offer;
import io.deadband.response.Response;
import io.deadband.response.Thresholds;
import io.deadband.site.Aggregator;
import io.deadband.solver.Basis;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/** Reads a warm start from the days before the one to clear: each day's last settled clearing by the same method. */
final class WarmStartQuery {
    private static final String EARLIER = "c.site = ? and c.method = ? and c.day < ? and c.status = 'settled'";

    private static final String BELIEFS = """
            select c.day, c.timezone, c.slot_minutes, t.*
            from unnest(?) as wanted (aggregator)
            cross join lateral (
                select c.* from market.clearing c
                where %s and exists (select from market.position p where p.clearing_id = c.id and p.aggregator = wanted.aggregator offset 0)
                order by c.day desc, c.sequence desc limit 1) c
            cross join lateral (
                select * from market.threshold t
                where t.clearing_id = c.id and t.aggregator = wanted.aggregator and t.round = c.rounds offset 0) t""".formatted(EARLIER);

    private static final String LAST_ROUNDS = """
            select * from (
                select c.id, c.day, round
                from (select distinct on (c.day) c.id, c.day, c.rounds
                      from market.clearing c where %s order by c.day desc, c.sequence desc limit %d) c
                cross join generate_series(1, c.rounds) as round
                order by c.day desc, round desc limit %2$d) newest
            order by day, round""".formatted(EARLIER, WarmStart.EVIDENCE_ROUNDS);

    private static final String TARIFFS = """
            select r.* from unnest(?, ?) as wanted (clearing_id, round)
            cross join lateral (
                select c.id, c.day, c.timezone, c.slot_minutes, c.substitution_heat, c.substitution_cooling,
                       r.round, r.basis, k.carrier, k.price, k.incentive
                from market.clearing c
                join market.round r on r.clearing_id = c.id
                join market.round_carrier k using (clearing_id, round)
                where c.id = wanted.clearing_id and r.round = wanted.round offset 0) r""";

    // "offset 0" holds the planner to the indexes while it has no statistics, as in a database a minute old.
    private static final String ANSWERS = """
            select p.*, s.programme, s.max_rate, s.response_kw
            from unnest(?, ?) as wanted (clearing_id, round)
            cross join lateral (
                select * from market.position p where p.clearing_id = wanted.clearing_id and p.round = wanted.round and p.answered offset 0) p
            cross join lateral (
                select * from market.response s where s.clearing_id = p.clearing_id and s.aggregator = p.aggregator and s.round = p.round offset 0) s""";

    record RoundId(UUID clearing, int round) {}

    record PastRound(List<Answer> answers, Basis basis) {}

    /** A warm start, and the rounds that its evidence is from. */
    record Result(WarmStart warmStart, Map<RoundId, PastRound> rounds) {}

    /** The rows of one round, as they come in. */
    private record RoundRows(
            Slots slots,
            Substitution substitution,
            Basis basis,
            Map<String, Series> prices,
            Map<String, Series> incentives,
            Map<String, AnswerRows> answers) {

        PastRound toRound(int round) {
            var tariff = new Tariff(byCarrier(prices), byCarrier(incentives));
            return new PastRound(
                    answers.entrySet().stream()
                            .map(entry -> new Answer(
                                    new Offer(
                                            entry.getKey(),
                                            round,
                                            slots,
                                            tariff,
                                            entry.getValue().baselineKw(),
                                            entry.getValue().maxRates(),
                                            substitution),
                                    new Response(entry.getValue().responseKw())))
                            .toList(),
                    basis);
        }

        private static ByCarrier<Series> byCarrier(Map<String, Series> byName) {
            return ByCarrier.of(carrier -> requireNonNull(byName.get(carrier.toString())));
        }
    }

    private record AnswerRows(
            ByCarrier<Series> baselineKw, Map<Programme, Double> maxRates, Map<Programme, Series> responseKw) {}

    private final Sql sql;
    private final Entry.Inputs inputs;

    WarmStartQuery(Sql sql, Entry.Inputs inputs) {
        this.sql = sql;
        this.inputs = inputs;
    }

    /** Takes the rounds that are at hand already from {@code known}. */
    Result read(Map<RoundId, PastRound> known) throws SQLException {
        List<RoundId> last = new ArrayList<>();
        sql.forEach(
                LAST_ROUNDS,
                List.of(
                        inputs.site().id(),
                        inputs.method().toString(),
                        inputs.forecast().day()),
                row -> last.add(new RoundId(row.getObject("id", UUID.class), row.getInt("round"))));
        Map<RoundId, RoundRows> fresh =
                tariffs(last.stream().filter(id -> !known.containsKey(id)).toList());
        readAnswers(fresh);
        Map<RoundId, PastRound> rounds = new LinkedHashMap<>();
        last.forEach(id -> rounds.put(
                id,
                Objects.requireNonNullElseGet(
                        known.get(id), () -> requireNonNull(fresh.get(id)).toRound(id.round()))));
        var warmStart = new WarmStart(
                beliefs(),
                rounds.values().stream()
                        .flatMap(round -> round.answers().stream())
                        .toList(),
                rounds.values().stream().map(PastRound::basis).reduce(Basis.NONE, (earlier, later) -> later));
        return new Result(warmStart, rounds);
    }

    private Map<String, WarmStart.Stored> beliefs() throws SQLException {
        Map<String, Slots> slots = new HashMap<>();
        Map<String, Map<Programme, Thresholds>> thresholds = new HashMap<>();
        String[] ids = inputs.site().aggregators().stream().map(Aggregator::id).toArray(String[]::new);
        sql.forEach(
                BELIEFS,
                List.of(
                        ids,
                        inputs.site().id(),
                        inputs.method().toString(),
                        inputs.forecast().day()),
                row -> {
                    String aggregator = row.getString("aggregator");
                    if (!slots.containsKey(aggregator)) {
                        slots.put(aggregator, Sql.slots(row));
                    }
                    thresholds
                            .computeIfAbsent(aggregator, id -> new EnumMap<>(Programme.class))
                            .put(
                                    Sql.programme(row),
                                    new Thresholds(
                                            Sql.series(row, "dead_zone"),
                                            Sql.series(row, "saturation"),
                                            row.getArray("slope_kw") == null ? null : Sql.series(row, "slope_kw")));
                });
        Map<String, WarmStart.Stored> beliefs = new HashMap<>();
        thresholds.forEach((id, byProgramme) ->
                beliefs.put(id, new WarmStart.Stored(requireNonNull(slots.get(id)), new Belief(byProgramme))));
        return beliefs;
    }

    private Map<RoundId, RoundRows> tariffs(List<RoundId> ids) throws SQLException {
        Map<RoundId, RoundRows> rounds = new LinkedHashMap<>();
        sql.forEach(TARIFFS, asArrays(ids), row -> {
            var id = new RoundId(row.getObject("id", UUID.class), row.getInt("round"));
            RoundRows round = rounds.get(id);
            if (round == null) {
                round = new RoundRows(
                        Sql.slots(row),
                        new Substitution(row.getDouble("substitution_heat"), row.getDouble("substitution_cooling")),
                        new Basis(row.getString("basis")),
                        new HashMap<>(),
                        new HashMap<>(),
                        new HashMap<>());
                rounds.put(id, round);
            }
            round.prices().put(row.getString("carrier"), Sql.series(row, "price"));
            round.incentives().put(row.getString("carrier"), Sql.series(row, "incentive"));
        });
        return rounds;
    }

    private static List<?> asArrays(Collection<RoundId> ids) {
        return List.of(
                ids.stream().map(RoundId::clearing).toArray(UUID[]::new),
                ids.stream().mapToInt(RoundId::round).toArray());
    }

    private void readAnswers(Map<RoundId, RoundRows> rounds) throws SQLException {
        sql.forEach(ANSWERS, asArrays(rounds.keySet()), row -> {
            RoundRows round = requireNonNull(
                    rounds.get(new RoundId(row.getObject("clearing_id", UUID.class), row.getInt("round"))));
            AnswerRows answer = round.answers().get(row.getString("aggregator"));
            if (answer == null) {
                answer = new AnswerRows(
                        new ByCarrier<>(
                                Sql.series(row, "electricity_kw"),
                                Sql.series(row, "heat_kw"),
                                Sql.series(row, "cooling_kw")),
                        new EnumMap<>(Programme.class),
                        new EnumMap<>(Programme.class));
                round.answers().put(row.getString("aggregator"), answer);
            }
            answer.maxRates().put(Sql.programme(row), row.getDouble("max_rate"));
            answer.responseKw().put(Sql.programme(row), Sql.series(row, "response_kw"));
        });
    }
}
