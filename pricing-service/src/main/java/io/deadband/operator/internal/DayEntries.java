package io.deadband.operator.internal;

import io.deadband.events.Entry;
import io.deadband.operator.Records;
import io.deadband.service.KafkaClients;
import io.deadband.service.Outbox;
import jakarta.inject.Singleton;
import java.util.List;

/** Puts entries about a site's days in the journal. */
@Singleton
public class DayEntries {
    private final KafkaClients kafka;

    DayEntries(KafkaClients kafka) {
        this.kafka = kafka;
    }

    /** Returns once the entries are in the journal, in their order. */
    public void send(List<? extends Entry.OfDay> entries) throws InterruptedException {
        if (!entries.isEmpty()) {
            try (var outbox = new Outbox(kafka)) {
                entries.forEach(entry -> outbox.send(Records.journal(entry.site(), entry)));
                outbox.flush();
            }
        }
    }
}
