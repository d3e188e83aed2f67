package io.deadband.operator;

import io.deadband.events.Entry;
import io.deadband.events.Json;
import io.deadband.events.Notice;
import io.deadband.events.OfferEvent;
import io.deadband.events.Topics;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Puts events on their topics. */
public final class Records {
    private Records() {}

    public static ProducerRecord<String, byte[]> journal(String key, Entry entry) {
        return new ProducerRecord<>(Topics.JOURNAL, key, Json.write(entry));
    }

    public static ProducerRecord<String, byte[]> offer(OfferEvent offer) {
        return new ProducerRecord<>(Topics.offers(offer.aggregator()), offer.site(), Json.write(offer));
    }

    public static ProducerRecord<String, byte[]> notice(Notice notice) {
        return new ProducerRecord<>(Topics.notices(notice.aggregator()), notice.aggregator(), Json.write(notice));
    }
}
