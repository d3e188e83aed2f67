package io.deadband.operator.journal;

import io.deadband.events.OfferEvent;
import io.deadband.events.Topics;
import io.deadband.operator.Records;
import io.deadband.operator.Sites;
import io.deadband.operator.intake.Deadlines;
import io.deadband.response.Offer;
import io.deadband.service.BrokerWatch;
import io.deadband.service.Causes;
import io.deadband.service.KafkaClients;
import io.deadband.service.TopicMetadata;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/** Offers need no transaction: their round is in the journal before they go out, and one may come twice. */
@Singleton
class KafkaOffers implements Offers {
    private static final Logger LOG = Logger.getLogger(KafkaOffers.class);

    private final KafkaProducer<String, byte[]> producer;
    private final BrokerWatch broker;
    private final Deadlines deadlines;
    private final Sites sites;

    KafkaOffers(KafkaClients kafka, BrokerWatch broker, Deadlines deadlines, Sites sites) {
        this.sites = sites;
        this.producer = kafka.producer();
        this.broker = broker;
        this.deadlines = deadlines;
    }

    @Override
    public boolean canReach(String aggregator) {
        return Topics.of(aggregator).stream().allMatch(broker::has);
    }

    @Override
    public boolean isAbsent(String site, String aggregator) {
        return sites.isAbsent(site, aggregator);
    }

    @Override
    public boolean hasLeft(String site, String aggregator) {
        return sites.hasLeft(site, aggregator);
    }

    @Override
    public void send(List<Offer> offers, Function<Offer, OfferEvent> event) throws InterruptedException {
        TopicMetadata.fetch(producer, offers.stream().map(offer -> Topics.offers(offer.aggregator())));
        for (Future<RecordMetadata> sent : offers.stream()
                .map(event)
                .map(Records::offer)
                .map(producer::send)
                .toList()) {
            try {
                sent.get();
            } catch (ExecutionException e) {
                if (Causes.of(e).noneMatch(JournalWriter::isRefusal)) {
                    throw new KafkaException(e.getCause());
                }
                LOG.errorf("Kafka refused an offer, so its aggregator will be silent: %s", Causes.summary(e));
            }
        }
    }

    @Override
    public boolean couldBeHeard(Collection<String> aggregators, Instant offered) throws InterruptedException {
        return deadlines.couldBeHeard(aggregators, offered);
    }

    @PreDestroy
    void close() {
        producer.close(Duration.ZERO);
    }
}
