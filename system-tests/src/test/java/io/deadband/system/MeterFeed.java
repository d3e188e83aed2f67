package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.DayResult;
import io.deadband.customers.SimulatedMeters;
import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Readings;
import io.deadband.delivery.Statement;
import io.deadband.events.Json;
import io.deadband.events.Notice;
import io.deadband.events.Topics;
import io.deadband.response.Answer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Meters that write to {@code deadband.meters}, and hold their messages while the broker is away. */
final class MeterFeed implements AutoCloseable {
    private final Rig rig;
    private final KafkaProducer<String, byte[]> producer;
    private final Map<String, Integer> valuesBySite = new HashMap<>();

    MeterFeed(Rig rig) throws InterruptedException {
        rig.broker.createTopics(List.of(Topics.METERS));
        this.rig = rig;
        Properties settings = rig.broker.clientSettings();
        settings.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, "3600000");
        settings.put(ProducerConfig.METADATA_MAX_IDLE_CONFIG, "3600000");
        // It would otherwise forget the topic while the broker is away, and a send would wait for that.
        settings.put(CommonClientConfigs.METADATA_RECOVERY_STRATEGY_CONFIG, "none");
        producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
        producer.partitionsFor(Topics.METERS);
    }

    /** What the simulated aggregators make of a day's awards. */
    static List<Readings> asAwarded(Scene scene, int day, DayResult result) {
        return SimulatedMeters.of(result.awards(scene.site(), scene.days().get(day)), scene.customers());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A message that is lost fails the count.
    void send(String site, List<Readings> readings) {
        for (Readings each : readings) {
            MeterRun run = each.run();
            valuesBySite.merge(site, run.values().size(), Integer::sum);
            producer.send(new ProducerRecord<>(
                    Topics.METERS,
                    site,
                    Json.write(Map.of(
                            "schema_version", 1,
                            "site", site,
                            "aggregator", each.aggregator(),
                            "carrier", each.carrier(),
                            "start", run.start().toString(),
                            "minutes", run.minutes(),
                            "kw", run.values()))));
        }
    }

    void flush() {
        producer.flush();
    }

    /** Every value that was sent for a site is stored, and none twice. */
    void assertStoredOnce(String site) {
        Patience.untilAsserted(() -> assertThat(
                        rig.sql("select sum(cardinality(reading)) from meter_reading where site = '" + site + "'"))
                .containsExactly(valuesBySite.get(site).toString()));
    }

    /** One version and one notice for each of these days of a site, at the amount that those readings make. */
    void assertStatedOnce(Scene scene, Party party, String aggregator, List<DayResult> days) {
        String site = days.get(0).site();
        List<Notice.Statement> notices = Patience.until(
                () -> party.notices(Notice.Statement.class).stream()
                        .filter(notice -> notice.site().equals(site))
                        .toList(),
                found -> found.size() >= days.size());
        assertThat(notices).zipSatisfy(days, (notice, day) -> {
            assertThat(notice.day()).isEqualTo(day.day());
            List<Answer> awards = day.awards(
                    scene.site(),
                    scene.days().stream()
                            .filter(each -> each.day().equals(day.day()))
                            .findAny()
                            .orElseThrow());
            assertThat(notice.amount())
                    .isEqualByComparingTo(
                            Statement.of(awards, SimulatedMeters.of(awards, scene.customers()), scene.site())
                                    .charges()
                                    .get(aggregator)
                                    .amount());
        });
        Patience.untilAsserted(() -> assertThat(rig.sql(
                        "select day, version, amount from statement_history where site = '%s' and aggregator = '%s' order by day"
                                .formatted(site, aggregator)))
                .isEqualTo(notices.stream()
                        .map(notice -> notice.day() + "|1|" + notice.amount())
                        .toList()));
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
