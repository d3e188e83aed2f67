package io.deadband.aggregator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.customers.CustomerGroup;
import io.deadband.customers.Discomfort;
import io.deadband.customers.SimulatedAggregator;
import io.deadband.events.Json;
import io.deadband.events.OfferEvent;
import io.deadband.events.OfferEventBuilder;
import io.deadband.events.OfferId;
import io.deadband.events.ResponseEvent;
import io.deadband.events.Topics;
import io.deadband.market.ByCarrier;
import io.deadband.market.Hourly;
import io.deadband.market.Programme;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.market.Substitution;
import io.deadband.market.Tariff;
import io.deadband.response.OfferBuilder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class HostedAggregatorsTest {
    private static final Instant DEADLINE = Instant.parse("2026-03-31T12:00:00Z");
    private static final Programme HEAT = Programme.CURTAIL_HEAT;
    private static final List<CustomerGroup> CUSTOMERS =
            List.of(new CustomerGroup(1, Map.of(HEAT, new Discomfort(Hourly.constant(0.2), Hourly.constant(0.01)))));
    private static final HostedAggregators HOSTED = new HostedAggregators(
            Map.of("a", new SimulatedAggregator("a", CUSTOMERS), "b", new SimulatedAggregator("b", CUSTOMERS)));

    private static ByCarrier<Series> all(double value) {
        return ByCarrier.of(carrier -> Series.constant(24, value));
    }

    private static ConsumerRecord<byte[], byte[]> record(byte[] value) {
        return new ConsumerRecord<>(Topics.offers("a"), 0, 0, null, value);
    }

    private static byte[] offer() {
        var offer = OfferBuilder.builder()
                .aggregator("a")
                .round(1)
                .slots(Slots.of(LocalDate.of(2026, 4, 1), ZoneOffset.UTC, 60))
                .tariff(new Tariff(all(0.3), all(0.1)))
                .baselineKw(all(1000))
                .maxRates(Map.of(HEAT, 0.1))
                .substitution(new Substitution(1, 1))
                .build();
        return Json.write(OfferEventBuilder.builder()
                .schemaVersion(OfferEvent.SCHEMA_VERSION)
                .offerId(new OfferId("s", "a", "t").toString())
                .site("s")
                .day(offer.slots().date())
                .round(offer.round())
                .aggregator(offer.aggregator())
                .deadline(DEADLINE)
                .currency("EUR")
                .slotMinutes(offer.slots().minutes())
                .slots(offer.slots().starts())
                .prices(offer.tariff().prices())
                .incentives(offer.tariff().incentives())
                .baselineKw(offer.baselineKw())
                .maxRates(offer.maxRates())
                .substitution(offer.substitution())
                .build());
    }

    @Test
    void anOfferGetsItsCustomersOptimumOnTheirOwnTopic() {
        ProducerRecord<String, byte[]> answer =
                HOSTED.answer(record(offer()), DEADLINE).orElseThrow();
        ResponseEvent response = Json.read(answer.value(), ResponseEvent.class);

        assertThat(answer.topic()).isEqualTo("deadband.responses.a");
        assertThat(response.offerId()).isEqualTo("s:a:t");
        assertThat(response.responseKw().kw().get(HEAT).get(7)).isCloseTo((0.3 + 0.1 - 0.2) / (2 * 0.01), within(1e-9));
    }

    @Test
    void aLateOfferOrAnythingElseGetsNoAnswer() {
        assertThat(HOSTED.answer(record(offer()), DEADLINE.plusMillis(1))).isEmpty();
        assertThat(HOSTED.answer(record("{}".getBytes(UTF_8)), DEADLINE)).isEmpty();
        assertThat(HOSTED.answer(record(null), DEADLINE)).isEmpty();
    }

    @Test
    void offersAreReadOnlyWhereTheyCanBeAnswered() {
        assertThat(HOSTED.answerable(topic -> !topic.equals(Topics.responses("a"))))
                .containsExactly(Topics.offers("b"));
    }
}
