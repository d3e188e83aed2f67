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
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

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

    private static final String ROUNDS = """
            select r.*, k.carrier, k.price, k.incentive
            from (
                select c.*, r.round, r.basis
                from (select distinct on (c.day) c.id, c.day, c.timezone, c.slot_minutes, c.substitution_heat, c.substitution_cooling
                      from market.clearing c where %s order by c.day desc, c.sequence desc limit %d) c
                cross join lateral (select * from market.round r where r.clearing_id = c.id offset 0) r
                order by c.day desc, r.round desc limit %2$d) r
            cross join lateral (select * from market.round_carrier k where k.clearing_id = r.id and k.round = r.round offset 0) k
            order by r.day, r.round""".formatted(EARLIER, WarmStart.EVIDENCE_ROUNDS);

    // "offset 0" holds the planner to the indexes while it has no statistics, as in a database a minute old.
    private static final String ANSWERS = """
            select p.*, s.programme, s.max_rate, s.response_kw
            from unnest(?, ?) as wanted (clearing_id, round)
            cross join lateral (
                select * from market.position p where p.clearing_id = wanted.clearing_id and p.round = wanted.round and p.answered offset 0) p
            cross join lateral (
                select * from market.response s where s.clearing_id = p.clearing_id and s.aggregator = p.aggregator and s.round = p.round offset 0) s""";

    private record RoundId(UUID clearing, int round) {}

    /** The rows of one round, as they come in. */
    private record RoundRows(
            Slots slots,
            Substitution substitution,
            Basis basis,
            Map<String, Series> prices,
            Map<String, Series> incentives,
            Map<String, AnswerRows> answers) {

        Stream<Answer> toAnswers(int round) {
            var tariff = new Tariff(byCarrier(prices), byCarrier(incentives));
            return answers.entrySet().stream()
                    .map(entry -> new Answer(
                            new Offer(
                                    entry.getKey(),
                                    round,
                                    slots,
                                    tariff,
                                    entry.getValue().baselineKw(),
                                    entry.getValue().maxRates(),
                                    substitution),
                            new Response(entry.getValue().responseKw())));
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

    WarmStart read() throws SQLException {
        Map<RoundId, RoundRows> rounds = rounds();
        readAnswers(rounds);
        return new WarmStart(
                beliefs(),
                rounds.entrySet().stream()
                        .flatMap(round ->
                                round.getValue().toAnswers(round.getKey().round()))
                        .toList(),
                rounds.values().stream().map(RoundRows::basis).reduce(Basis.NONE, (earlier, later) -> later));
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

    private Map<RoundId, RoundRows> rounds() throws SQLException {
        Map<RoundId, RoundRows> rounds = new LinkedHashMap<>();
        sql.forEach(
                ROUNDS,
                List.of(
                        inputs.site().id(),
                        inputs.method().toString(),
                        inputs.forecast().day()),
                row -> {
                    var id = new RoundId(row.getObject("id", UUID.class), row.getInt("round"));
                    RoundRows round = rounds.get(id);
                    if (round == null) {
                        round = new RoundRows(
                                Sql.slots(row),
                                new Substitution(
                                        row.getDouble("substitution_heat"), row.getDouble("substitution_cooling")),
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

    private void readAnswers(Map<RoundId, RoundRows> rounds) throws SQLException {
        UUID[] clearings = rounds.keySet().stream().map(RoundId::clearing).toArray(UUID[]::new);
        int[] numbers = rounds.keySet().stream().mapToInt(RoundId::round).toArray();
        sql.forEach(ANSWERS, List.of(clearings, numbers), row -> {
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
