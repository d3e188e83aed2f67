package io.deadband.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.files.internal.EntsoeReply;
import io.deadband.forecast.internal.Column;
import io.deadband.market.Series;
import io.deadband.site.Mqtt;
import io.deadband.site.Schedule;
import io.deadband.site.Site;
import io.deadband.site.SiteBuilder;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys of a site that runs by itself, and where its grid prices come from. */
class AutomationTest {
    private static final String RISING =
            IntStream.range(0, 24).mapToObj(hour -> "0." + (10 + hour)).toList().toString();
    private static final LocalDate DAY = LocalDate.of(2026, 10, 24);

    private static Site site(String keys) {
        return Samples.site(Samples.SITE_YAML + keys + "\n");
    }

    private static Series prices(Site site, String date) {
        String csv = Samples.csv(date).replace(",grid_price", "").replace(",0.1375", "");
        return ForecastFile.read(Samples.upload("f.csv", csv), site, null, DayRange.ALL, notice -> {})
                .get(0)
                .gridPrice();
    }

    @Test
    void aFixedTariffServesAForecastThatHasNoPrices() {
        List<String> months = new ArrayList<>(
                Collections.nCopies(12, Collections.nCopies(24, 0.5).toString()));
        months.set(9, RISING);
        Site site = site("grid_price: {weekdays: " + months + ", weekends: " + Collections.nCopies(24, 0.07) + "}");

        assertThat(prices(site, "2026-10-23").get(23)).isEqualTo(0.33);
        assertThat(prices(site, "2026-11-23").get(23)).isEqualTo(0.5);
        assertThat(prices(site, "2026-10-25")).isEqualTo(Series.constant(25, 0.07));
        assertThat(prices(site("grid_price: " + RISING), "2026-10-25").between(2, 5))
                .isEqualTo(Series.of(0.12, 0.12, 0.13));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            schedule: {clear_at: 13:00}                          | 13:00 | 21:00
            schedule: {clear_at: "22:00"}                        | 22:00 | 23:00
            schedule: {clear_at: "09:30", reference_at: "18:00"} | 09:30 | 18:00
            """)
    void theReferenceTariffIsDueInTheEvening(String keys, LocalTime clearAt, LocalTime referenceAt) {
        assertThat(site(keys).schedule()).contains(new Schedule(clearAt, referenceAt, null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            schedule: {clear_at: "1pm"}                          | clear_at
            schedule: {clear_at: "13:00", reference_at: "12:00"} | must be after clear_at
            grid_price: [1, 2, 3]                                | grid_price
            grid_price: {weekdays: [1, 2], weekends: 1}          | has 2 items
            grid_price_feed: {entsoe_zone: Germany}              | DE-LU
            mqtt: {prefix: "a/#"}                                | no + or #
            mqtt: {prefix: a/}                                   | no / at its end
            mqtt: {prefix: a, readings: {t: nort.heat_kw}}       | north.heat_kw
            mqtt: {prefix: a, readings: {t: tank.available}}     | is no meter
            mqtt: {prefix: a, readings: {t: [heat_kw]}}          | must be text
            mqtt: {prefix: a, readings: {t/+: heat_kw}}          | must name one topic
            mqtt: {prefix: a, readings: {a/plan: heat_kw}}       | the market itself writes
            mqtt: {prefix: a, readings: {t: pv_kw, u: pv_kw}}    | another topic already gives pv_kw
            mqtt: {prefix: a, readings: {t: tank.level, u: tank.level_kwh}} | already gives tank.level
            """)
    void aMistakeIsNamed(String keys, String words) {
        assertThat(Samples.problem(() -> site(keys))).contains(words);
    }

    @Test
    void aTopicGivesAMeterALevelOrAnAvailability() {
        Mqtt mqtt = site("mqtt: {prefix: a/b, readings: {t: north.heat_kw, u: tank.level, v/1: boiler.available}}")
                .automation()
                .mqtt();

        assertThat(mqtt)
                .isEqualTo(new Mqtt("a/b", Map.of("t", "north.heat_kw", "u", "tank.level", "v/1", "boiler.available")));
        assertThat(Samples.problem(() -> Samples.site(
                        Samples.SITE_YAML.replace("name: boiler", "name: boiler#1") + "mqtt: {prefix: a}")))
                .contains("cannot name the MQTT topic");
    }

    private static String series(String sequence, String... periods) {
        return "<TimeSeries><currency_Unit.name>EUR</currency_Unit.name><price_Measure_Unit.name>MWH</price_Measure_Unit.name>"
                + "<classificationSequence_AttributeInstanceComponent.position>" + sequence
                + "</classificationSequence_AttributeInstanceComponent.position><curveType>A03</curveType>"
                + String.join("", periods) + "</TimeSeries>";
    }

    private static String period(String start, String end, int minutes, int... positionsAndPrices) {
        return IntStream.range(0, positionsAndPrices.length / 2)
                .mapToObj(i -> "<Point><position>" + positionsAndPrices[2 * i] + "</position><price.amount>"
                        + positionsAndPrices[2 * i + 1] + "</price.amount></Point>")
                .collect(Collectors.joining(
                        "",
                        "<Period><timeInterval><start>2026-10-" + start + "Z</start><end>2026-10-" + end
                                + "Z</end></timeInterval><resolution>PT" + minutes + "M</resolution>",
                        "</Period>"));
    }

    private static Series fetched(Site site, String... series) {
        String xml = "<Publication_MarketDocument>" + String.join("", series) + "</Publication_MarketDocument>";
        return EntsoeReply.read(xml.getBytes(UTF_8), site, DAY)
                .get(Column.GRID_PRICE)
                .orElseThrow();
    }

    @Test
    void entsoesFirstAuctionCountsWithThePointsThatItLeavesOut() {
        Series prices = fetched(
                Samples.SITE,
                series("2", period("23T22:00", "24T22:00", 15, 1, 999)),
                series(
                        "1",
                        period("23T22:00", "24T10:00", 60, 1, 50, 3, -20),
                        period("24T10:00", "24T22:00", 15, 1, 70, 2, 90)));

        assertThat(IntStream.of(7, 8, 47, 48, 49, 95).mapToDouble(prices::get).toArray())
                .containsExactly(0.05, -0.02, -0.02, 0.07, 0.09, 0.09);
    }

    @Test
    void aDayThatIsNotWholeIsNotPublishedButForTheLastHourWestOfTheExchange() {
        String day = period("23T22:00", "24T22:00", 60, 1, 50, 24, 60);

        assertThat(Samples.problem(() -> fetched(Samples.SITE, series("2", day))))
                .contains("not published");
        assertThat(Samples.problem(() -> fetched(
                        SiteBuilder.builder(Samples.SITE)
                                .timezone(ZoneId.of("Europe/Helsinki"))
                                .build(),
                        series("1", day))))
                .contains("not published");
        assertThat(fetched(
                                SiteBuilder.builder(Samples.SITE)
                                        .timezone(ZoneId.of("Europe/Lisbon"))
                                        .build(),
                                series("1", day))
                        .between(88, 96))
                .isEqualTo(Series.constant(8, 0.06));
    }

    @Test
    void anotherCurrencyAndWhatIsNoDocumentAreRefused() {
        assertThat(Samples.problem(() -> fetched(
                        SiteBuilder.builder(Samples.SITE).currency("SEK").build(), series("1"))))
                .contains("EUR/MWH", "SEK");
        for (String reply :
                List.of("<html>Busy</html>", "", "<!DOCTYPE a [<!ENTITY b \"c\">]><Publication_MarketDocument/>")) {
            assertThat(Samples.problem(() -> EntsoeReply.read(reply.getBytes(UTF_8), Samples.SITE, DAY)))
                    .contains("cannot be read");
        }
    }
}
