package io.deadband.operator.journal;

import io.deadband.events.Entry;
import io.deadband.events.Topics;
import io.deadband.response.Fault;
import io.deadband.service.BrokerWatch;
import io.deadband.service.JournalEntries;
import io.deadband.service.KafkaClients;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/**
 * Every site's open offers, whichever replica made them, from following the whole journal. With these a response is
 * judged before it is journalled, so that only the first valid one to each offer is kept for ever.
 */
public final class OpenOffers implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);

    /** What is to be done with a response. */
    public sealed interface Verdict {}

    /** It is the first valid one, as far as this replica can know. */
    public record Counts() implements Verdict {}

    /** The same one has counted already. */
    public record Repeat() implements Verdict {}

    /** It does not count. */
    public record Refused(Fault fault) implements Verdict {}

    private final OpenClearings clearings = new OpenClearings();
    private final KafkaConsumer<byte[], byte[]> journal;
    private final BrokerWatch broker;
    private final JournalEntries entries;
    private boolean caughtUp;

    public OpenOffers(KafkaClients kafka, BrokerWatch broker, JournalEntries entries) {
        // It never joins the group or commits. It only begins where the group's unfinished clearings do.
        this.journal = kafka.consumer(JournalReader.GROUP);
        this.broker = broker;
        this.entries = entries;
    }

    /** Reads what is at hand. Call it after fetching responses, and before judging them. */
    public void follow() {
        if (journal.assignment().isEmpty()) {
            journal.assign(broker.partitionsOf(List.of(Topics.JOURNAL)));
        }
        caughtUp = false;
        boolean more = true;
        while (more) {
            more = read(Duration.ZERO);
        }
    }

    public Verdict judge(Entry.Received received) {
        if (!clearings.knows(received.offer()) && !clearings.isRepeat(received) && !caughtUp) {
            catchUp();
        }
        return judge(clearings, received);
    }

    static Verdict judge(OpenClearings clearings, Entry.Received received) {
        return clearings.isRepeat(received)
                ? new Repeat()
                : clearings.take(received).<Verdict>map(Refused::new).orElseGet(Counts::new);
    }

    /** An offer goes out after its round is written, so the journal's present end is past every offer that was answered. */
    private void catchUp() {
        Map<TopicPartition, Long> ends = broker.endsOf(journal.assignment(), IsolationLevel.READ_UNCOMMITTED);
        while (ends.entrySet().stream().anyMatch(end -> journal.position(end.getKey()) < end.getValue())) {
            read(POLL);
        }
        caughtUp = true;
    }

    private boolean read(Duration patience) {
        ConsumerRecords<byte[], byte[]> records = journal.poll(patience);
        for (ConsumerRecord<byte[], byte[]> record : records) {
            entries.read(record.partition(), record.offset(), record.value(), OpenClearings.UNUSED_FOR_OFFERS)
                    .ifPresent(entry -> note(clearings, record.offset(), entry));
        }
        return !records.isEmpty();
    }

    static void note(OpenClearings clearings, long offset, Entry entry) {
        if (entry instanceof Entry.Requested request) {
            clearings.open(offset, request);
        } else if (entry instanceof Entry.Received received) {
            clearings.take(received);
        } else if (entry instanceof Entry.Step step) {
            clearings.note(step);
            if (step instanceof Entry.End) {
                clearings.forget(ClearingProgress::hasEnded);
            }
        }
    }

    @Override
    public void close() {
        journal.close();
    }
}
