package io.deadband.files;

import static io.deadband.files.Samples.HEADER;
import static io.deadband.files.Samples.SITE;
import static io.deadband.files.Samples.csv;
import static io.deadband.files.Samples.problem;
import static io.deadband.files.Samples.problems;
import static io.deadband.files.Samples.read;
import static io.deadband.files.Samples.spelt;
import static io.deadband.files.Samples.starts;
import static io.deadband.files.Samples.upload;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.files.forecast.Columns;
import io.deadband.files.forecast.Day;
import io.deadband.files.forecast.DayReader;
import io.deadband.files.table.Table;
import io.deadband.files.table.TimeColumn;
import io.deadband.market.Series;
import io.deadband.site.Forecast;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastFileTest {
    private static final String DAY = csv("2026-04-01");
    private static final String LOCAL = "yyyy-MM-dd HH:mm";

    private final List<String> notices = new ArrayList<>();

    @Test
    void readsEachColumn() {
        Forecast day = read(DAY).get(0);

        assertThat(day.loadKw().electricity().get(23)).isEqualTo(1023.5);
        assertThat(List.of(day.loadKw().heat(), day.loadKw().cooling(), day.pvKw(), day.windKw(), day.gridPrice()))
                .map(Series::max)
                .containsExactly(700.0, 90.0, 12.25, 40.0, 0.1375);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-10-25, 60, 25",
        "2026-10-25, 15, 100",
        "2026-03-29, 60, 23",
        "2026-03-29, 15, 92",
        "2026-04-01, 30, 48"
    })
    void offsetsUtcAndLocalTimeAgree(String date, int minutes, int slots) {
        List<OffsetDateTime> starts = starts(minutes, date);
        List<Forecast> expected = read(csv(starts, OffsetDateTime::toString));
        String bareUtc = csv(starts, start -> spelt(LOCAL).apply(start.withOffsetSameInstant(ZoneOffset.UTC)));

        assertThat(expected.get(0).loadKw().electricity()).isEqualTo(Series.tabulate(slots, slot -> 1000.5 + slot));
        assertThat(read(csv(starts, start -> start.toInstant().toString()))).isEqualTo(expected);
        assertThat(read(csv(starts, spelt(LOCAL)))).isEqualTo(expected);
        assertThat(read(bareUtc.replace("time", "time (UTC)"))).isEqualTo(expected);
    }

    @Test
    void aLocalTimeThatTheClocksSkipIsRefused() {
        String text = csv(starts(60, "2026-03-29"), spelt(LOCAL)) + "2026-03-29 02:00,1,1,1,1,1,1";

        assertThat(problem(() -> read(text)))
                .contains("line 25", "\"2026-03-29 02:00\" does not exist in Europe/Berlin");
    }

    @Test
    void theRepeatedHourNeedsRowsInOrder() {
        String text = csv(starts(60, "2026-10-25"), spelt(LOCAL));
        List<String> lines = new ArrayList<>(text.lines().skip(1).toList());

        Collections.reverse(lines);
        assertThat(read(HEADER + "\n" + String.join("\n", lines))).isEqualTo(read(text));
        Collections.shuffle(lines, new Random(1));
        assertThat(problem(() -> read(HEADER + "\n" + String.join("\n", lines))))
                .contains("comes twice");
        assertThat(problem(() -> read(text.replaceFirst(".* 02:00.*\n", ""))))
                .contains("2026-10-25T02:00+01:00 is missing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1003.5        | NaN              | line 5, column electricity_kw: "NaN" is not a number
            1003.5        | Infinity         | "Infinity" is not a number
            1003.5        | 12f              | "12f" is not a number
            1003.5        | 1.0.5            | "1.0.5" is not a number
            1003.5        | ``               | line 5, column electricity_kw: is empty
            1003.5        | 1e999            | line 5, column electricity_kw: "1e999" is too large
            1003.5        | -3               | -3 is below 0
            1003.5        | "1003.5          | line 5: a quote opens here and is never closed
            1003.5        | 1003,5           | line 5: has 8 cells, but the header has 7
            .*T03:00.*\\n | ``               | after line 4, column time: the row for 2026-04-01T03:00+02:00 is missing
            .*T00:00.*\\n | ``               | before line 2
            (.*T03:.*\\n) | $1$1             | line 6: 2026-04-01T03:00+02:00 is also on line 5
            (.*T03:)00(.*\\n) | $0$110$2     | does not start one of that day's 60-minute slots
            04-01T03      | 04-31T03         | is not a day of the calendar
            T03:00        | T24:00           | ends a slot
            2026-04-01T03 | soon             | is not a date and time
            heat_kw       | haet_kw          | Did you mean heat_kw?
            heat_kw       | heat (lb/h)      | its unit is not known
            heat_kw       | heat_mbtu        | its unit is not known
            heat_kw       | all_heat_kw      | Did you mean heat_kw?
            heat_kw(.*)   | heat (MW)$1\\n,,kW | names two units
            1003.5        | 3 MW             | Put the unit in the heading
            heat_kw       | heat_kw (MW)     | names two units
            wind_kw       | PV kW            | holds the same as column 5
            grid_price    | price (USD/kWh)  | the prices are in USD, but the site's currency is EUR
            grid_price    | remark           | the column grid_price is missing. Rename the one that holds it, or give a file of grid prices. The headings are "time", "electricity_kw"
            electricity_kw| remark           | the column electricity_kw is missing
            time          | remark           | the column time is missing
            \\+02:00      | CST              | is not one known time zone
            wind_kw       | nroth.heat_kw    | the site has no aggregator "nroth"
            wind_kw       | north.haet_kw    | an aggregator's columns end in
            (?s)\\n.*     | ``               | has no rows
            .*\\n         | ``               | has no header
            (?s).*        | ``               | is empty
            """)
    void namesPlaceAndCause(String right, String wrong, String expected) {
        assertThat(problem(() -> read(DAY.replaceFirst(right, wrong.replace("\\n", "\n")))))
                .startsWith("f.csv")
                .contains(expected);
    }

    @Test
    void givesEachCauseOnce() {
        assertThat(problems(() -> read(DAY.replace(",700,90,", ",\u001b[2J,90,").replace("1003.5", ""))))
                .containsExactly(
                        "f.csv, line 5, column electricity_kw: is empty. Give a number",
                        "f.csv, line 2, column heat_kw: \"?[2J\" is not a number."
                                + " Likewise line 3, line 4, line 5 and 20 more");
    }

    @Test
    void listsManyProblemsUpToALimit() {
        String strangers =
                IntStream.range(0, 72).mapToObj(n -> ",a" + n + ".heat_kw").collect(Collectors.joining());

        assertThat(problems(() -> read(DAY.replace(HEADER, HEADER + strangers))))
                .hasSize(51)
                .last()
                .isEqualTo("f.csv: and 22 more");
    }

    @Test
    void missingColumnsAreZeroWithANotice() {
        Forecast day = select(DAY.replace("pv_kw", "remark").replace("heat_kw", "outside"), DayRange.ALL)
                .get(0);

        assertThat(day.pvKw()).isEqualTo(day.loadKw().heat()).isEqualTo(Series.zeros(24));
        assertThat(notices)
                .containsExactly(
                        "f.csv: there is no column heat_kw, so it is taken as zero",
                        "f.csv: there is no column pv_kw, so it is taken as zero",
                        "f.csv: these columns are not used: outside, remark");
    }

    @Test
    void selectsDaysAcrossGapsAndSlotLengths() {
        String text = csv("2026-04-01", "2026-04-02") + csv(starts(15, "2026-04-09"), Object::toString)
                + "2026-04-10 00:00,x";

        assertThat(select(text, new DayRange(LocalDate.parse("2026-04-02"), 2)))
                .map(day -> day.day() + "/" + day.slots().count())
                .containsExactly("2026-04-02/24", "2026-04-09/96");
        assertThat(problem(() -> select(text, new DayRange(LocalDate.parse("2026-04-05"), null))))
                .isEqualTo("f.csv: has no day 2026-04-05. It has 2026-04-01 to 2026-04-02, 2026-04-09 to 2026-04-10");
        assertThat(select(DAY, new DayRange(null, 3))).hasSize(1);
        assertThat(notices).containsExactly("f.csv: has only 1 of the 3 days asked for");
        assertThat(problem(() -> new DayRange(null, 0))).contains("at least 1");
    }

    @Test
    void anAggregatorsOwnColumnReplacesItsShare() {
        String text = DAY.replace("wind_kw", "South-2.Heat (MW)");
        Forecast day = read(text.replace(",40,", ",0.35,")).get(0);

        assertThat(day.baselineKw(SITE.aggregators().get(1)).heat().get(0)).isEqualTo(350);
        assertThat(day.baselineKw(SITE.aggregators().get(1)).cooling().get(0)).isEqualTo(22.5);
        assertThat(problems(() -> read(text.replace(",40,", ",0.351,"))).get(0))
                .contains("line 2, column heat_kw", "add up to 701 kW, more than the site's 700 kW");
    }

    @Test
    void refusesFilesPastTheLimits() {
        assertThat(problem(() -> new Upload("f", new byte[Limits.FILE_BYTES + 1])))
                .contains("more than 32 MiB");
        assertThat(problem(() -> read(HEADER + "\n".repeat(Limits.ROWS + 1)))).contains("more than 500,000 rows");
        assertThat(problem(() -> read(HEADER + ",".repeat(Limits.COLUMNS)))).contains("more than 40,000 columns");
        assertThat(problem(() -> read(HEADER + ("\n" + ",".repeat(999)).repeat(4_001))))
                .contains("4,000,000 cells");
    }

    @Test
    void damageIsEitherHarmlessOrRefused() {
        var random = new Random(7);
        int refused = 0;
        for (int i = 0; i < 500; i++) {
            byte[] bytes = upload("", DAY).content();
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
            try {
                assertThat(read(new Upload("f", bytes))).hasSize(1);
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(400);
    }

    @Test
    void anyNoteInAnyPlaceIsEitherReadOrRefused() {
        List<String> words =
                List.of(("UTC CET EST +2 -14:99 (MW) [kWh] EUR/MWh ending start cumulative time date hour unit: in"
                                + " per / § , , \n \" ( ] 24:00 2026-04-01 0 heat price zone period")
                        .split(" "));
        var random = new Random(11);
        int read = 0;
        for (int i = 0; i < 400; i++) {
            var text = new StringBuilder(DAY.replace("+02:00", ""));
            for (int n = random.nextInt(4); n >= 0; n--) {
                int end = text.indexOf(random.nextBoolean() ? "," : "\n", random.nextInt(100));
                text.insert(random.nextInt(3) == 0 ? 0 : end, " " + words.get(random.nextInt(words.size())));
            }
            try {
                read += read(text.toString()).size();
            } catch (InputException e) {
                assertThat(e.problems()).hasSizeLessThan(10);
            }
        }
        assertThat(read).isPositive();
    }

    @Test
    @SuppressWarnings("deprecation") // As a program written against 0.1 does it.
    void aTableCanBeReadStepByStep() {
        var problems = new Problems("f");
        String text = csv(starts(60, "2026-04-01"), spelt(LOCAL)).replace("time", "time (CET)");
        Table table = Table.read(upload("f", text), Columns::isKnown, HEADER, problems, notices::add);
        var time = new TimeColumn(table);
        var reader = new DayReader(table, new Columns(table, time, SITE, true, notices::add));
        ZoneId zone = time.zoneOr(ZoneOffset.UTC);

        Day day = Day.select(table, time.read(table.rows(), zone, notices::add), zone, DayRange.ALL, notices::add)
                .get(0);

        assertThat(reader.read(day, reader.gridPrice(day))).isEqualTo(read(DAY).get(0));
    }

    private List<Forecast> select(String text, DayRange range) {
        return ForecastFile.read(upload("f.csv", text), SITE, null, range, notices::add);
    }
}
