package io.deadband.files;

import static io.deadband.files.Samples.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small cases after public bug reports. A folder holds only the files in which it differs from the clean case. */
class FieldInputsTest {
    private static final Path INPUTS = Path.of("src/test/resources/inputs");

    private final List<String> notices = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            condensing-boiler               |
            electricity-consumption-heading | Electricity consumption (kWh) is read as electricity_kw
            export-resaved-in-excel         |
            heat-consumption-dropped        | Heat consumption (kWh) is read as heat_kw
            hour-ending-column              |
            interval-ending-heading         |
            negative-pv-at-night            | line 2, column pv_kw: -0.12 is taken as 0
            price-in-pence                  |
            prices-change-step-in-utc       |
            spring-hour-blocks-other-days   | prices.csv: line 4 is left out, as its day is not asked for
            units-above-header              |
            unknown-headings-no-header      | SE3 Price (EUR/MWh) is read as grid_price
            utc-time-beside-local-time      | time is read as UTC, as the column local_time shows
            zone-column-in-prices           |
            zone-on-date-column             |
            """)
    void readsAsTheCleanFileDoes(String input, String notice) {
        Site site = SiteFile.read(file(input, "site.yaml"));
        Forecast clean = ForecastFile.read(file(input, "clean.csv"), site, null, DayRange.ALL, notices::add)
                .get(0);

        Forecast day = read(input, clean.day()).get(0);

        assertThat(day.slots()).isEqualTo(clean.slots());
        assertThat(Sheet.numbers(day)).containsExactly(Sheet.numbers(clean), within(1e-9));
        assertThat(notices)
                .hasSize(notice == null ? 0 : 1)
                .allSatisfy(told -> assertThat(told).contains(notice));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cumulative-meter         | column Electricity (kWh): 1482910 begins a day in which the column only rises
            emission-factor-in-grams | carbon.grid_kg_per_kwh: 350 is too high. Did you mean 0.35?
            heat-pump-hint           | is of the kind heat_pump
            lord-howe-hourly         | lasts 23.5 hours in Australia/Lord_Howe, which slots of 60 minutes do not fill. Give that day in slots of 30
            missing-value-code       | line 15, column grid_price: -999 looks like a code for a missing value
            price-per-mwh-unlabelled | far above prices.electricity.max (0.36 per kWh). If the prices are per MWh
            """)
    void isRefusedForOneCause(String input, String cause) {
        assertThat(problem(() -> read(input, null))).contains(cause);
    }

    @Test
    void aDayOfTwentyThreeAndAHalfHoursIsReadInHalfHours() {
        Site site = SiteFile.read(file("lord-howe-hourly", "site.yaml"));

        assertThat(ForecastFile.read(file("lord-howe-hourly", "clean.csv"), site, null, DayRange.ALL, notices::add))
                .singleElement()
                .satisfies(day -> assertThat(day.slots().count()).isEqualTo(47));
    }

    private List<Forecast> read(String input, LocalDate day) {
        Site site = SiteFile.read(file(input, "site.yaml"), notices::add);
        Path prices = INPUTS.resolve(input).resolve("prices.csv");
        return ForecastFile.read(
                file(input, "forecast.csv"),
                site,
                Files.exists(prices) ? GridPrices.read(Upload.of(prices), site, null) : null,
                new DayRange(day, 1),
                notices::add);
    }

    private static Upload file(String input, String name) {
        return Upload.of(Stream.of(INPUTS.resolve(input).resolve(name), INPUTS.resolve(name))
                .filter(Files::exists)
                .findFirst()
                .orElse(INPUTS.resolve("clean.csv")));
    }
}
