package io.deadband.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Readings;
import io.deadband.market.Series;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeterEventTest {
    private static List<Readings> read(String from, String to) {
        String message = new String(Json.write(Samples.meter()), UTF_8);
        assertThat(message).contains(from);
        return readings(MeterEvent.read(message.replace(from, to).getBytes(UTF_8)));
    }

    private static List<Readings> readings(MeterEvent event) {
        return event.readings(Samples::site, (site, id) -> id.equals("a"));
    }

    @Test
    void aNullIsAGapAndNotAZero() {
        Instant start = Samples.meter().start().toInstant();

        assertThat(readings(Samples.meter()))
                .extracting(Readings::run)
                .containsExactly(
                        new MeterRun(start, 15, MeterRun.Kind.KW, Series.of(1, 2)),
                        new MeterRun(start.plusSeconds(45 * 60), 15, MeterRun.Kind.KW, Series.of(4)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "example"     | "elsewhere"   | site
            "a"           | "b"           | aggregator
            "minutes":15  | "minutes":0   | minutes
            00:00:00      | 00:00:30      | start
            4.0           | -4.0          | kw must hold
            "kwh":null    | "kwh":[1]     | give one of
            version":1    | version":2    | schema_version
            """)
    void aWrongFieldIsNamed(String from, String to, String named) {
        assertThatThrownBy(() -> read(from, to)).hasMessageStartingWith(named);
    }
}
