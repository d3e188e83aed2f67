package io.deadband.operator.history;

import static java.util.Objects.requireNonNull;

import io.deadband.clearing.WarmStart;
import io.deadband.clearing.WarmStartBuilder;
import io.deadband.events.Entry;
import io.deadband.market.Slots;
import io.deadband.response.Answer;
import io.deadband.site.Aggregator;
import io.deadband.solver.Basis;
import io.deadband.stored.StoredPosition;
import io.deadband.stored.StoredRound;
import io.deadband.stored.StoredRounds;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;

/** Reads a warm start from the days before the one to clear: each day's last settled clearing by the same method. */
final class WarmStartQuery {
    private static final String EARLIER =
            "c.site = :site and c.method = :method and c.day < :day and c.status = 'settled'";

    private static final String LAST_ROUND_OF_EACH = """
            select wanted.aggregator, c.id as clearing_id, c.rounds as round
            from unnest(:aggregators) as wanted (aggregator)
            cross join lateral (
                select c.* from market.clearing c
                where %s and exists (select from market.position p where p.clearing_id = c.id and p.aggregator = wanted.aggregator offset 0)
                order by c.day desc, c.sequence desc limit 1) c""".formatted(EARLIER);

    private static final String LAST_ROUNDS = """
            select * from (
                select c.id as clearing_id, c.day, round
                from (select distinct on (c.day) c.id, c.day, c.rounds
                      from market.clearing c where %s order by c.day desc, c.sequence desc limit %d) c
                cross join generate_series(1, c.rounds) as round
                order by c.day desc, round desc limit %2$d) newest
            order by day, round""".formatted(EARLIER, WarmStart.EVIDENCE_ROUNDS);

    record PastRound(StoredRound round, List<Answer> answers) {}

    /** A warm start, and the rounds that its evidence is from. */
    record Result(WarmStart warmStart, Map<StoredRound.Id, PastRound> rounds) {}

    private final Handle handle;
    private final StoredRounds stored;
    private final Entry.Inputs inputs;

    WarmStartQuery(Handle handle, Entry.Inputs inputs) {
        this.handle = handle;
        this.stored = new StoredRounds(handle);
        this.inputs = inputs;
    }

    /** Takes the rounds that are at hand already from {@code known}. */
    Result read(Map<StoredRound.Id, PastRound> known) {
        Map<StoredRound.Id, PastRound> rounds = lastRounds(known);
        var warmStart = WarmStartBuilder.builder(WarmStart.COLD)
                .beliefs(beliefs(rounds))
                .evidence(rounds.values().stream()
                        .flatMap(past -> past.answers().stream())
                        .toList())
                .basis(rounds.values().stream()
                        .map(past -> past.round().basis())
                        .reduce(Basis.NONE, (earlier, later) -> later))
                .build();
        return new Result(warmStart, rounds);
    }

    private Map<StoredRound.Id, PastRound> lastRounds(Map<StoredRound.Id, PastRound> known) {
        List<StoredRound.Id> ids =
                query(LAST_ROUNDS).map((row, context) -> StoredRounds.idOf(row)).list();
        List<StoredRound> fresh =
                stored.rounds(ids.stream().filter(id -> !known.containsKey(id)).toList());
        Map<StoredRound.Id, List<Answer>> answers = stored.positions(fresh).stream()
                .filter(StoredPosition::answered)
                .collect(Collectors.groupingBy(
                        StoredPosition::round, Collectors.mapping(StoredPosition::answer, Collectors.toList())));
        Map<StoredRound.Id, PastRound> all = new HashMap<>(known);
        fresh.forEach(round -> all.put(round.id(), new PastRound(round, answers.getOrDefault(round.id(), List.of()))));
        Map<StoredRound.Id, PastRound> inOrder = new LinkedHashMap<>();
        ids.forEach(id -> inOrder.put(id, requireNonNull(all.get(id))));
        return inOrder;
    }

    private Map<String, WarmStart.Stored> beliefs(Map<StoredRound.Id, PastRound> atHand) {
        List<StoredRounds.Whose> last = query(LAST_ROUND_OF_EACH)
                .bindArray(
                        "aggregators",
                        String.class,
                        inputs.site().aggregators().stream().map(Aggregator::id).toList())
                .map((row, context) -> new StoredRounds.Whose(StoredRounds.idOf(row), row.getString("aggregator")))
                .list();
        Map<StoredRound.Id, Slots> slots = new HashMap<>();
        atHand.forEach((id, past) -> slots.put(id, past.round().slots()));
        stored.rounds(last.stream()
                        .map(StoredRounds.Whose::round)
                        .distinct()
                        .filter(id -> !slots.containsKey(id))
                        .toList())
                .forEach(round -> slots.put(round.id(), round.slots()));
        Map<String, WarmStart.Stored> beliefs = new HashMap<>();
        stored.beliefs(last)
                .forEach((whose, belief) -> beliefs.put(
                        whose.aggregator(), new WarmStart.Stored(requireNonNull(slots.get(whose.round())), belief)));
        return beliefs;
    }

    private Query query(String sql) {
        return handle.createQuery(sql)
                .bind("site", inputs.site().id())
                .bind("method", inputs.method().toString())
                .bindByType("day", inputs.forecast().day(), LocalDate.class);
    }
}
