package io.deadband.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.delivery.CheckedLoad;
import io.deadband.delivery.MeterRun;
import io.deadband.delivery.Readings;
import io.deadband.delivery.Usual;
import io.deadband.market.Series;
import io.deadband.market.Slots;
import io.deadband.operation.Channel;
import io.deadband.operation.Measurement;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeterFileTest {
    private static final LocalDate DAY = LocalDate.parse("2026-04-14");
    private static final Slots SLOTS = Slots.of(DAY, Samples.BERLIN, 60);

    private final List<String> notices = new ArrayList<>();

    private SortedMap<Integer, Double> read(String csv) {
        return CheckedLoad.of(readings(csv), SLOTS, Usual.unknown(SLOTS, 0)).kw();
    }

    private List<Readings> readings(String csv) {
        return MeterFile.read(Samples.upload("m.csv", csv), Samples.SITE, notices::add)
                .get(DAY);
    }

    /** Each run as its meter, its first value and its doubt. */
    private List<String> runs(String csv) {
        return readings(csv.replace("@", "2026-04-14 ").replace('¶', '\n')).stream()
                .map(each -> each.aggregator() + "." + each.carrier() + (each.export() ? " export " : " ")
                        + each.run().values().get(0) + " " + each.run().kind()
                        + (each.origin().doubt() == null ? "" : " held"))
                .toList();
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,aggregator,heat_kwh¶@00:00,North,5                                       | north.heat 5.0 kwh
            time,Tenant,Consumption (kWh)¶@00:00,north,5                                  | north.electricity 5.0 kwh
            time,customer,carrier,kwh¶@00:00,north,heat,5¶@00:00,north,Cooling,6          | north.heat 5.0 kwh; north.cooling 6.0 kwh
            time,id,medium,value,unit¶@00:00,north,heat,5,MWh                             | north.heat 5000.0 kwh
            time,meter,value¶@00:00,north.heat_kw,5¶@00:00,north.cooling_kwh,6            | north.heat 5.0 kw; north.cooling 6.0 kwh
            time,flow,north.electricity_kwh¶@00:00,import,5¶@00:00,export,6               | north.electricity 5.0 kwh; north.electricity export 6.0 kwh
            time,north.heat_kw,status¶@00:00,5,OK¶@01:00,6,invalid                        | north.heat 5.0 kw; north.heat 6.0 kw held
            time,north.heat_kw,quality¶@00:00,5,E¶@00:00,6,A                              | north.heat 6.0 kw
            time,north.heat_kw,estimated¶@00:00,5,false¶@01:00,6,true                     | north.heat 5.0 kw; north.heat 6.0 kw held
            time,north.heat_kw,status,north.cooling_kw,status¶@00:00,5,bad,6,good         | north.heat 5.0 kw held; north.cooling 6.0 kw
            time,north.heat_kw,north.cooling_kw,north.cooling_status¶@00:00,5,6,fault     | north.heat 5.0 kw; north.cooling 6.0 kw held
            time,north.heat_kw,quality¶@00:00,5,192¶@01:00,0,0                            | north.heat 5.0 kw; north.heat 0.0 kw held
            time,north.heat_kw,status¶@00:00,5,1¶@01:00,6,1¶@02:00,0,0                    | north.heat 5.0 kw; north.heat 0.0 kw held
            time,north.heat_kw¶@00:00,4294967295¶@01:00,unavailable                       | north.heat 4.294967295E9 kw
            """)
    void otherColumnsSayWhoseARowIsAndWhetherItIsGood(String csv, String runs) {
        assertThat(runs(csv)).containsExactly(runs.split("; "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,serial,north.heat_kw¶@00:00,101,5¶@00:00,102,6                       | column serial: tells apart rows of the same time
            time,aggregator,heat_kw¶@00:00,nort,5                                     | "nort" is no aggregator of the site
            time,aggregator,carrier,value¶@00:00,north,heat,5                         | has no unit
            time,aggregator,carrier,kwh¶@00:00,north,gas,5                            | names none of electricity, heat and cooling
            time,aggregator,kwh¶@00:00,north,5                                        | does not say what it measures
            time,north.electricity_kwh,north.electricity_export_kwh¶@00:00,5,1        | a column named direction
            time,id,carrier,value,unit¶@00:00,north,heat,5,MWh¶@01:00,north,heat,5,kWh | Send a file for each unit
            time,direction,north.heat_kw¶@00:00,up,5                                  | is neither import nor export
            time,Heat (MWh)¶@00:00,5                                                  | such as north.heat_mwh
            time,Register (kWh)¶@00:00,5                                              | such as north.electricity_kwh (cumulative)
            time,value¶@00:00,5                                                       | north.electricity_kw for power or north.electricity_kwh for energy
            time,north.heat_kw¶2026-10-25 02:00,5                                     | do not show which is meant. Add the offset +02:00 or +01:00
            date,period,north.heat_kw¶2026-04-14,19,5                                 | whose length only a whole day shows
            time,north.heat_kw¶@00:00,5¶@01:00,five                                   | is not a number
            date,H1,H2,H3,H4,H5,H6,H7,H8,H9,H10,H11,H12¶2026-04-14,5,5,5,5,5,5,5,5,5,5,5,5 | has a row for each day
            """)
    void whatWouldBeAGuessIsRefusedByName(String csv, String cause) {
        assertThat(Samples.problems(() -> runs(csv))).anyMatch(problem -> problem.contains(cause));
    }

    @Test
    void aDayThatCannotBeReadIsLeftOutAndHarmsNoOther() {
        assertThat(runs("time,north.heat_kw¶2026-04-13 00:00,five¶@00:00,5¶@01:00,6"))
                .containsExactly("north.heat 5.0 kw");
        assertThat(notices).singleElement().asString().contains("2026-04-13 is left out, since line 2");
    }

    @Test
    void theColumnOfOneWhoHasLeftIsTaken() {
        Upload file = Samples.upload("m.csv", "time,gone.heat_kw\n2026-04-14 00:00,5\n");

        assertThat(MeterFile.read(file, Samples.SITE, "gone"::equals, notices::add)
                        .get(DAY))
                .extracting(Readings::aggregator)
                .containsExactly("gone");
    }

    @Test
    void aMorningOfSunIsNoRegisterAndACodeIsLeftOutOfAPlan() {
        String rows = IntStream.range(0, 12)
                .mapToObj(hour -> "2026-04-14 %02d:00,%s\n".formatted(hour, hour == 11 ? 16777.215 : hour * hour))
                .collect(Collectors.joining());

        assertThat(MeterFile.ofSite(Samples.upload("m.csv", "time,pv_kwh\n" + rows), Samples.SITE, SLOTS, notices::add))
                .hasSize(11);
        assertThat(notices).anyMatch(notice -> notice.contains("pv_kw is held from 11:00 to 12:00"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start,end               | 12:00 | 12:15 | 15
            time,end                | 00:00 | 01:00 | 60
            from,to                 | 12:00 | 13:00 | 60
            period_start,period_end | 12:00 | 14:00 | 120
            """)
    void aLoneRowLastsFromItsStartToItsEnd(String headings, String start, String end, int minutes) {
        assertThat(readings("%s,north.heat_kwh\n2026-04-14 %s,2026-04-14 %s,5".formatted(headings, start, end)))
                .extracting(Readings::run)
                .containsExactly(new MeterRun(
                        DAY.atTime(LocalTime.parse(start))
                                .atZone(Samples.BERLIN)
                                .toInstant(),
                        minutes,
                        MeterRun.Kind.KWH,
                        Series.of(5)));
    }
}
