package io.deadband.operator.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.clearing.Continuity;
import io.deadband.clearing.Handover;
import io.deadband.clearing.WarmStart;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.site.PlantState;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.jboss.logging.Logger;

/** What the operator asks of PostgreSQL. While that is away it waits and says so; it never goes on without. */
@Singleton
public class History {
    private static final Logger LOG = Logger.getLogger(History.class);
    private static final long LONGEST_PAUSE_MS = 500;
    private static final int SITES_KEPT = 8;

    @FunctionalInterface
    private interface Query<T> {
        T on(Sql sql) throws SQLException;
    }

    /** The rounds last read for a site. A settled round never changes, so a run of days reads each only once. */
    private final Map<String, Map<WarmStartQuery.RoundId, WarmStartQuery.PastRound>> lately = new ConcurrentHashMap<>();

    private final DataSource database;

    History(DataSource database) {
        this.database = database;
    }

    /** The day's latest clearing, if it settled from these very inputs and from the plant's state as it is now known. */
    public Optional<UUID> clearedFrom(Entry.Inputs inputs) throws InterruptedException {
        String digest = Json.digest(inputs);
        Optional<UUID> same = ask(sql -> sql.id(
                "select id from market.clearing where site = ? and day = ? and latest and status = 'settled' and inputs_digest = ?",
                List.of(inputs.site().id(), inputs.forecast().day(), digest)));
        if (same.isEmpty() || inputs.site().terms().rolling() == null) {
            return same;
        }
        PlantState opening = Continuity.of(
                        inputs.site(), inputs.forecast(), handover(inputs).orElse(null))
                .opening();
        return ask(sql -> sql.id(
                "select id from market.clearing where id = ? and opening_state = cast(? as jsonb)",
                List.of(same.get(), new String(Json.write(opening), UTF_8))));
    }

    /** How the site's latest settled day before this one, by any method, left the plant. */
    public Optional<Handover> handover(Entry.Inputs inputs) throws InterruptedException {
        return ask(sql -> sql.first(
                """
                select * from (
                    select c.day, c.rolling, e.closing_state from market.clearing c join market.settlement e on e.clearing_id = c.id
                    where c.site = ? and c.day < ? order by c.day desc, c.sequence desc limit 1) last
                where closing_state is not null""",
                List.of(inputs.site().id(), inputs.forecast().day()),
                row -> new Handover(
                        row.getObject("day", LocalDate.class),
                        row.getBoolean("rolling"),
                        Json.read(row.getString("closing_state").getBytes(UTF_8), PlantState.class))));
    }

    public WarmStart warmStart(Entry.Inputs inputs) throws InterruptedException {
        String site = inputs.site().id();
        WarmStartQuery.Result result =
                ask(sql -> new WarmStartQuery(sql, inputs).read(lately.getOrDefault(site, Map.of())));
        if (lately.size() >= SITES_KEPT) {
            lately.clear();
        }
        lately.put(site, result.rounds());
        return result.warmStart();
    }

    /** Waits until history-store has recorded how a clearing ended. */
    public void awaitEnd(UUID clearing) throws InterruptedException {
        long waitedMs = 0;
        while (ask(sql -> sql.id(
                        "select id from market.clearing where id = ? and status <> 'open' union all select id from market.repeated_request where id = ?",
                        List.of(clearing, clearing)))
                .isEmpty()) {
            long pauseMs = Math.min(LONGEST_PAUSE_MS, 2 + waitedMs / 10);
            Thread.sleep(pauseMs);
            waitedMs += pauseMs;
        }
    }

    private <T> T ask(Query<T> query) throws InterruptedException {
        for (int attempt = 0; ; attempt++) {
            try (Connection connection = database.getConnection()) {
                return query.on(new Sql(connection));
            } catch (SQLException e) {
                if (attempt % 20 == 0) {
                    LOG.warnf("Waiting for PostgreSQL, rather than starting cold: %s", e.getMessage());
                }
                Thread.sleep(LONGEST_PAUSE_MS);
            }
        }
    }
}
