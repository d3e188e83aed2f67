package io.deadband.embedded.internal;

import io.deadband.embedded.MarketClient;
import io.deadband.embedded.Postgres;
import io.deadband.embedded.Service;
import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.internal.SiteStatus;
import io.deadband.response.Answer;
import io.deadband.stored.StoredPosition;
import io.deadband.stored.StoredRounds;
import io.deadband.stored.StoredStatements;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleCallback;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;

/** One site of a running market, for whoever stands in for its meters and its operator. It waits out any restart. */
public final class RunningSite implements AutoCloseable {
    private static final long LOOK_MS = 10;

    private final String id;
    private final Service pricing;
    private final String token;
    private final Jdbi database;
    private final KafkaProducer<String, byte[]> journal;
    private final Runnable check;

    /** @param check throws when waiting longer is of no use */
    public RunningSite(String id, Service pricing, String token, Postgres postgres, Properties kafka, Runnable check) {
        this.id = id;
        this.pricing = pricing;
        this.token = token;
        this.database = Jdbi.create(() -> postgres.connect(Postgres.User.ANALYST, Postgres.DATABASE));
        this.journal = new KafkaProducer<>(kafka, new StringSerializer(), new ByteArraySerializer());
        this.check = check;
    }

    /** Puts entries in the journal in their order, and returns once they are stored. */
    public void send(List<? extends Entry.OfDay> entries) throws InterruptedException {
        for (Entry.OfDay entry : entries) {
            MarketClient.send(journal, id, entry.day(), entry, check);
        }
        if (!entries.isEmpty()) {
            awaitStored(entries.get(entries.size() - 1));
        }
    }

    public void awaitStored(Entry.OfDay entry) throws InterruptedException {
        await(() -> ask(sql -> new StoredStatements(sql).has(entry.id())));
    }

    /** Waits until the site's schedule has nothing left to do at a moment or later, or the site has none. */
    public void awaitIdle(Instant moment) throws InterruptedException {
        await(() -> pricing.get("/v1/sites/" + id + "/status?brief=true", token)
                .filter(answer -> answer.statusCode() == 200)
                .map(answer -> Json.read(answer.body(), SiteStatus.class))
                .filter(status -> !status.scheduled()
                        || (status.idleAt() != null && !status.idleAt().isBefore(moment)))
                .isPresent());
    }

    /** Those of a day's clearing in force, in no order. */
    public List<Answer> awards(LocalDate day) throws InterruptedException {
        return ask(sql -> {
            var rounds = new StoredRounds(sql);
            return rounds
                    .positions(rounds.rounds(sql.select(
                                    "select clearing_id, round from market.settlement where clearing_id = market.in_force(?, ?)",
                                    id,
                                    day)
                            .map((row, context) -> StoredRounds.idOf(row))
                            .list()))
                    .stream()
                    .map(StoredPosition::answer)
                    .toList();
        });
    }

    public <T> T ask(HandleCallback<T, RuntimeException> query) throws InterruptedException {
        while (true) {
            try (Handle sql = database.open()) {
                return query.withHandle(sql);
            } catch (JdbiException e) {
                if (Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                        .noneMatch(cause -> cause instanceof SQLException fault
                                && String.valueOf(fault.getSQLState()).matches("(08|57).*"))) {
                    throw e;
                }
                check.run();
                Thread.sleep(50 * LOOK_MS);
            }
        }
    }

    private interface Condition {
        boolean holds() throws InterruptedException;
    }

    private void await(Condition condition) throws InterruptedException {
        for (int looks = 0; !condition.holds(); looks++) {
            check.run();
            Thread.sleep(Math.min(20, 2 + looks / 5) * LOOK_MS);
        }
    }

    @Override
    public void close() {
        journal.close(Duration.ZERO);
    }
}
