package io.deadband.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.deadband.learning.PricedDay;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryFileTest {

    private final List<String> notices = new ArrayList<>();

    @Test
    void unitsAreConvertedAndPricesAndTemperaturesMayBeNegative() {
        PricedDay day = read("""
                Time;Price (p/kWh);Electricity (kWh);Control group (MW);Temperature (°F)
                14.01.2026 00:00;-2,5;10,5;0,25;23
                14.01.2026 00:30;11,76;12;0,5;32
                """).get(0);

        assertThat(day.slots().count()).isEqualTo(48);
        assertThat(day.price().present().toArray()).containsExactly(-0.025, 0.1176);
        assertThat(day.loadKw().present().toArray()).containsExactly(21, 24);
        assertThat(day.controlKw().present().toArray()).containsExactly(250, 500);
        assertThat(day.temperatureC().present().toArray()).containsExactly(-5, 0);
    }

    @Test
    void gapsAndUnusedColumnsAreToldOf() {
        PricedDay day = read("""
                time,price,electricity_kw,contrl_kw
                2026-01-14T03:00,0.4,,1
                2026-01-14T00:00,0.1,5,1
                2026-01-14T01:00,0.2,NaN,1
                2026-01-14T02:00,,7,1
                """).get(0);

        assertThat(day.price().present().toArray()).containsExactly(0.1, 0.2, 0.4);
        assertThat(IntStream.range(0, 24).filter(day::isRead)).containsExactly(0);
        assertThat(day.controlKw().isEmpty()).isTrue();
        assertThat(String.join("\n", notices))
                .contains(
                        "not used: contrl_kw",
                        "21 of its 60-minute slots have no price",
                        "22 of its 60-minute slots have no load");
    }

    @Test
    void shortRowsAreJoinedAndARegisterGivesItsRises() {
        PricedDay day = read("""
                time,price,electricity_kwh (cumulative)
                2026-01-14T00:00,0.1,100
                2026-01-14T00:05,0.2,101
                2026-01-14T00:10,0.6,103
                2026-01-14T00:15,0.1,106
                """).get(0);

        assertThat(day.slots().minutes()).isEqualTo(15);
        assertThat(day.price().get(0)).isCloseTo(0.3, within(1e-12));
        assertThat(day.loadKw().present().toArray()).containsExactly(24);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cost,electricity_kw | 0.1,5 | the column price is missing",
                "price,control_kw | 0.1,5 | the column electricity_kw is missing",
                "price,electricity_kw,electricity_kw | 0.1,5,5 | holds the same as column 3",
                "price,electricity_kw | 0.1,five | line 2, column electricity_kw: \"five\" is not a number",
                "price,electricity_kw | 0.1,-5 | is below 0",
                "price,electricity_kw,temperature_c | 0.1,5,280 | is no temperature of the air",
                "price,electricity_kw,temperature (K) | 0.1,5,280 | its unit is not clear"
            })
    void aMistakeIsRefusedWithItsCause(String headings, String cells, String cause) {
        assertThatThrownBy(
                        () -> read("time," + headings + "\n2026-01-14T00:00," + cells + "\n2026-01-14T01:00," + cells))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aLoggersCodeIsNoPrice() {
        assertThatThrownBy(() -> read("time,price,electricity_kw\n2026-01-14T00:00,0.1,5\n2026-01-14T01:00,9999,5"))
                .hasMessageContaining("looks like a code");
    }

    private List<PricedDay> read(String text) {
        return HistoryFile.read(
                new Upload("history.csv", text.getBytes(UTF_8)), ZoneId.of("Europe/London"), notices::add);
    }
}
