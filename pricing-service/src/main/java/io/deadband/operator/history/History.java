package io.deadband.operator.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.clearing.Continuity;
import io.deadband.clearing.Handover;
import io.deadband.clearing.MeterEvidence;
import io.deadband.clearing.WarmStart;
import io.deadband.delivery.DeliveryRecords;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.response.Belief;
import io.deadband.service.Causes;
import io.deadband.service.SqlFault;
import io.deadband.site.Aggregator;
import io.deadband.site.PlantState;
import io.deadband.stored.StoredRound;
import io.deadband.stored.StoredRounds;
import io.deadband.stored.StoredStatements;
import io.deadband.stored.internal.OpenDays;
import io.deadband.stored.internal.StoredTimeline;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleCallback;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;

/** What the operator asks of PostgreSQL. While that is away or behind the journal, it waits and says so; it never goes on without. */
@Singleton
public class History {
    public static final Duration FOREVER = Duration.ofDays(36_500);

    private static final Logger LOG = Logger.getLogger(History.class);
    private static final long LONGEST_PAUSE_MS = 500;

    private static final int SITES_KEPT = 8;
    private static final Duration UNREMARKABLE_WAIT = Duration.ofSeconds(2);

    /** Every entry of a partition before an offset. */
    private record Position(String topicId, int partition, long nextOffset) {
        boolean isStored(Handle sql) {
            return sql.select(
                            "select exists (select from market.journal_position where topic_id = ? and partition = ? and next_offset >= ?)",
                            topicId,
                            partition,
                            nextOffset)
                    .mapTo(boolean.class)
                    .one();
        }

        Position orLater(Position other) {
            return topicId.equals(other.topicId) && nextOffset > other.nextOffset ? this : other;
        }
    }

    /** What the database was seen to have, by partition. One that has less has been restored or replaced since. */
    private final Map<Integer, Position> seen = new ConcurrentHashMap<>();

    /** The rounds last read for a site. A settled round never changes, so a run of days reads each only once. */
    private final Map<String, Map<StoredRound.Id, WarmStartQuery.PastRound>> lately = new ConcurrentHashMap<>();

    private final Jdbi database;
    private final boolean patient;
    private final OpenDays books;

    @Inject
    History(DataSource database) {
        this(Jdbi.create(database), true, new OpenDays());
    }

    private History(Jdbi database, boolean patient, OpenDays books) {
        this.books = books;
        this.database = database;
        this.patient = patient;
    }

    /** The same for a caller who is waiting for an answer: it throws while PostgreSQL is away. */
    public History atOnce() {
        return new History(database, false, books);
    }

    /** The statements on a connection, with the books that this service keeps open. */
    public StoredStatements statements(Handle sql) {
        return new StoredStatements(sql, books);
    }

    /** Waits until the database has every entry before an offset of the journal. No later answer comes from less. */
    public void awaitJournal(String topicId, int partition, long nextOffset) throws InterruptedException {
        var position = new Position(topicId, partition, nextOffset);
        HandleCallback<Optional<Position>, RuntimeException> stored =
                sql -> Optional.of(position).filter(wanted -> wanted.isStored(sql));
        if (await(stored, UNREMARKABLE_WAIT).isEmpty()) {
            LOG.warnf("Waiting for the database to catch up with the journal, at %d@%d", partition, nextOffset);
            await(stored, FOREVER);
        }
        seen.merge(partition, position, Position::orLater);
    }

    /** What is recorded of a request, if anything is. */
    public Optional<RequestState> stateOf(UUID request) throws InterruptedException {
        return ask(sql -> stateOf(sql, request));
    }

    private static Optional<RequestState> stateOf(Handle sql, UUID request) {
        return sql.createQuery("""
                select site, day, status, failure, 2 as place from market.clearing where id = :id
                union all select site, day, 'failed', failure, 1 from market.unstored where clearing_id = :id
                union all select c.site, c.day, c.status, c.failure, 3
                    from market.repeated_request r join market.clearing c on c.id = r.clearing_id where r.id = :id
                union all select site, day, 'open', null, 4 from market.waiting where clearing_id = :id
                order by place""")
                .bind("id", request)
                .map((row, context) -> new RequestState(
                        request,
                        row.getString("site"),
                        row.getObject("day", LocalDate.class),
                        row.getString("status"),
                        row.getString("failure")))
                .findFirst();
    }

    /** The same once it is as wanted, or none if some time passes first. */
    public Optional<RequestState> awaitState(UUID request, Predicate<RequestState> wanted, Duration patience)
            throws InterruptedException {
        return await(sql -> stateOf(sql, request).filter(wanted), patience);
    }

    /** The day's latest clearing, if it settled from these very inputs and from the plant's state as it is now known. */
    public Optional<UUID> clearedFrom(Entry.Inputs inputs) throws InterruptedException {
        return clearedFrom(inputs, inputs.digest());
    }

    /** For a caller that has the inputs' digest already. */
    public Optional<UUID> clearedFrom(Entry.Inputs inputs, String digest) throws InterruptedException {
        Optional<UUID> same = ask(sql -> sql.select(
                        "select id from market.clearing where site = ? and day = ? and latest and status = 'settled' and inputs_digest = ?",
                        inputs.site().id(),
                        inputs.forecast().day(),
                        digest)
                .mapTo(UUID.class)
                .findFirst());
        if (same.isEmpty() || inputs.site().terms().rolling() == null) {
            return same;
        }
        PlantState opening = Continuity.of(
                        inputs.site(), inputs.forecast(), handover(inputs).orElse(null))
                .opening();
        return ask(sql -> sql.select(
                        "select id from market.clearing where id = ? and opening_state = cast(? as jsonb)",
                        same.get(),
                        new String(Json.write(opening), UTF_8))
                .mapTo(UUID.class)
                .findFirst());
    }

    /** How the site's latest settled day before this one, by any method, leaves the plant. */
    public Optional<Handover> handover(Entry.Inputs inputs) throws InterruptedException {
        return ask(sql -> new StoredTimeline(sql, inputs.site().id())
                .handover(inputs.forecast().day()));
    }

    public WarmStart warmStart(Entry.Inputs inputs) throws InterruptedException {
        String site = inputs.site().id();
        WarmStartQuery.Result result =
                // Only in a transaction does the driver fetch the rows bit by bit.
                ask(sql -> sql.inTransaction(
                        open -> new WarmStartQuery(open, inputs).read(lately.getOrDefault(site, Map.of()))));
        if (lately.size() >= SITES_KEPT) {
            lately.clear();
        }
        lately.put(site, result.rounds());
        return result.warmStart();
    }

    /** Who keeps promises, by the statements so far. */
    public DeliveryRecords records(Entry.Inputs inputs) throws InterruptedException {
        return records(inputs, null);
    }

    /** The same by those before the request of a clearing. */
    public DeliveryRecords records(Entry.Inputs inputs, @Nullable UUID clearing) throws InterruptedException {
        return inputs.cold()
                ? DeliveryRecords.NONE
                : ask(sql -> new StoredStatements(sql)
                        .records(inputs.site().id(), inputs.forecast().day(), clearing));
    }

    /** What the meters so far teach of the site's passive aggregators. */
    public Map<String, Belief> learnFromMeters(Entry.Inputs inputs) throws InterruptedException {
        return learnFromMeters(inputs, null);
    }

    /** The same by those before the request of a clearing. */
    public Map<String, Belief> learnFromMeters(Entry.Inputs inputs, @Nullable UUID clearing)
            throws InterruptedException {
        return inputs.cold() || !MeterEvidence.isWanted(inputs.site(), inputs.method())
                ? Map.of()
                : ask(sql -> MeterEvidence.learn(
                        inputs.site(),
                        inputs.forecast(),
                        inputs.method(),
                        id -> new StoredStatements(sql)
                                .metered(
                                        inputs.site().id(),
                                        id,
                                        inputs.forecast().day(),
                                        clearing)));
    }

    /** What was believed of them when a clearing opened. Readings that have come since must not change one that is resumed. */
    public Map<String, Belief> learntAtOpening(UUID clearing, Entry.Inputs inputs) throws InterruptedException {
        if (!MeterEvidence.isWanted(inputs.site(), inputs.method())) {
            return Map.of();
        }
        await(
                sql -> sql.select(
                                "select id from market.clearing where id = ? union all select clearing_id from market.unstored where clearing_id = ?",
                                clearing,
                                clearing)
                        .mapTo(UUID.class)
                        .findFirst(),
                FOREVER);
        List<StoredRounds.Whose> passive = inputs.site().aggregators().stream()
                .filter(Aggregator::passive)
                .map(aggregator -> new StoredRounds.Whose(new StoredRound.Id(clearing, 0), aggregator.id()))
                .toList();
        return ask(sql -> new StoredRounds(sql).beliefs(passive)).entrySet().stream()
                .collect(Collectors.toMap(each -> each.getKey().aggregator(), Map.Entry::getValue));
    }

    /**
     * Waits until history-store has recorded how a clearing ended.
     *
     * @deprecated Kept for programs written against 0.1. Use {@link #awaitStored}.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Callers should look at the result.
    public void awaitEnd(UUID clearing) throws InterruptedException {
        awaitStored(clearing);
    }

    /** Waits until history-store has recorded how a clearing ended, or has given up on it. Returns why it gave up. */
    public Optional<String> awaitStored(UUID clearing) throws InterruptedException {
        return await(
                        sql -> sql.createQuery("""
                    select failure from market.unstored where clearing_id = :id
                    union all select null from market.clearing where id = :id and status <> 'open'
                    union all select null from market.repeated_request where id = :id
                    order by 1 nulls last""")
                                .bind("id", clearing)
                                .map((row, context) -> Optional.ofNullable(row.getString(1)))
                                .findFirst(),
                        FOREVER)
                .orElseThrow();
    }

    /** Waits until an entry about a day is stored, or has been given up on. */
    public void awaitEntry(UUID entry) throws InterruptedException {
        await(sql -> Optional.of(entry).filter(new StoredStatements(sql)::has), FOREVER);
    }

    /** Asks until there is an answer, or a time has passed. */
    public <T> Optional<T> await(HandleCallback<Optional<T>, RuntimeException> query, Duration patience)
            throws InterruptedException {
        Optional<T> answer = ask(query);
        for (long waitedMs = 0; answer.isEmpty() && waitedMs < patience.toMillis(); ) {
            long pauseMs = Math.min(LONGEST_PAUSE_MS, 2 + waitedMs / 10);
            Thread.sleep(pauseMs);
            waitedMs += pauseMs;
            answer = ask(query);
        }
        return answer;
    }

    /** Throws only what waiting would not mend. */
    public <T> T ask(HandleCallback<T, RuntimeException> query) throws InterruptedException {
        for (int attempt = 0; ; attempt++) {
            String why = "it has less of the journal than before";
            try (Handle sql = database.open()) {
                if (seen.values().stream().allMatch(position -> position.isStored(sql))) {
                    return query.withHandle(sql);
                }
            } catch (JdbiException e) {
                if (!patient || SqlFault.of(e).orElse(SqlFault.BAD_DATA) == SqlFault.BAD_DATA) {
                    throw e;
                }
                why = Causes.summary(e);
            }
            if (attempt % 20 == 0) {
                LOG.warnf("Waiting for PostgreSQL, rather than starting cold: %s", why);
            }
            Thread.sleep(LONGEST_PAUSE_MS);
        }
    }
}
