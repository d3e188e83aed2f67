package io.deadband.service;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;

/** How many records a client has yet to read. */
final class Lag {
    private Lag() {}

    /** Kafka reports a topic with dots in its name twice, once with underscores in their place. */
    static double of(Map<MetricName, ? extends Metric> metrics) {
        Map<List<String>, Double> byPartition = new HashMap<>();
        metrics.forEach((name, metric) -> {
            if (name.name().equals("records-lag")
                    && metric.metricValue() instanceof Double records
                    && !records.isNaN()) {
                byPartition.put(
                        Stream.of("client-id", "topic", "partition")
                                .map(tag -> name.tags().getOrDefault(tag, "").replace('.', '_'))
                                .toList(),
                        records);
            }
        });
        return byPartition.values().stream().mapToDouble(Double::doubleValue).sum();
    }
}
