package io.deadband.service;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deadband.events.Topics;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.metrics.Measurable;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

class OutboxTest {
    private final MockProducer<String, byte[]> producer =
            new MockProducer<>(false, null, new StringSerializer(), new ByteArraySerializer());
    private final Outbox outbox = new Outbox(producer);

    private void flushDespite(String topic, RuntimeException failure) throws InterruptedException {
        outbox.send(new ProducerRecord<>(topic, new byte[0]));
        producer.errorNext(failure);
        outbox.flush();
    }

    @Test
    void onlyANoticeThatIsRefusedIsDropped() {
        var refusal = new TopicAuthorizationException("no");
        var outage = new TimeoutException("away");

        assertThatCode(() -> flushDespite(Topics.notices("a"), refusal)).doesNotThrowAnyException();
        assertThatThrownBy(() -> flushDespite(Topics.notices("a"), outage)).hasCause(outage);
        assertThatThrownBy(() -> flushDespite(Topics.JOURNAL, refusal)).hasCause(refusal);
        assertThatThrownBy(() -> flushDespite(Topics.responses("a"), refusal)).hasCause(refusal);
    }

    @Test
    void aBatchThatIsSplitWithoutEndFails() {
        try (var metrics = new Metrics()) {
            MetricName splits = metrics.metricName("batch-split-total", "producer-metrics");
            metrics.addMetric(splits, (Measurable) (config, now) -> 1);
            producer.setMockMetrics(splits, metrics.metric(splits));
            outbox.send(new ProducerRecord<>(Topics.JOURNAL, new byte[0]));

            assertThatThrownBy(outbox::flush)
                    .isInstanceOf(RecordTooLargeException.class)
                    .hasMessageContaining(Topics.JOURNAL);
        }
    }
}
