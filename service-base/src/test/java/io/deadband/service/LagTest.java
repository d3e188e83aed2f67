package io.deadband.service;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.common.metrics.Metrics;
import org.junit.jupiter.api.Test;

class LagTest {
    @Test
    void aDottedTopicCountsOnce() {
        try (var metrics = new Metrics()) {
            add(metrics, "records-lag", "deadband.journal", 0, 5);
            add(metrics, "records-lag", "deadband_journal", 0, 5);
            add(metrics, "records-lag", "deadband.journal", 1, 2);
            add(metrics, "records-lag", "deadband.journal", 2, Double.NaN);
            add(metrics, "records-lag-max", "deadband.journal", 3, 100);

            assertThat(Lag.of(metrics.metrics())).isEqualTo(7);
        }
    }

    private static void add(Metrics metrics, String name, String topic, int partition, double value) {
        metrics.addMetric(
                metrics.metricName(name, "fetch", "", "topic", topic, "partition", "" + partition),
                (config, now) -> value);
    }
}
