package io.deadband.files;

import static io.deadband.files.Samples.SITE;
import static io.deadband.files.Samples.SITE_YAML;
import static io.deadband.files.Samples.problem;
import static io.deadband.files.Samples.site;
import static io.deadband.files.Samples.upload;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.site.Forecast;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However a table tells the time, its rows land in the same slots, or it is refused by name. */
class TimeFormsTest {
    private static final String LOADS = ",electricity_kw,heat_kw,cooling_kw,grid_price";
    private static final String VALUES = ",{e},{h},{c},{p}";

    private final Sheet sheet = new Sheet();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Timestamp (interval ending)           | {end}
            Timestamp [end of period]             | {end}
            Interval End                          | {end}
            period_end                            | {end@UTC yyyy-MM-dd'T'HH:mm:ss.SSSSSSSX}
            Time (UTC) (hour ending)              | {end@UTC}
            datetime_ending_utc                   | {end@UTC}
            Zeitstempel (Ende)                    | {end dd.MM.yyyy HH:mm}
            Timestamps mark the end of each interval¶time | {end}
            Interval,ending¶time                  | {end}
            Date,Hour Ending                      | {start yyyy-MM-dd},{he}
            Date,HE                               | {start MM/dd/yyyy},{he}:00
            Delivery Date,Hour                    | {start yyyy-MM-dd},{he}
            OPR_DT,OPR_HR                         | {start yyyy-MM-dd},{n}
            HourEnding                            | {start yyyy-MM-dd} {he}:00
            Settlement Date,Settlement Period     | {start dd/MM/yyyy},{n}
            Date,From,To                          | {start yyyy-MM-dd},{start HH:mm},{end HH:mm}
            Start Date,Start Time,End Date,End Time | {start yyyy-MM-dd},{start HH:mm},{end yyyy-MM-dd},{end HH:mm}
            Date,Time                             | {start yyyy-MM-dd},{start HH:mm}-{end HH:mm}
            Date,Hours                            | {start yyyy-MM-dd},{start HH} - {end HH}
            Date,Hour                             | {start yyyy-MM-dd' 00:00:00'},{start H}
            Year,Month,Day,Hour                   | {start yyyy,M,d,H}
            Date,Hour,Minute                      | {start yyyy-MM-dd,H,m}
            Date,Time                             | {start yyyy-MM-dd},{he}00
            Date (interval ending),Time           | {end yyyy-MM-dd,HH:mm}
            time                                  | {start yyyyMMddHHmm}
            time                                  | {start yyyy-MM-dd'T'HH:mmXXX}/{end yyyy-MM-dd'T'HH:mmXXX}
            time (ending)                         | {start yyyy-MM-dd HH':59'}
            time,Berlin time                      | {start@UTC},{start}
            time,status                           | {start},EST
            time,Hour Ending                      | {start},{he}
            time,interval_end                     | {start},{end}
            ``                                    | {start}
            Unnamed: 0                            | {start}
            ,time                                 | {n},{start}
            UTC                                   | {start@UTC}
            timestamp                             | {start unix}
            time                                  | {start yyyy-MM-dd HH:mm':02.317'}
            Time (in UTC)                         | {start@UTC}
            Date (GMT),Time                       | {start@UTC yyyy-MM-dd},{start@UTC HH:mm}
            "Date Time, GMT+05:30"                | {start@+05:30}
            time (Helsinki)                       | {start@Europe/Helsinki}
            time (UK time)                        | {start@Europe/London}
            time (America/New_York)               | {start@America/New_York}
            time (local standard time)            | {start@+01:00}
            "time (CET, no DST)"                  | {start@+01:00}
            time (yyyy-mm-dd hh:mm)               | {start}
            time (local time)                     | {start}
            Time (from BMS)                       | {start}
            All times are UTC¶time                | {start@UTC}
            `# timezone: Europe/London¶time`      | {start@Europe/London}
            Time zone,UTC+3¶time                  | {start@+03:00}
            Time zone,Europe/Berlin¶time (UTC)    | {start@UTC}
            Time zone,"(UTC+01:00) Amsterdam, Berlin, Bern"¶time | {start}
            Times are in Eastern Time¶time        | {start@America/New_York}
            UTC,,,,¶time                          | {start@UTC}
            time,timezone                         | {start@UTC},UTC
            time,tz                               | {start},{start z}
            time,UTC offset                       | {start},{start XXX}
            time,utc_offset                       | {start@-05:00},-5
            time (UTC),timezone                   | {start@UTC},Europe/Berlin
            time,remark                           | {start@UTC},all times in UTC
            time,timestamp_convention             | {end},end
            time,local_time                       | {start@UTC},{start}
            time,time_utc                         | {start},{start@UTC}
            time,hour                             | {start},{start H}
            HourUTC,HourDK                        | {start@UTC},{start}
            utc_timestamp,cet_cest_timestamp      | {start@UTC yyyy-MM-dd'T'HH:mmX},{start yyyy-MM-dd'T'HH:mmZ}
            time,issued_at,read_time              | {start},{start@UTC},2026-01-13 12:00
            """)
    void landsInTheSameSlotsAlsoWhenTheClocksChange(String head, String row) {
        for (String day : List.of("2026-04-14", "2026-03-29", "2026-10-25")) {
            assertThat(sheet.on(day).read(head + LOADS, row + VALUES)).as(day).isEqualTo(sheet.clean(60));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Date,Time (ending)                | {start yyyy-MM-dd},{end HH:mm}
            Date,Time                         | {start yyyy-MM-dd},{start HH:mm} - {end HH:mm}
            time                              | {end}
            time,Hour Ending                  | {start},{he}
            Date,Period                       | {start yyyy-MM-dd},{n}
            """)
    void quartersOfAnHour(String head, String row) {
        assertThat(sheet.every(15).read(head + LOADS, row + VALUES)).isEqualTo(sheet.clean(15));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-11-01 | Timestamp               | {start dd-MMM-yy h:mm:ss a z}
            2026-11-01 | Date,Hour Ending        | {start MM/dd/yyyy},{he}
            2026-03-08 | Date,Hour Ending        | {start yyyy-MM-dd},{he}
            2026-11-01 | time,Time Zone          | {start},{start z}
            2026-07-14 | time (CT)               | {start}
            2026-07-14 | time (CDT)              | {start}
            2026-01-14 | Times are CST¶time      | {start}
            2026-07-14 | time (LST)              | {start@-06:00}
            """)
    void theSitesOwnAbbreviations(String day, String head, String row) {
        sheet.at(site(SITE_YAML.replace("Europe/Berlin", "America/Chicago"))).on(day);

        assertThat(sheet.read(head + LOADS, row + VALUES)).isEqualTo(sheet.clean(60));
    }

    @Test
    void theZoneOfAPeriodsStartIsThatOfTheRowsIfTheFirstShowsTheSameTime() {
        String head = "Period: 2026-04-12 22:00 UTC to 2026-04-15 22:00 UTC¶time" + LOADS;

        assertThat(sheet.read(head, "{start@UTC}" + VALUES)).isEqualTo(sheet.clean(60));
        assertThat(sheet.read(head, "{start}" + VALUES)).isEqualTo(sheet.clean(60));
    }

    @Test
    void aWinterNameInSummerMayMeanTwoThings() {
        sheet.at(site(SITE_YAML.replace("Europe/Berlin", "America/Chicago"))).on("2026-07-14");

        assertThat(problem(() -> sheet.read("time (CST)" + LOADS, "{start}" + VALUES)))
                .contains("\"CST\" (line 1) may mean UTC-06:00 or UTC-05:00");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time (middle of the interval)          | {start}                  | speaks of the times in a way that is not understood
            time (+1h)                             | {start}                  | speaks of the times
            Timestamps are shifted by an hour¶time | {start}                  | speaks of the times
            Each row is the hour before its timestamp¶time | {start}          | speaks of the times
            time (server time)                     | {start}                  | "server time" (line 1) is not one known time zone
            time (PST)                             | {start}                  | is not one known time zone
            time (standard time)                   | {start}                  | may mean UTC+01:00 or UTC+02:00
            All times are ship's time¶time         | {start}                  | is not one known time zone
            Time zone: head office¶time            | {start}                  | is not one known time zone
            time,timezone                          | {start},Mars             | "Mars" (column timezone) is not one known
            All times are UTC¶time (CET)           | {start}                  | are different times
            Hour ending¶Start time                 | {start}                  | makes them ends
            time,local_time                        | {start@-05:00},{start}   | is 420 minutes apart from the column time
            time,interval_start                    | {start@+01:00},{start}   | is 60 minutes apart from the column time
            Date,Slice                             | {start yyyy-MM-dd},{he}  | all 24 rows of 2026-04-14 have the same time
            SETTLEMENTDATE                         | {end}                    | The headings are "SETTLEMENTDATE", "electricity_kw"
            """)
    void whatCannotBeFollowedIsRefusedOnce(String head, String row, String cause) {
        assertThat(problem(() -> sheet.read(head + LOADS, row + VALUES))).contains(cause);
    }

    @Test
    void aFormatInTheHeadingSettlesTheOrderOfADate() {
        String day = Samples.csv(Samples.starts(60, "2026-04-03"), Samples.spelt("MM/dd/yyyy HH:mm"));

        assertThat(Samples.read(day.replace("time", "time (mm/dd/yyyy hh:mm)"))
                        .get(0)
                        .day())
                .isEqualTo("2026-04-03");
    }

    @Test
    void hoursFromOneToMidnightMayBeAnotherZonesDaysAndStayStarts() {
        sheet.on("2026-01-14");
        String text = sheet.write(Sheet.HEADER, Sheet.ROW).replaceFirst("2026-01-13 00:00.*\n", "")
                + "2026-01-16 00:00,1,1,1,0.1";

        assertThat(sheet.read(text)).isEqualTo(sheet.clean(60));
        assertThat(sheet.notices).anyMatch(notice -> notice.contains("If they are ends, add (ending)"));
    }

    @ParameterizedTest
    @CsvSource({"1, 15", "5, 15", "10, 30", "20, 60"})
    void shortRowsAreJoinedIntoSlots(int rowMinutes, int slotMinutes) {
        sheet.on("2026-10-25").every(rowMinutes);
        Forecast day = sheet.read(
                "time (ending),electricity_kwh,heat_kw,cooling_kw,grid_price",
                "{end},{e/" + 60 / rowMinutes + "},{h},{c},{p}");

        assertThat(Sheet.numbers(day)).containsExactly(Sheet.numbers(sheet.clean(slotMinutes)), within(1e-9));
        assertThat(sheet.notices).anyMatch(notice -> notice.endsWith("are joined into slots of " + slotMinutes));
    }

    @Test
    void aSlotIsTheMeanOfItsRowsAndNeedsThemAll() {
        String text = sheet.every(5).write(Sheet.HEADER, Sheet.ROW);
        double usual = sheet.clean(15).loadKw().electricity().get(0);

        assertThat(sheet.read(text.replaceFirst("(04-14 00:05),\\d+", "$1," + (usual + 300)))
                        .loadKw()
                        .electricity()
                        .get(0))
                .isEqualTo(usual + 100);
        assertThat(problem(() -> sheet.read(text.replaceFirst("2026-04-14 00:05.*\n", ""))))
                .contains("the row for 2026-04-14T00:05+02:00 is missing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (2026-04-13 )05:00       | $1five
            2026-04-15 00:00         | 2026-04-
            2026-04-13 23:00         | 2026-13-13 23:00
            (2026-04-15 05:00,\\d+)  | $1,5
            (2026-04-13 05:00),\\d+  | $1,-999
            (2026-04-13 05:00.*\\n)  | $1$1
            """)
    void aFlawCountsOnlyOnADayThatIsAskedFor(String right, String wrong) {
        String text = sheet.write(Sheet.HEADER, Sheet.ROW).replaceFirst(right, wrong);

        assertThat(sheet.read(text)).isEqualTo(sheet.clean(60));
        assertThat(sheet.readPrices(text)).isEqualTo(sheet.clean(60));
        assertThat(problem(() -> Samples.read(text))).startsWith("f.csv, line ");
    }

    @Test
    void aClosingMidnightIsNoDay() {
        String text = sheet.write(Sheet.HEADER, Sheet.ROW) + "2026-04-16 00:00,1,1,1,0.1";

        assertThat(ForecastFile.read(upload("f", text), SITE, null, DayRange.ALL, notice -> {}))
                .hasSize(3);
    }
}
