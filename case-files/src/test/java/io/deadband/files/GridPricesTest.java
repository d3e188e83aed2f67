package io.deadband.files;

import static io.deadband.files.Samples.BERLIN;
import static io.deadband.files.Samples.SITE;
import static io.deadband.files.Samples.SITE_YAML;
import static io.deadband.files.Samples.csv;
import static io.deadband.files.Samples.problem;
import static io.deadband.files.Samples.problems;
import static io.deadband.files.Samples.site;
import static io.deadband.files.Samples.spelt;
import static io.deadband.files.Samples.starts;
import static io.deadband.files.Samples.upload;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.market.Series;
import io.deadband.market.Slots;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The exports are made up, in the layouts of the real ones. Row n costs n - 5.5 per MWh. */
class GridPricesTest {
    private static final String DAY = "2026-04-01";
    private static final String SMARD_UNIT = " [€/MWh] Originalauflösungen";

    @ParameterizedTest
    @ValueSource(strings = {"2026-03-29", "2026-10-25", DAY})
    void readsEachLayoutAcrossClockChanges(String date) {
        String olderEntsoe = rows(
                        "MTU (CET/CEST),Day-ahead Price [EUR/MWh],Currency,BZN|FI",
                        60,
                        date,
                        (start, price) ->
                                spelt("dd.MM.yyyy HH:mm' - 'dd.MM.yyyy HH:mm").apply(start) + "," + price + ",EUR")
                + "\n29.03.2026 02:00 - 29.03.2026 03:00,,";
        String english = rows(
                "Start date;End date;Germany/Luxembourg [€/MWh] Calculated resolutions",
                60,
                date,
                (start, price) ->
                        spelt("MMM d, yyyy h:mm a;MMM d, yyyy h:mm a;").apply(start) + price);
        String olderSmard = rows(
                "Datum;Uhrzeit;Deutschland/Luxemburg[€/MWh]",
                60,
                date,
                (start, price) -> spelt("dd.MM.yyyy;HH:mm;").apply(start) + price.replace('.', ','));
        String utc = rows(
                "MTU (UTC),Day-ahead Price [EUR/MWh]",
                60,
                date,
                (start, price) -> start.toInstant().toString().replace("Z", "," + price));

        assertPrices(read(entsoe(15, date), null), date, 15, n -> n);
        assertPrices(read(smard(date), "DE-LU"), date, 60, n -> n);
        assertPrices(read(olderEntsoe, "FI"), date, 60, n -> n);
        List.of(english, olderSmard, utc).forEach(text -> assertPrices(read(text, null), date, 60, n -> n));
    }

    @Test
    void resamples() {
        assertPrices(read(entsoe(15, DAY), null), DAY, 60, slot -> 4 * slot + 1.5);
        assertPrices(read(entsoe(15, DAY), null), DAY, 30, slot -> 2 * slot + 0.5);
        assertPrices(read(entsoe(60, DAY), null), DAY, 15, slot -> Math.floorDiv(slot, 4));
    }

    @Test
    void resolutionMayChangeWithinAFile() {
        GridPrices prices = read(entsoe(60, DAY) + "\n" + entsoe(15, "2026-04-02"), null);

        assertPrices(prices, DAY, 60, n -> n);
        assertPrices(prices, "2026-04-02", 15, n -> n);
    }

    @Test
    void exportsKeepTheirOwnTimeZoneAndAPlainTableTakesTheSites() {
        var helsinki = site(SITE_YAML.replace("Europe/Berlin", "Europe/Helsinki"));
        Slots day = Slots.of(LocalDate.parse("2026-04-02"), ZoneId.of("Europe/Helsinki"), 60);
        String plain =
                rows("time,price (EUR/MWh)", 60, "2026-04-02", (start, price) -> start.toLocalDateTime() + "," + price);

        assertThat(GridPrices.read(upload("p", smard(DAY) + "\n" + smard("2026-04-02")), helsinki, "DE-LU")
                        .over(day)
                        .get(0))
                .isEqualTo(0.0175);
        assertThat(GridPrices.read(upload("p", plain), helsinki, null).over(day).get(0))
                .isEqualTo(-0.0055);
    }

    @ParameterizedTest
    @ValueSource(strings = {"AT", "at", "BZN|AT", "Österreich", "Austria"})
    void choosesAZoneByCodeOrName(String zone) {
        assertThat(read(smard(DAY), zone).over(slots(DAY, 60)).min()).isEqualTo(1.2005);
    }

    @Test
    void takesOneAreaAndTheFirstAuction() {
        String first = entsoe(60, DAY).replace("Without Sequence", "Sequence 1");
        String other = first.replace(".5\"", ".25\"");
        String all = String.join("\n", other.replace("Sequence 1", "Sequence 2"), first, other.replace("|FI", "|EE"));

        assertPrices(read(all, "fi"), DAY, 60, n -> n);
        assertThat(problem(() -> read(all, null))).endsWith("Choose one with --zone: FI, EE");
        assertThat(problem(() -> read(all, "SE1"))).endsWith("no prices for the zone \"SE1\". It has FI, EE");
        assertThat(problems(() -> read(first + "\n" + other, null).over(slots(DAY, 60)))
                        .get(0))
                .contains("has another price");
    }

    @ParameterizedTest
    @CsvSource({"EUR/MWh, GBP/MWh, in GBP", "EUR/MWh, EUR/therm, unit is not known", "'\"-5.5\"', x, is not a number"})
    void refuses(String right, String wrong, String expected) {
        assertThat(problem(
                        () -> read(entsoe(60, DAY).replace(right, wrong), null).over(slots(DAY, 60))))
                .contains(expected);
    }

    @Test
    void refusesAnotherCurrencysSign() {
        var swiss = site(SITE_YAML.replace("EUR", "CHF"));

        assertThat(problem(() -> GridPrices.read(upload("p", smard(DAY)), swiss, "AT")))
                .contains("in EUR, but the site's currency is CHF");
    }

    @Test
    void needCoverOnlyTheChosenDaysButThoseWholly() {
        Upload forecast = upload("f", csv(DAY, "2026-04-02").replace("grid_price", "remark"));
        GridPrices prices = read(entsoe(15, DAY), null);
        GridPrices holed = read(entsoe(15, DAY).replace("\"0.5\"", "\"\""), null);

        assertThat(ForecastFile.read(forecast, SITE, prices, new DayRange(null, 1), notice -> {})
                        .get(0)
                        .gridPrice())
                .isEqualTo(prices.over(slots(DAY, 60)));
        assertThat(problem(() -> ForecastFile.read(forecast, SITE, prices, DayRange.ALL, notice -> {})))
                .startsWith("p.csv: has no price for 2026-04-02T00:00+02:00");
        assertThat(problem(() -> holed.over(slots(DAY, 60)))).contains("has no price for 2026-04-01T01:30+02:00");
    }

    private static String entsoe(int minutes, String date) {
        return rows(
                "\"MTU (CET/CEST)\",\"Area\",\"Sequence\",\"Day-ahead Price (EUR/MWh)\",\"Intraday Period (CET/CEST)\",\"Intraday Price (EUR/MWh)\"",
                minutes,
                date,
                (start, price) -> "\"%s - %s\",\"BZN|FI\",\"Without Sequence\",\"%s\",\"\",\"\""
                        .formatted(entsoeTime(start), entsoeTime(start.plusMinutes(minutes)), price));
    }

    private static String entsoeTime(OffsetDateTime moment) {
        ZonedDateTime time = moment.atZoneSameInstant(BERLIN);
        boolean repeated = BERLIN.getRules().getTransition(time.toLocalDateTime()) != null;
        return time.format(DateTimeFormatter.ofPattern("dd/MM/yyyy HH:mm:ss" + (repeated ? " (z)" : ""), Locale.US));
    }

    private static String smard(String date) {
        var time = spelt("dd.MM.yyyy HH:mm;");
        return rows(
                "\uFEFFDatum von;Datum bis;"
                        + String.join(SMARD_UNIT + ";", "Deutschland/Luxemburg", "DE/AT/LU", "Österreich") + SMARD_UNIT,
                60,
                date,
                (start, price) ->
                        time.apply(start) + time.apply(start.plusHours(1)) + price.replace('.', ',') + ";-;1.200,50");
    }

    private static String rows(
            String header, int minutes, String date, BiFunction<OffsetDateTime, String, String> row) {
        List<OffsetDateTime> starts = starts(minutes, date);
        return IntStream.range(0, starts.size())
                .mapToObj(n -> row.apply(starts.get(n), Double.toString(n - 5.5)))
                .collect(Collectors.joining("\n", header + "\n", ""));
    }

    private static GridPrices read(String text, String zone) {
        return GridPrices.read(upload("p.csv", text), SITE, zone);
    }

    private static Slots slots(String date, int minutes) {
        return Slots.of(LocalDate.parse(date), BERLIN, minutes);
    }

    private static void assertPrices(GridPrices prices, String date, int minutes, IntToDoubleFunction rowOfSlot) {
        Slots slots = slots(date, minutes);
        Series expected = Series.tabulate(slots.count(), slot -> (rowOfSlot.applyAsDouble(slot) - 5.5) / 1000);
        assertThat(prices.over(slots).toArray()).containsExactly(expected.toArray(), within(1e-12));
    }
}
