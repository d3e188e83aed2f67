package io.deadband.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.deadband.market.Slots;
import io.deadband.site.Forecast;
import io.deadband.site.Site;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small files for tests to change. */
final class Samples {
    static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    static final String HEADER = "time,electricity_kw,heat_kw,cooling_kw,pv_kw,wind_kw,grid_price";
    static final String SITE_YAML = """
            id: works
            timezone: Europe/Berlin
            currency: EUR
            gas_price: 0.06
            carbon: {price: 0.07, grid_kg_per_kwh: 0.38}
            historical_price: 0.24
            substitution: {heat: 0.5, cooling: 0.4, max_share: 0.2}
            prices:
              electricity: {min: 0.1, max: 0.38, mean_max: 0.24, incentive_max: 0.2}
              heat: {min: 0.06, max: 0.18, mean_max: 0.12, incentive_max: 0.1}
              cooling: {min: 0.05, max: 0.16, mean_max: 0.1, incentive_max: 0.1}
            plant:
              - name: boiler
                kind: gas_boiler
                efficiency: 0.9
                max_kw: 1000
              - {name: tank, kind: storage, carrier: heat, capacity_kwh: 400, max_charge_kw: 50, max_discharge_kw: 60,
                 charge_efficiency: 0.95, discharge_efficiency: 0.85}
            aggregators:
              - id: north
                share: 0.5
                programmes:
                  shift_electricity: {max_rate: 0.1, dead_zone: 0.03, saturation: 0.15}
              - {id: south-2, share: 0.25, programmes: {}}
            """;
    static final Site SITE = site(SITE_YAML);

    private Samples() {}

    static Site site(String yaml) {
        return SiteFile.read(upload("site.yaml", yaml));
    }

    static Upload upload(String name, String text) {
        return new Upload(name, text.getBytes(UTF_8));
    }

    static List<OffsetDateTime> starts(int minutes, String... dates) {
        return Stream.of(dates)
                .flatMap(date -> Slots.of(LocalDate.parse(date), BERLIN, minutes).starts().stream())
                .toList();
    }

    static Function<OffsetDateTime, String> spelt(String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US)::format;
    }

    /** A clean forecast in which row n, from 0, has 1000.5 + n kW of electricity. */
    static String csv(List<OffsetDateTime> starts, Function<OffsetDateTime, String> time) {
        return IntStream.range(0, starts.size())
                .mapToObj(n -> time.apply(starts.get(n)) + "," + (1000.5 + n) + ",700,90,12.25,40,0.1375\n")
                .collect(Collectors.joining("", HEADER + "\n", ""));
    }

    static String csv(String... dates) {
        return csv(starts(60, dates), OffsetDateTime::toString);
    }

    static List<Forecast> read(String csv) {
        return read(upload("f.csv", csv));
    }

    static List<Forecast> read(Upload file) {
        return ForecastFile.read(file, SITE, null, DayRange.ALL, notice -> {});
    }

    static List<String> problems(Runnable reading) {
        InputException refusal = catchThrowableOfType(InputException.class, reading::run);
        assertThat(refusal).as("the refusal").isNotNull();
        return refusal.problems();
    }

    static String problem(Runnable reading) {
        List<String> problems = problems(reading);
        assertThat(problems).hasSize(1);
        return problems.get(0);
    }
}
