package io.deadband.files;

import static io.deadband.files.Samples.SITE_YAML;
import static io.deadband.files.Samples.csv;
import static io.deadband.files.Samples.problem;
import static io.deadband.files.Samples.site;
import static io.deadband.files.Samples.upload;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.market.Carrier;
import io.deadband.market.Series;
import io.deadband.site.Commitment;
import io.deadband.site.Converter;
import io.deadband.site.ConverterState;
import io.deadband.site.Forecast;
import io.deadband.site.PlantForecast;
import io.deadband.site.PlantState;
import io.deadband.site.PlantTerms;
import io.deadband.site.Rolling;
import io.deadband.site.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The real plant's keys in site.yaml, its columns in a forecast, and its measured state. */
class PlantFilesTest {

    private static final Site ROLLING = site(SITE_YAML + "horizon: rolling\n");

    private final List<String> notices = new ArrayList<>();

    private static Site withUnit(String unit) {
        return site(SITE_YAML.replace("plant:\n", "plant:\n  - " + unit + "\n"));
    }

    private static String withColumn(String csv, String heading, String value) {
        return csv.replace("grid_price\n", "grid_price," + heading + "\n")
                .replace(",0.1375\n", ",0.1375," + value + "\n");
    }

    private List<Forecast> read(Site site, String csv, Integer days) {
        return ForecastFile.read(upload("f.csv", csv), site, null, new DayRange(null, days), notices::add);
    }

    private PlantForecast column(Site site, String heading, String value) {
        return read(site, withColumn(csv("2026-04-01"), heading, value), null)
                .get(0)
                .plant();
    }

    private PlantState state(String yaml) {
        return StateFile.applyTo(
                        read(ROLLING, csv("2026-04-01"), null), upload("state.yaml", yaml), ROLLING, notices::add)
                .get(0)
                .opening();
    }

    @Test
    void readsTheTermsOfARollingSite() {
        Site site = site(SITE_YAML + """
                horizon: rolling
                look_ahead_hours: 36
                demand_charge_per_kw: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
                initial_peak_kw: 500
                export_max_kw: 80
                unserved_price: {heat: 5}
                dispatch_time_limit_seconds: 3
                """);

        assertThat(site.terms())
                .isEqualTo(new PlantTerms(
                        new Rolling(36, Series.tabulate(12, month -> month + 1), 500, List.of()),
                        80,
                        Map.of(Carrier.HEAT, 5.0),
                        3));
        assertThat(ROLLING.terms().rolling()).isEqualTo(Rolling.DEFAULT);
        assertThat(site(SITE_YAML + "horizon: day\nexport_max_kw: 0\n")).isEqualTo(Samples.SITE);
    }

    @Test
    void readsCommitmentAndTheInitialState() {
        Site site = withUnit(
                "{name: hp, kind: heat_pump, efficiency: 3.2, min_kw: 20, max_kw: 90, initial: {kw: 30, hours: 2},"
                        + " commitment: {start_cost: 1, stop_cost: 2, running_cost_per_hour: 3, min_up_hours: 4, min_down_hours: 5}}");

        assertThat(site.plant().get(0))
                .isEqualTo(new Converter(
                        "hp",
                        Converter.Kind.HEAT_PUMP,
                        3.2,
                        0,
                        20,
                        90,
                        null,
                        0,
                        0,
                        0,
                        0,
                        new Commitment(1, 2, 3, 4, 5),
                        new ConverterState(30.0, true, 2.0)));
        assertThat(withUnit("{name: fan, kind: heat_dump, max_kw: 9, commitment: {}}")
                        .switchesUnits())
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource(value = Converter.Kind.class, mode = EnumSource.Mode.EXCLUDE, names = "HEAT_DUMP")
    void everyKindIsInTheSchema(Converter.Kind kind) {
        assertThat(SiteFile.highestEfficiency(kind)).isGreaterThanOrEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {name: u, kind: electric_boiler, efficiency: 3.2, max_kw: 9} | 3.2 is above 1. Heat per kWh of electricity. A unit with a COP above 1 is of the kind heat_pump
            {name: u, kind: gas_boiler, efficiency: 104, max_kw: 9} | Did you mean 1.04?
            {name: u, kind: heat_dump, efficiency: 1, max_kw: 9} | efficiency: is not a known key
            {name: u, kind: heat_recovery_chiller, efficiency: 3, max_kw: 9} | the key heat_per_cooling is missing
            {name: u, kind: gas_boiler, efficiency: 1.04, max_kw: 9, initial: {kw: 10}} | initial.kw: 10 is above max_kw, which is 9
            {name: u, kind: gas_boiler, efficiency: 1, max_kw: 9, commitment: {min_up: 2}} | Did you mean min_up_hours?
            {name: u, kind: gas_boiler, efficiency: 1, max_kw: 9, commitment: {start_cost: -2}} | -2 is below 0
            """)
    void aFaultyUnitIsRefused(String unit, String cause) {
        assertThat(problem(() -> withUnit(unit))).contains(cause);
    }

    @Test
    void aDemandChargeNeedsARollingHorizon() {
        assertThat(problem(() -> site(SITE_YAML + "demand_charge_per_kw: 5\n"))).endsWith("needs \"horizon: rolling\"");
    }

    @Test
    void readsThePlantsColumnsInAnyUnit() {
        Site site = withUnit("{name: 'No. 2 [east]', kind: heat_pump, efficiency: 3, max_kw: 900}");

        assertThat(column(site, "No. 2 [east].max_kw", "450").maxKw())
                .isEqualTo(Map.of("No. 2 [east]", Series.constant(24, 450)));
        assertThat(column(site, "Boiler.Max [MW]", "0.45").maxKw())
                .isEqualTo(Map.of("boiler", Series.constant(24, 450)));
        assertThat(column(site, "boiler.efficiency [%]", "104").efficiency())
                .isEqualTo(Map.of("boiler", Series.constant(24, 1.04)));
        assertThat(column(site, "Export price [EUR/MWh]", "-20").exportPrice()).isEqualTo(Series.constant(24, -0.02));
        assertThat(column(site, "export_price", "(0.02)").exportPrice()).isEqualTo(Series.constant(24, -0.02));
        assertThat(column(site, "export_price", "0.02-").exportPrice()).isEqualTo(Series.constant(24, -0.02));
        assertThat(column(site, "NO._2-[east].max_kw", "450").maxKw()).containsOnlyKeys("No. 2 [east]");
        assertThat(column(site, "gas_price", "0.05").gasPrice()).isEqualTo(Series.constant(24, 0.05));
        assertThat(notices).isEmpty();
        assertThat(column(site, "pump.efficiency", "1")).isEqualTo(PlantForecast.NONE);
        assertThat(notices).containsExactly("f.csv: these columns are not used: pump.efficiency");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            boilr.max_kw | 1 | Did you mean boiler.max_kw?
            boiler.max_kv | 1 | Did you mean boiler.max_kw?
            tank.efficiency | 1 | tank is a store
            boiler.max_kw [MW] | 1 | names two units
            boiler.max [kWh] | 1 | needs a unit of power
            boiler.max_kw | -1 | -1 is below 0
            boiler.efficiency | 0 | must be above 0
            boiler.efficiency | 90 | 90 is above 1.2
            """)
    void aFaultyColumnIsRefused(String heading, String value, String cause) {
        assertThat(Samples.problems(() -> column(Samples.SITE, heading, value)))
                .first()
                .asString()
                .contains(cause);
    }

    @Test
    void aDayLooksAheadPastTheDaysAskedForButNotOverAGap() {
        String file = csv("2026-04-01", "2026-04-02", "2026-04-04");
        List<Forecast> all = read(ROLLING, file, null);

        assertThat(all).map(day -> day.ahead().size()).containsExactly(1, 0, 0);
        assertThat(all.get(0).ahead().get(0).loadKw()).isEqualTo(all.get(1).loadKw());
        assertThat(read(ROLLING, file, 1)).containsExactly(all.get(0));
        assertThat(read(Samples.SITE, file, 1).get(0).ahead()).isEmpty();
    }

    @Test
    void aFlawInADayThatIsOnlyLookedAheadToIsANotice() {
        String file = csv("2026-04-01", "2026-04-02").replace("1030.5", "n/a");

        assertThat(read(ROLLING, file, 1).get(0).ahead()).isEmpty();
        assertThat(notices)
                .singleElement()
                .asString()
                .contains("2026-04-02 is not used for the look-ahead", "\"n/a\" is not a number");
    }

    @Test
    void aLookAheadPastTheGridPricesTakesThoseOfTheDayBefore() {
        GridPrices prices = GridPrices.read(upload("p.csv", csv("2026-04-01").replace("0.1375", "0.5")), ROLLING, null);

        Forecast day = ForecastFile.read(
                        upload("f.csv", csv("2026-04-01", "2026-04-02")),
                        ROLLING,
                        prices,
                        new DayRange(null, 1),
                        notices::add)
                .get(0);

        assertThat(day.ahead().get(0).gridPrice()).isEqualTo(Series.constant(24, 0.5));
        assertThat(notices).anyMatch(notice -> notice.contains("do not cover 2026-04-02"));
    }

    @Test
    void readsAMeasuredStateFromYamlOrJson() {
        assertThat(
                        state(
                                "day: 2026-04-01\npeak_kw: 700\nplant:\n  - {name: boiler, kw: 0, hours: 3}\n  - {name: tank, level: 0.25}\n"))
                .isEqualTo(new PlantState(
                        Map.of("tank", 100.0), Map.of("boiler", new ConverterState(0.0, false, 3.0)), 700.0, Map.of()));
        assertThat(state("{\"plant\": [{\"name\": \"tank\", \"level_kwh\": 12}]}"))
                .isEqualTo(new PlantState(Map.of("tank", 12.0), Map.of(), null, Map.of()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            day: 2026-04-02 | the first day to plan is 2026-04-01
            plant: [{name: tnak, level: 0.5}] | Did you mean tank?
            plant: [{name: tank, level: 40}] | Did you mean 0.4?
            plant: [{name: tank, level_kwh: 420}] | above its capacity_kwh
            plant: [{name: tank}] | needs either level or level_kwh
            plant: [{name: boiler, kw: 5, level: 0.5}] | is for a store
            plant: [{name: boiler, hours: 5}] | needs kw
            """)
    void aFaultyStateIsRefused(String yaml, String cause) {
        assertThat(problem(() -> state(yaml))).contains(cause);
    }
}
