package io.deadband.files;

import static io.deadband.files.Samples.HEADER;
import static io.deadband.files.Samples.csv;
import static io.deadband.files.Samples.problem;
import static io.deadband.files.Samples.problems;
import static io.deadband.files.Samples.read;
import static io.deadband.files.Samples.spelt;
import static io.deadband.files.Samples.starts;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** However a forecast was saved, it reads as the clean one does. */
class ForecastFormsTest {
    private static final String CLEAN = csv("2026-04-01", "2026-04-02");
    private static final String SEMICOLONS = CLEAN.replace(',', ';');

    static Stream<Named<String>> forms() {
        return Stream.of(
                Named.of("old line ends", CLEAN.replace("\n", "\r")),
                Named.of("tabs", CLEAN.replace(',', '\t').replace("\n", "\r\n")),
                Named.of("decimal commas", SEMICOLONS.replace('.', ',')),
                Named.of("thousands points", SEMICOLONS.replace('.', ',').replace(";10", ";1.0")),
                Named.of("thousands spaces", SEMICOLONS.replace(";10", ";1\u202F0")),
                Named.of("thousands commas", CLEAN.replaceAll(",1(0\\d\\d\\.5)", ",\"1,$1\"")),
                Named.of(
                        "quotes after spaces",
                        CLEAN.replaceAll("([^,\n]+)", "\"$1\"").replace(",", ", ")),
                Named.of(
                        "words",
                        CLEAN.replace(
                                HEADER,
                                " Timestamp ,Electricity (kW),HEAT KW,coolingKw,Solar [kW],Wind,Grid Price (€/kWh)")),
                Named.of("megawatts", CLEAN.replace("heat_kw", "heat (MW)").replace(",700,", ",0.7,")),
                Named.of(
                        "price per MWh",
                        CLEAN.replace("grid_price", "grid_price_eur_per_mwh").replace("0.1375", "137.5")),
                Named.of("cents", CLEAN.replace("grid_price", "price [ct/kWh]").replace("0.1375", "13.75")),
                Named.of(
                        "a row of units",
                        CLEAN.replace(HEADER, "time,electricity,heat,cooling,pv,wind,price\n,kW,MW,kW,kW,kW,EUR/kWh")
                                .replace(",700,", ",0.7,")),
                Named.of("a title", "sep=;\n\"Works\" forecast, by day\nDate;1 April\n\n" + SEMICOLONS),
                Named.of("empty rows and a total", CLEAN.replace("\n", "\n\n,,,\n") + "Total,1,2,3,4,5,6"),
                Named.of(
                        "extra columns",
                        CLEAN.replace("\n", ",x,\"a,\nb\",\n").replaceFirst(",x,", ",wind speed (m/s),")),
                Named.of("a like column", CLEAN.replace("\n", ",9\n").replaceFirst(",9\n", ",price\n")),
                Named.of(
                        "date and time apart",
                        CLEAN.replace("time", "date,time").replace('T', ',').replace("+02:00", "")),
                Named.of(
                        "days since 1900",
                        csv(
                                starts(60, "2026-04-01", "2026-04-02"),
                                start -> Double.toString(46_112 + start.getDayOfMonth() + start.getHour() / 24.0))),
                Named.of("joined files", CLEAN.replace("2026-04-02T00", HEADER + "\n2026-04-02T00")));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void layout(String text) {
        assertThat(read(text)).isEqualTo(read(CLEAN));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, \uFEFFtime, wärme_kw",
        "UTF-16, time, wärme_kw",
        "UTF-16LE, time, heat_kw",
        "UTF-32LE, \uFEFFtime, heat_kw",
        "windows-1252, Zeit, Wärme [kW]",
        "GBK, 时间, 热负荷（kW）"
    })
    void encoding(String charset, String time, String heat) {
        byte[] bytes = CLEAN.replace("time", time).replace("heat_kw", heat).getBytes(Charset.forName(charset));

        assertThat(read(new Upload("f", bytes))).isEqualTo(read(CLEAN));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            yyyy-MM-dd HH:mm:ss.SSS
            yyyy-MM-dd HH:mm:ss Z
            yyyy-MM-dd'T'HH:mmXXX'[Europe/Berlin]'
            yyyyMMdd'T'HHmmss
            yyyy/M/d H:mm
            yyyy年M月d日 HH:mm
            dd.MM.yyyy HH:mm
            d.M.yy H:mm
            dd/MM/yyyy HH:mm
            M/d/yyyy h:mm:ss a
            M/d/yy H:mm
            yy/MM/dd HH:mm
            dd-MMM-yy HH:mm
            EEE, d MMMM yyyy HH:mm
            MMM d, yyyy h a
            """)
    void dateSpelling(String pattern) {
        var time = spelt(pattern).andThen(text -> '"' + text + '"');

        assertThat(read(csv(starts(60, "2026-04-01", "2026-04-02"), time))).isEqualTo(read(CLEAN));
    }

    @Test
    void rowsOutOfOrder() {
        List<String> lines = new ArrayList<>(CLEAN.lines().skip(1).toList());
        Collections.shuffle(lines, new Random(1));

        assertThat(read(HEADER + "\n" + String.join("\n", lines))).isEqualTo(read(CLEAN));
    }

    @Test
    void aDateThatReadsBothWaysIsSettledOrRefused() {
        var slashed = spelt("dd/MM/yyyy HH:mm");

        assertThat(read(csv(starts(60, "2026-04-03", "2026-04-20"), slashed))
                        .get(0)
                        .day())
                .isEqualTo("2026-04-03");
        assertThat(read(csv(starts(60, "2026-04-04"), slashed)).get(0).day()).isEqualTo("2026-04-04");
        assertThat(problem(() -> read(csv(starts(60, "2026-04-03"), slashed))))
                .contains("line 2, column time", "\"03/04/2026 00:00\" may be day/month/year or month/day/year");
    }

    @Test
    void aNumberThatReadsBothWaysIsSettledOrRefused() {
        String grouped = SEMICOLONS.replace(";700;", ";1,234;");
        String whole = grouped.replaceAll("\\.\\d+", "");

        assertThat(read(grouped).get(0).loadKw().heat().get(0)).isEqualTo(1234);
        assertThat(read(grouped.replace('.', ',')).get(0).loadKw().heat().get(0))
                .isEqualTo(1.234);
        assertThat(read(whole.replace(',', '.').replace(';', ','))
                        .get(0)
                        .loadKw()
                        .heat()
                        .get(0))
                .isEqualTo(1.234);
        assertThat(problems(() -> read(whole)).get(0))
                .contains("line 2, column heat_kw", "\"1,234\" may be 1234 or 1.234");
    }

    @Test
    void energyPerSlotBecomesPower() {
        String quarters = csv(starts(15, "2026-04-01"), Object::toString).replace("heat_kw", "heat_kwh");

        assertThat(read(quarters).get(0).loadKw().heat().get(0)).isEqualTo(2800);
    }
}
