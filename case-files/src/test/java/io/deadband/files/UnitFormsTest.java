package io.deadband.files;

import static io.deadband.files.Samples.SITE_YAML;
import static io.deadband.files.Samples.problem;
import static io.deadband.files.Samples.problems;
import static io.deadband.files.Samples.site;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.site.Forecast;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wherever a table gives its units, they are followed or refused by name, and other notes do no harm. */
class UnitFormsTest {
    private static final String BARE = "time,Electricity,Heat,Cooling,Price";
    private static final String MEGAWATTS = "{start},{e/1000},{h/1000},{c/1000},{p}";

    private final Sheet sheet = new Sheet();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            electricity_kw | Electricity consumption (kWh) | {e}
            electricity_kw | Load (kW)                     | {e}
            electricity_kw | Total site demand [MW]        | {e/1000}
            electricity_kw | Stromverbrauch in kWh         | {e}
            electricity_kw | Electricity (avg kW)          | {e}
            electricity_kw | Electricity (W)               | {e*1000}
            electricity_kw | Electricity [kWh/h]           | {e}
            electricity_kw | Electricity (forecast) [MW]   | {e/1000}
            electricity_kw | Electricity (north wing)      | {e}
            electricity_kw | electricity_kw (P50)          | {e}
            electricity_kw | Electricity (kWh) cumulative  | {sum}
            electricity_kw | Electricity register [MWh]    | {sum/1000}
            electricity_kw | electricity_kwh_cumulative    | {sum}
            heat_kw        | Steam (kW)                    | {h}
            heat_kw        | Thermal Load (kW)             | {h}
            heat_kw        | Hot water (MMBtu/h)           | {h/293.07107}
            heat_kw        | heat_mmbtu                    | {h/293.07107}
            heat_kw        | heating_MBH                   | {h*3.4121416}
            heat_kw        | Heat (kBtu/hr)                | {h*3.4121416}
            heat_kw        | Heat (therms)                 | {h/29.307107}
            heat_kw        | Heat (GJ)                     | {h*0.0036}
            heat_kw        | Heat (Gcal/h)                 | {h/1163}
            heat_kw        | Heat [MWth]                   | {h/1000}
            cooling_kw     | Chilled Water (tons)          | {c/3.5168528}
            cooling_kw     | cooling_ton_hours             | {c/3.5168528}
            cooling_kw     | CHW (ton-hr)                  | {c/3.5168528}
            cooling_kw     | Cooling load (RT)             | {c/3.5168528}
            grid_price     | Price (c/kWh)                 | {p*100}
            grid_price     | Price (¢/kWh)                 | {p*100}
            grid_price     | Price (c€/kWh)                | {p*100}
            grid_price     | Price (euro cents per kWh)    | {p*100}
            grid_price     | Price (EUR/MWhe)              | {p*1000}
            grid_price     | Price (€/MWHr)                | {p*1000}
            grid_price     | Price (EUR/MWh excl. VAT)     | {p*1000}
            grid_price     | Price (EUR) per MWh           | {p*1000}
            grid_price     | Electricity price [EUR/MWh]   | {p*1000}
            """)
    void inAHeading(String clean, String heading, String value) {
        String field = "{" + (clean.equals("grid_price") ? 'p' : clean.charAt(0)) + "}";

        assertClean(sheet.read(Sheet.HEADER.replace(clean, heading), Sheet.ROW.replace(field, value)));
    }

    @ParameterizedTest
    @CsvSource({"GBP, p/kWh", "GBP, pence per kWh", "SEK, öre/kWh", "NOK, øre/kWh", "CHF, Rp./kWh", "USD, cents/kWh"})
    void hundredths(String currency, String unit) {
        sheet.at(site(SITE_YAML.replace("EUR", currency)));

        assertClean(sheet.read(Sheet.HEADER + " (" + unit + ")", Sheet.ROW.replace("{p}", "{p*100}")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Campus forecast, loads in MW¶BARE             | MEGAWATTS
            Heat forecast, all values in megawatts¶BARE   | MEGAWATTS
            Load forecast (MW)¶BARE                       | MEGAWATTS
            Unit,MW¶BARE                                  | MEGAWATTS
            ,MW,MW,MW,EUR/kWh¶BARE                        | MEGAWATTS
            ,MW,,,¶BARE                                   | MEGAWATTS
            Unit,MW,kW,W,EUR/MWh¶,Loads,,,Market¶BARE     | {start},{e/1000},{h},{c*1000},{p*1000}
            BARE¶# values in MW                           | MEGAWATTS
            BARE¶UTC+2,MW,MW,MW,EUR/kWh¶,Avg,Avg,Avg,Avg  | MEGAWATTS
            ,Electricity,Heat,Cooling,Price¶time,MW,MW,MW | MEGAWATTS
            BARE,unit                                     | MEGAWATTS,MW
            BARE,price_unit                               | {start},{e},{h},{c},{p*1000},EUR/MWh
            BARE,,All values in MW                        | MEGAWATTS
            time,Electricity,Unit,Heat,Unit,Cooling,Unit,Price | {start},{e/1000},MW,{h*0.0036},GJ,{c},kW,{p}
            Loads in MW, prices in EUR/MWh¶BARE           | {start},{e/1000},{h/1000},{c/1000},{p*1000}
            Electricity and heat in MW; cooling in tons¶BARE | {start},{e/1000},{h/1000},{c/3.5168528},{p}
            Prices in cents¶BARE                          | {start},{e},{h},{c},{p*100}
            Units: kW¶time,Electricity,Heat (MW),Cooling,Price | {start},{e},{h/1000},{c},{p}
            Cumulative readings¶time,Electricity (kWh),heat_kw,cooling_kw,Price | {start},{sum},{h},{c},{p}
            time,Electricity (kWh),heat_kw,cooling_kw,Price,reading_type | {start},{sum},{h},{c},{p},cumulative
            """)
    void aroundTheHeader(String head, String row) {
        assertClean(sheet.read(head.replace("BARE", BARE), row.replace("MEGAWATTS", MEGAWATTS)));
    }

    @Test
    void belowTheTable() {
        assertClean(sheet.read(sheet.write(BARE, MEGAWATTS) + "\nNote: loads are in MW"));
        assertThat(sheet.notices).contains("f.csv: the note \"Note: loads are in MW\" (line 75) is taken into account");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Campus West: day-ahead forecast",
                "WEST CAMPUS TOTAL LOAD",
                "Exported 2026-04-13 14:05 UTC by the BMS",
                "Generated,2026-04-13T12:05:00Z",
                "Created (UTC),2026-04-13 12:05",
                "Start time,2026-04-13 00:00¶End time,2026-04-15 23:00",
                "Period ending 15 April 2026",
                "Week ending 19/04/2026",
                "Period end,2026-04-15",
                "Hourly time series, real-time export",
                "Smart meter readings",
                "Site with a 2 MW CHP and a 600 kWh battery",
                "Flat tariff 0.25 EUR/kWh, grid 350 g/kWh",
                "Battery capacity in MWh: see the other sheet",
                "Business unit: Facilities",
                "Unit 3, building 10",
                "Times are local, not UTC",
                "Converted from UTC to local time",
                "Times are in 24-hour format",
                "Values are not cumulative",
                "Values are hourly averages",
                "All values in kW",
                "Energy forecast (kWh)",
                "Prices in Germany, excl. VAT",
                "Multiplier,1",
                "Year to date report, 95% confidence",
                "Lead time: one day",
                "Values in red are estimated",
                "Weather-normalised forecast, scaled from last year",
                "Source: EPEX SPOT (EUR/MWh), converted to EUR/kWh",
                "Currency: € (excl. VAT)",
                "Units: SI",
                ",Meter 4711,Meter 4712,Meter 4713,EPEX"
            })
    void aNoteThatChangesNothingDoesNoHarm(String title) {
        assertThat(sheet.read(title + "¶" + Sheet.HEADER, Sheet.ROW)).isEqualTo(sheet.clean(60));
    }

    @Test
    void aNoteThatIsNotUsedGetsANotice() {
        sheet.read("sep=,¶Draft¶" + Sheet.HEADER.replace("heat_kw", "heat_kw (north wing)"), Sheet.ROW);

        assertThat(sheet.notices)
                .contains(
                        "f.csv: these notes are not used: \"Draft\"",
                        "f.csv: the note \"north wing\" on the column heat_kw (north wing) is not used");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ^          | Loads in MW¶                 | line 1: "Loads in MW" does not agree with the units in the headings
            ^          | Values in thousands¶         | speaks of units or totals
            ^          | Loads in 1000 kW¶            | speaks of units or totals
            ^          | Units: horsepower¶           | speaks of units or totals
            ^          | Multiplier,40¶               | speaks of units or totals
            ^          | Values are totals since midnight¶ | speaks of units or totals
            ^          | Cumulative values¶           | does not agree with the units
            ^          | Currency,USD¶                | the prices are in USD
            ^          | ,kW,MW,kW,¶                  | column heat_kw: names two units: "heat_kw" (line 2) and "unit: MW" (line 1)
            ^          | Unit,kW,klb,kW,¶             | column heat_kw: its unit is not known
            heat_kw    | heat_kw (x10)                | its unit is not known: "x10"
            heat_kw    | heat_kw (per m2)             | its unit is not known
            heat_kw    | Heat (kWh/m2)                | its unit is not known
            heat_kw    | Heat (kWh) (daily total)     | its unit is not known
            heat_kw    | Heat (tons)                  | its unit is not known
            heat_kw    | Heat (MBtu)                  | its unit is not known
            heat_kw    | Heat (kWh cumulative)        | is cumulative, but falls to
            heat_kw    | Steam (klb/h)                | Did you mean heat_kw?
            heat_kw    | Heat consumption             | Did you mean heat_kw?
            heat_kw    | Q_building (kW)              | Did you mean heat_kw?
            heat_kw    | ``                           | column 3: is not a known column, and heat_kw is missing
            cooling_kw | Chiller plant                | Did you mean cooling_kw?
            grid_price | Price (p/kWh)                | the prices are in GBP
            """)
    void whatCannotBeFollowedIsRefusedOnce(String right, String wrong, String cause) {
        assertThat(problem(() -> sheet.read(Sheet.HEADER.replaceFirst(right, wrong), Sheet.ROW)))
                .contains(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Wind speed (m/s)", "Solar irradiance", "Steam pressure (psi)", "battery_kw", "Load (%)"})
    void aColumnThatIsNoLoadLeavesTheMissingOnesZero(String heading) {
        assertThat(sheet.read("time,electricity_kw,grid_price," + heading, "{start},{e},{p},{h}")
                        .loadKw()
                        .heat()
                        .max())
                .isZero();
    }

    @Test
    void aUnitForSomeColumnsLeavesTheOthersInDoubt() {
        assertThat(problems(() -> sheet.read("Heat in MW¶" + BARE, MEGAWATTS)))
                .hasSize(2)
                .allMatch(problem -> problem.contains("gives only that of other columns"));
    }

    @Test
    void energyAndPowerAreOneNumberOnlyInRowsOfAnHour() {
        assertThat(problem(() -> sheet.every(15).read("Values in kWh¶" + Sheet.HEADER, Sheet.ROW)))
                .contains("does not agree");
    }

    @Test
    void unitsMayNotChangeAmongTheRows() {
        String text = sheet.write(BARE, Sheet.ROW).replace("2026-04-13 05:00", ",MW,MW,MW,\n2026-04-13 05:00");

        assertThat(problem(() -> sheet.read(text))).contains("line 7", "changes the headings or units");
    }

    @Test
    void aRegisterIsReadAtItsTimeWhicheverEdgeTheRowsMark() {
        String header = "Electricity (kWh cumulative),grid_price";
        sheet.on("2026-10-25").every(5);
        double[] clean = sheet.clean(15).loadKw().electricity().toArray();

        for (String time : new String[] {"time,", "time (ending),"}) {
            assertThat(sheet.read(time + header, "{start},{sum},{p}")
                            .loadKw()
                            .electricity()
                            .toArray())
                    .containsExactly(clean, within(1e-6));
        }
        assertThat(problem(() -> sheet.read(
                        sheet.write("time," + header, "{start},{sum},{p}").replaceAll("2026-10-26.*\n", ""))))
                .contains("2026-10-25 needs a reading at both its midnights");
    }

    @Test
    void gasMayBePricedByTheTherm() {
        Forecast day = sheet.read(Sheet.HEADER + ",Gas price (EUR/therm)", Sheet.ROW + ",1.4653554");

        assertThat(day.plant().gasPrice().get(0)).isCloseTo(0.05, within(1e-8));
    }

    private void assertClean(Forecast day) {
        assertThat(Sheet.numbers(day)).containsExactly(Sheet.numbers(sheet.clean(60)), within(1e-4));
    }
}
