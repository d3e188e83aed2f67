package io.deadband.operator.journal;

import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.Topics;
import io.deadband.service.KafkaClients;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/**
 * The right to write one partition's clearings. Taking it up fences whoever held it before, and undoes what they left
 * half written, so a replica that only seemed dead can never publish a second award.
 */
final class Pen implements AutoCloseable {
    private final KafkaProducer<String, byte[]> producer;
    private final int partition;

    Pen(KafkaClients kafka, int partition) {
        this.partition = partition;
        this.producer = kafka.transactionalProducer("deadband-pricing-" + partition);
        try {
            producer.initTransactions();
        } catch (KafkaException e) {
            close();
            throw e;
        }
    }

    /** Writes a site's entries, and the offers or notices that go with them: all or none. */
    @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if any send did.
    synchronized void write(String site, List<Entry> entries, List<ProducerRecord<String, byte[]>> messages) {
        producer.beginTransaction();
        entries.forEach(
                entry -> producer.send(new ProducerRecord<>(Topics.JOURNAL, partition, site, Json.write(entry))));
        // An aggregator may read an offer before it is committed. Its response must still follow the round in the
        // journal.
        if (entries.stream().anyMatch(Entry.Priced.class::isInstance)) {
            producer.flush();
        }
        messages.forEach(producer::send);
        producer.commitTransaction();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
