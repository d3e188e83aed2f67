package io.deadband.operator.internal.mqtt;

import static io.deadband.operator.internal.mqtt.Works.minute;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Origin;
import io.deadband.delivery.Readings;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.operation.internal.Signal;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InboxTest {

    private Instant now = minute(0);
    private final Counter faults = new SimpleMeterRegistry().counter("faults");
    private final LinkLog log = new LinkLog("works", faults, () -> now);
    private final Inbox inbox = new Inbox(log, () -> now);

    private void send(double minutes, String column, String payload) {
        now = minute(minutes);
        inbox.read(Works.SITE, "scada/x", Signal.named(column), payload.getBytes(UTF_8));
    }

    /** Takes pairs of a minute and a kW. */
    private void sample(double... samples) {
        for (int i = 0; i < samples.length; i += 2) {
            send(samples[i], "a.heat_kw", Double.toString(samples[i + 1]));
        }
    }

    private List<MeterRun> runs() {
        return inbox.take().readings().stream().map(Readings::run).toList();
    }

    private static MeterRun quarter(int start, double kw) {
        return new MeterRun(minute(start), 15, MeterRun.Kind.KW, Series.of(kw));
    }

    @Test
    void aMeanWeighsEachSampleByHowLongItHeld() {
        sample(-1, 100, 12, 400, 13, 400, 14, 400);
        assertThat(runs()).isEmpty();

        sample(18, 0, 30, 7);
        assertThat(runs()).containsExactly(quarter(0, 160), quarter(15, 80));
        assertThat(faults.count()).isZero();
    }

    @Test
    void aQuarterThatSamplesDoNotSpanHasNoReading() {
        sample(1, 100, 15, 200, 20, 200, 40, 300, 45, 500, 60, 0);

        assertThat(runs()).containsExactly(quarter(45, 500));
        assertThat(log.takeFaults())
                .containsExactly(
                        "topic scada/x: no sample came for 20 minutes, so a.heat_kw has no reading of that time");
    }

    @Test
    void onlyAShortLossIsBridged() {
        sample(0, 100);
        inbox.interrupt();
        sample(1.5, 100, 15, 200);
        send(16, "a.heat_kw", "unavailable");
        sample(20, 200, 30, 200);

        assertThat(runs()).containsExactly(quarter(0, 100));
    }

    @Test
    void anErrorCodeIsKeptOutOfTheMean() {
        sample(0, 999, 0.5, 65535, 1, 999, 15, 999);

        assertThat(runs()).containsExactly(quarter(0, 999));
        assertThat(log.takeFaults()).singleElement().asString().contains("error code");
    }

    @Test
    void aSampleCountsFromItsOwnTime() {
        send(2, "pv_kw", "{\"value\": 30, \"time\": \"2026-04-01T12:00:00+02:00\"}");
        send(3, "pv_kw", "{\"value\": 99, \"time\": \"2026-04-01T09:59:00Z\"}");
        send(4, "pv_kw", "{\"value\": 60, \"time\": \"2026-04-01T10:01:00Z\"}");
        send(15, "pv_kw", "0");

        assertThat(inbox.take().readings()).containsExactly(new Readings("_pv", Carrier.ELECTRICITY, quarter(0, 58)));
        assertThat(log.takeFaults()).singleElement().asString().contains("older than the one before");
    }

    @Test
    void aMeanIsTakenAsItStandsAndDoubtedIfItIsOfTheFuture() {
        String mean = "{\"value\": 412.5, \"time\": \"2026-04-01T10:00:00Z\", \"minutes\": 15}";
        send(0, "a.heat_kw", mean);
        send(600, "a.heat_kw", mean);

        List<Readings> readings = inbox.take().readings();
        assertThat(readings.get(0).origin()).isNotEqualTo(Origin.PLAIN);
        assertThat(readings.get(1)).isEqualTo(new Readings("a", Carrier.HEAT, quarter(0, 412.5)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            boiler.available | ON               | Infinity
            boiler.available | 1.0              | Infinity
            boiler.available | {"value": false} | 0
            boiler.available | 0                | 0
            boiler.max_kw    | 2.5e2            | 250
            """)
    void anAvailabilityIsALimit(String column, String payload, double kw) {
        send(0, column, payload + "\r\n");

        assertThat(inbox.take().mostKw()).containsExactly(Map.entry("boiler", kw));
    }

    @ParameterizedTest
    @CsvSource({"tank.level, 0.25, 100", "tank.level, 1.02, 400", "tank.level_kwh, 120, 120"})
    void aLevelIsReadAsInAStateFile(String column, String payload, double kwh) {
        send(3, column, payload);

        assertThat(inbox.take().levels()).containsExactly(Map.entry("tank", new Inbox.Level(kwh, minute(3))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            heat_kw          | 12,5                                         | "12,5" is not a number
            heat_kw          | NaN                                          | is not a number
            heat_kw          | 1e999                                        | is not a number
            heat_kw          | -9999                                        | error code
            heat_kw          | ''                                           | is empty
            heat_kw          | {"value": 1                                  | not valid JSON
            heat_kw          | {"kw": 1}                                    | as its value
            heat_kw          | {"value": 1, "time": "2026-04-01T10:00"}     | must have its offset
            heat_kw          | {"value": 1, "minutes": 15}                  | minutes needs a time
            heat_kw          | {"value": 1, "minutes": 90}                  | from 1 to 60
            tank.level       | 55                                           | x: level 55 is above 1
            tank.level_kwh   | 500                                          | capacity_kwh
            boiler.available | 2                                            | none of true
            boiler.available | {"value": 0, "time": "2026-04-01T09:00:00Z"} | over 5 minutes
            boiler.max_kw    | -5                                           | below 0
            """)
    void aBadMessageIsNamedOnceAndCountedEachTime(String column, String payload, String words) {
        send(0, column, payload);
        assertThat(log.takeFaults())
                .singleElement()
                .asString()
                .startsWith("topic scada/x: ")
                .contains(words);

        send(1, column, payload);
        assertThat(log.takeFaults()).isEmpty();
        assertThat(faults.count()).isEqualTo(2);
        assertThat(inbox.take()).isEqualTo(new Inbox.News(List.of(), Map.of(), Map.of()));
    }
}
