package io.deadband.operator.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.events.Entry;
import io.deadband.events.Notice;
import io.deadband.operator.MarketMetrics;
import io.deadband.operator.Records;
import io.deadband.response.Fault;
import io.deadband.service.BrokerWatch;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Tells an aggregator why a message did not count, and journals that for audit. A flood is counted, not recorded. */
@Singleton
public class Rejections {
    private static final int BURST = 200;
    private static final int PER_MINUTE = 6;
    private static final int EXCERPT_BYTES = 1000;

    private static final class Account {
        final Allowance allowance = new Allowance(BURST, PER_MINUTE / 60.0);
        long unrecorded;
    }

    private final Map<String, Account> accounts = new HashMap<>();
    private final MarketMetrics metrics;
    private final BrokerWatch broker;
    private final Clock clock;

    Rejections(BrokerWatch broker, MarketMetrics metrics, Clock clock) {
        this.broker = broker;
        this.metrics = metrics;
        this.clock = clock;
    }

    /** The records to send: none during a flood. */
    public synchronized List<ProducerRecord<String, byte[]>> reject(
            Entry.Source source, @Nullable String offerId, Fault fault, byte @Nullable [] message) {
        metrics.rejected(source.aggregator());
        Account account = accounts.computeIfAbsent(source.aggregator(), id -> new Account());
        Instant now = clock.instant();
        if (account.allowance.isSpent(now)) {
            account.unrecorded++;
            return List.of();
        }
        account.allowance.spend();
        String reason = fault.reason()
                + (account.allowance.isSpent(now)
                        ? " (too many rejections: only " + PER_MINUTE + " a minute will get a notice)"
                        : "");
        String excerpt =
                message == null ? null : new String(message, 0, Math.min(message.length, EXCERPT_BYTES), UTF_8);
        var entry = new Entry.Rejected(source, offerId, fault, excerpt, account.unrecorded);
        account.unrecorded = 0;
        var audit = Records.journal(source.aggregator(), entry);
        var notice = Records.notice(new Notice.Rejection(
                source.aggregator(),
                offerId,
                source.partition(),
                source.offset(),
                fault.field(),
                fault.slot(),
                reason));
        // Sending to a missing topic would block everyone's responses.
        return broker.has(notice.topic()) ? List.of(audit, notice) : List.of(audit);
    }

    public static Fault unknownOffer() {
        return Fault.of("offer_id", "names no open offer: it is unknown or closed");
    }
}
