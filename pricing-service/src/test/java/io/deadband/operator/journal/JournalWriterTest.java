package io.deadband.operator.journal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deadband.events.Entry;
import io.deadband.events.Notice;
import io.deadband.events.Topics;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

class JournalWriterTest {
    private static final UUID ID = new UUID(0, 1);

    /** Writes an entry and then a notice to a broker that takes so many records, and fails the rest. */
    private static void write(int entryBytes, int taken, RuntimeException refusal) {
        var producer = new MockProducer<>(false, null, new StringSerializer(), new ByteArraySerializer()) {
            @Override
            public void commitTransaction() {
                for (int record = 0; record < 2; record++) {
                    errorNext(record < taken ? null : refusal);
                }
                throw new KafkaException(refusal);
            }
        };
        try (var writer = new JournalWriter(producer, topic -> true, 0)) {
            writer.write(
                    "site",
                    List.of(new Entry.Failed(ID, Instant.EPOCH, "x".repeat(entryBytes))),
                    List.of(new Notice.Cancellation(ID, "site", LocalDate.EPOCH, "a")));
        }
    }

    @Test
    void anEntryWaitsForAJournalWhoseLimitIsTooLow() {
        assertThatThrownBy(() -> write(100, 0, new RecordTooLargeException())).isInstanceOf(KafkaException.class);
    }

    @Test
    void anEntryThatNoJournalTakesOrARefusedNoticeIsNotTriedAgain() {
        assertThatThrownBy(() -> write(Topics.JOURNAL_MAX_BYTES, 0, new RecordTooLargeException()))
                .isInstanceOf(Journal.RefusedException.class);
        assertThatThrownBy(() -> write(100, 1, new RecordTooLargeException()))
                .isInstanceOf(Journal.RefusedException.class);
        assertThatThrownBy(() -> write(100, 0, new TopicAuthorizationException(Topics.notices("a"))))
                .isInstanceOf(Journal.RefusedException.class);
    }
}
