package io.deadband.files;

import static io.deadband.files.Samples.SITE_YAML;
import static io.deadband.files.Samples.problem;
import static io.deadband.files.Samples.site;
import static io.deadband.files.Samples.upload;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.site.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What can only be a mistake is refused, and what is merely extreme passes with a notice. */
class PlausibilityTest {
    private static final String HEADER = Sheet.HEADER + ",pv_kw,wind_kw";
    private static final Site SITE = site(SITE_YAML.replace(
            "plant:\n", "plant:\n  - {name: chiller, kind: electric_chiller, efficiency: 4, max_kw: 400}\n"));

    private final Sheet sheet = new Sheet().at(SITE);

    /** The usual days, with one row at noon of the middle one. */
    private String withNoon(String values) {
        return sheet.write(HEADER, Sheet.ROW + ",0,0").replaceFirst("(2026-04-14 12:00).*", "$1," + values);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            9999,700,90,0.1,0,0   | electricity_kw: 9999 looks like a code for a missing value
            900,65535,90,0.1,0,0  | heat_kw: 65535 looks like a code
            900,700,90,0.1,-999,0 | pv_kw: -999 looks like a code
            900,700,90,-99,0,0    | grid_price: -99 looks like a code
            900,700,90,999.9,0,0  | grid_price: 999.9 looks like a code
            900,700,90,104,0,0    | grid_price: 104 is beyond any market's price
            900,700,90,0.1,-250,0 | pv_kw: -250 is below 0
            900,-20,90,0.1,0,0    | heat_kw: -20 is below 0
            """)
    void oneImpossibleValue(String values, String cause) {
        assertThat(problem(() -> sheet.read(withNoon(values)))).startsWith("f.csv, line 38, column " + cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            900,700,90,5.00,0,0      | grid_price: 5.00 is far outside prices.electricity.max
            900,700,90,17.5,0,0      | grid_price: 17.5 is far outside
            40000,700,90,0.1,0,0     | electricity_kw: 40000 is far above the rest of its day
            900,700,90,0.1,-1.5,0    | pv_kw: -1.5 is taken as 0
            900,700,-3.5e-15,0.1,0,0 | cooling_kw: -3.5e-15 is taken as 0
            999,700,90,-0.5,0,0      |
            """)
    void oneExtremeValue(String values, String notice) {
        assertThat(sheet.read(withNoon(values)).loadKw().cooling().min()).isNotNegative();
        assertThat(sheet.notices)
                .hasSize(notice == null ? 0 : 1)
                .allSatisfy(told -> assertThat(told).startsWith("f.csv: line 38, column " + notice));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {e},{h},{c},{p*1000}          | If the prices are per MWh or in cents
            {e},{h},{c},{p*100}           | If the prices are per MWh or in cents
            {sum},{h},{c},{p}             | only rises, as a meter's register does
            {e},{h*1000},{c},{p}          | but the site can give 1000 kW of heat
            {e/1000},{h/1000},{c/1000},{p} | If the loads are in MW
            """)
    void aWholeColumnInAnotherUnit(String values, String cause) {
        assertThat(problem(() -> sheet.read(Sheet.HEADER, "{start}," + values))).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {e},{h},{c},9,0            | So are most prices of its day
            {e},{h},{c},{p/1000},0     | far below prices.electricity.max
            {e*1000},{h},{c},{p},0     | electricity_kw is over 100 times the size of the plant
            {e},{h/1000},{c},{p},0     | heat_kw stays below a hundredth
            {e},{h},{c},{p},{c*10000}  | pv_kw is over 100 times the site's load
            """)
    void aWholeColumnThatMayBeRight(String values, String notice) {
        sheet.read(HEADER, "{start}," + values + ",0");

        assertThat(sheet.notices).singleElement().asString().contains(notice);
    }

    @Test
    void oneDayOutOfReachIsLeftForTheClearingToFail() {
        String text = sheet.write(Sheet.HEADER, Sheet.ROW).replaceAll("(2026-04-14 [^,]*,\\d+,\\d+)", "$1000");

        assertThat(ForecastFile.read(upload("f", text), SITE, null, DayRange.ALL, notice -> {}))
                .hasSize(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            price: 0.07            | price: 70              | carbon.price: 70 is too high beside the site's other prices, which reach 0.38. Did you mean 0.07?
            gas_price: 0.06        | gas_price: 60          | Did you mean 0.06? It is money per kWh
            gas_price: 0.06        | gas_price: -999        | -999 is too low
            historical_price: 0.24 | historical_price: 24   | not in cents
            efficiency: 0.9        | efficiency: 0.9\\n    emission_kg_per_kwh: 220 | Did you mean 0.22?
            {min: 0.06, max: 0.18, mean_max: 0.12 | {min: 60, max: 180, mean_max: 120 | prices.heat.min: 60 is too high
            {min: 0.1, max: 0.38, mean_max: 0.24  | {min: 100, max: 380, mean_max: 240 | prices.electricity.min: 100 is too high
            """)
    void anotherUnitInTheSitesFile(String right, String wrong, String cause) {
        assertThat(problem(() -> site(SITE_YAML.replaceFirst(Pattern.quote(right), wrong.replace("\\n", "\n")))))
                .contains(cause);
    }

    @Test
    void anUnusualNumberInTheSitesFileGetsANotice() {
        List<String> notices = new ArrayList<>();
        String yaml = SITE_YAML
                .replace("gas_price: 0.06", "gas_price: 1.1")
                .replace("capacity_kwh: 400", "capacity_kwh: 0.4");

        assertThat(SiteFile.read(upload("site.yaml", yaml), notices::add).gasPrice())
                .isEqualTo(1.1);
        assertThat(notices)
                .satisfiesExactly(
                        gas -> assertThat(gas).startsWith("site.yaml, line 4, gas_price: 1.1 is unusually high"),
                        store -> assertThat(store).contains("capacity_kwh", "not in MWh"));
    }
}
