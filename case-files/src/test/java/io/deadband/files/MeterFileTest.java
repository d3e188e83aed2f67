package io.deadband.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Readings;
import io.deadband.market.Slots;
import io.deadband.operation.Channel;
import io.deadband.operation.Measurement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeterFileTest {
    private static final LocalDate DAY = LocalDate.parse("2026-04-14");
    private static final Slots SLOTS = Slots.of(DAY, Samples.BERLIN, 60);

    private final List<String> notices = new ArrayList<>();

    private SortedMap<Integer, Double> read(String csv) {
        return MeterRun.inSlots(
                MeterFile.read(Samples.upload("m.csv", csv), Samples.SITE, notices::add).get(DAY).stream()
                        .map(Readings::run)
                        .toList(),
                SLOTS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            60 | time,north.electricity_kw                              | {start},{e}
            5  | time,north.electricity_kw                              | {start},{e}
            15 | Timestamp (interval ending),north.electricity_kw       | {end},{e}
            15 | time,north.electricity_kwh                             | {start},{e/4}
            30 | time (UTC),north.electricity (MW)                      | {start@UTC},{e/1000}
            60 | date,hour ending,north.electricity_kw                  | {start yyyy-MM-dd},{he},{e}
            15 | time,north.electricity_kwh (cumulative)                | {start},{sum}
            60 | Cumulative meter readings¶time,north.electricity_kwh   | {start},{sum}
            """)
    void everyFormGivesTheSameSlots(int minutes, String head, String row) {
        Sheet sheet = new Sheet().every(minutes);

        assertThat(read(sheet.write(head, row)).values().stream()
                        .mapToDouble(kw -> kw)
                        .toArray())
                .containsExactly(sheet.clean(60).loadKw().electricity().toArray(), within(1e-6));
    }

    @Test
    void rowsMayBeOutOfOrderRepeatedOrWithoutAValue() {
        assertThat(read("""
                time,north.heat_kw
                2026-04-14 03:00,33
                2026-04-14 00:00,30
                2026-04-14 01:00,
                2026-04-14 02:00,N/A
                2026-04-14 04:00,-9999
                2026-04-14 03:00,35
                """)).isEqualTo(Map.of(0, 30.0, 3, 35.0));
        assertThat(notices)
                .anyMatch(notice -> notice.contains("replaces"))
                .anyMatch(notice -> notice.contains("no reading"));
    }

    @Test
    void aRegisterThatDoesNotSaySoIsRefused() {
        assertThat(Samples.problem(() -> read(new Sheet().write("time,north.electricity_kw", "{start},{sum}"))))
                .containsAnyOf("register", "cumulative");
    }

    @Test
    void aFileWithNoMeterOfTheSitesIsRefusedWithAnExample() {
        assertThat(Samples.problem(() -> read(Samples.csv("2026-04-14")))).contains("north.electricity_kw");
        assertThat(Samples.problems(() -> read("time,nort.heat_kw\n2026-04-14 00:00,1\n"))
                        .get(0))
                .contains("no aggregator \"nort\"");
    }

    @Test
    void theSitesOwnLoadsCountInTheSlotsThatTheyCoverWhole() {
        Upload file = Samples.upload(
                "m.csv", "time,heat_kw,pv_kw\n2026-04-14 09:00,100,8\n2026-04-14 09:30,200,\n2026-04-14 10:00,300,9\n");

        assertThat(MeterFile.ofSite(file, Samples.SITE, SLOTS, notices::add))
                .containsExactly(new Measurement(9, Map.of(Channel.HEAT, 150.0)));
    }
}
