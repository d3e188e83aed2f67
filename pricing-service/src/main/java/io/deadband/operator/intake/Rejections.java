package io.deadband.operator.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.deadband.events.Entry;
import io.deadband.events.Notice;
import io.deadband.events.Topics;
import io.deadband.events.internal.OfferFaults;
import io.deadband.operator.MarketMetrics;
import io.deadband.operator.Records;
import io.deadband.response.Fault;
import io.deadband.service.BrokerWatch;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Tells an aggregator why a message did not count, and journals that for audit. A flood is counted, not recorded. */
@Singleton
public class Rejections {

    private static final int EXCERPT_BYTES = 1000;

    private final Map<String, RejectionBudget> budgets = new HashMap<>();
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
        RejectionBudget budget = budgets.computeIfAbsent(source.aggregator(), id -> new RejectionBudget());
        Instant now = clock.instant();
        List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
        budget.takeEntry(source, now)
                .ifPresent(unrecorded -> records.add(Records.journal(
                        source.aggregator(),
                        new Entry.Rejected(source, offerId, fault, excerpt(message), unrecorded))));
        // Sending to a missing topic would block everyone's responses.
        if (broker.has(Topics.notices(source.aggregator())) && budget.takeNotice(now)) {
            String reason = fault.reason()
                    + (budget.isOutOfNotices(now)
                            ? " (too many rejections: only " + RejectionBudget.NOTICES_A_MINUTE
                                    + " a minute will get a notice)"
                            : "");
            records.add(Records.notice(new Notice.Rejection(
                    source.aggregator(),
                    offerId,
                    source.partition(),
                    source.offset(),
                    fault.field(),
                    fault.slot(),
                    reason)));
        }
        return records;
    }

    private static @Nullable String excerpt(byte @Nullable [] message) {
        return message == null ? null : new String(message, 0, Math.min(message.length, EXCERPT_BYTES), UTF_8);
    }

    public static Fault unknownOffer() {
        return OfferFaults.NOT_OPEN;
    }
}
