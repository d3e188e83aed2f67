package io.deadband.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Readings;
import io.deadband.market.Carrier;
import io.deadband.market.Series;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeterMessageTest {
    private static final String GOOD = """
            {"schema_version": 1, "site": "example", "aggregator": "a", "carrier": "electricity", "start": "2026-04-01T00:00:00+02:00", "minutes": 15, "kw": [1, null, -2.5]}""";

    private static List<Readings> read(String message) {
        return MeterEvent.read(message.getBytes(UTF_8))
                .readings(id -> Optional.of(Samples.SITE), (site, id) -> id.equals("a"));
    }

    @Test
    void aGapPartsTheRuns() {
        assertThat(read(GOOD)).extracting(each -> each.run().values()).containsExactly(Series.of(1), Series.of(-2.5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "minutes": 15               | "minutes": 15.9                  | minutes is 15.9
            "minutes": 15               | "minutes": "15"                  | minutes is "15"
            "minutes": 15               | "minutes": 15, "minutes": 60     | Duplicate field
            "schema_version": 1         | "schema_version": true           | schema_version is true
            "electricity"               | 1                                | carrier is 1
            "electricity"               | "HEAT"                           | carrier is "HEAT"
            "2026-04-01T00:00:00+02:00" | 1774994400                       | start is 1774994400
            :00+02:00                   | :00                              | with its offset
            [1,                         | ["1",                            | kw[0] is "1"
            [1,                         | ["",                             | kw[0] is ""
            [1,                         | [NaN,                            | kw must hold numbers
            "kw"                        | "register_kwh"                   | register_kwh must hold numbers from 0
            "electricity"               | "heat"                           | kw must hold numbers from 0
            "kw"                        | "kwh": [1], "kw"                 | give one of
            "kw"                        | "direction": "out", "kw"         | direction must be
            "a"                         | "b"                              | aggregator names none
            -2.5]}                      | -2.5]} {}                        | Trailing token
            """)
    void whatTheSchemaForbidsIsRefusedByName(String good, String bad, String cause) {
        assertThatThrownBy(() -> read(GOOD.replace(good, bad)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void readingsInBulkTakeAFifthOfTheJournalOrLess() {
        var random = new Random(1);
        List<Readings> minute = IntStream.range(0, 900)
                .mapToObj(meter -> new Readings(
                        "tenant-" + meter / 3,
                        Carrier.ALL.get(meter % 3),
                        new MeterRun(Instant.EPOCH, 1, MeterRun.Kind.KW, Series.of(random.nextInt(900_000) / 1000.0))))
                .toList();

        byte[] entry =
                Json.write(Entry.Metered.of("example", LocalDate.EPOCH, minute).get(0));

        assertThat(entry.length).isLessThan(Json.write(minute).length / 5);
        assertThat(((Entry.Metered) Json.read(entry, Entry.class)).readings()).isEqualTo(minute);
    }
}
