package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.deadband.market.Carrier;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Dimension;

/** What a tenant sees of its days and statements. */
abstract class TenantPageChecks {
    private static final String PLAZA = "/sites/plaza";

    private final Tenancy market;

    TenantPageChecks(Tenancy market) {
        this.market = market;
    }

    /** The awarded load with some noise, as a meter file. Electricity is exported in one slot, and heat is not read in the last. */
    private String readings(String aggregator, String site, String day, long seed) throws Exception {
        JsonNode own = market.own(aggregator, site + "/days/" + day);
        var random = new Random(seed);
        var file = new StringBuilder("time,%1$s.electricity_kw,%1$s.heat_kw,%1$s.cooling_kw\n".formatted(aggregator));
        for (int slot = 0; slot < own.get("slots").size(); slot++) {
            file.append(own.at("/slots/" + slot).asText());
            for (Carrier carrier : Carrier.ALL) {
                double kw =
                        own.at("/award/load_kw/" + carrier + "/" + slot).asDouble() * (0.8 + 0.4 * random.nextDouble());
                boolean unread = site.equals(PLAZA)
                        && carrier == Carrier.HEAT
                        && slot == own.get("slots").size() - 1;
                file.append(',').append(unread ? "" : carrier == Carrier.ELECTRICITY && slot == 12 ? -9.5 : kw);
            }
            file.append('\n');
        }
        return file.toString();
    }

    private JsonNode state(String site, String day, List<String> aggregators, long seed, int version) throws Exception {
        for (String id : aggregators) {
            assertThat(market.post("/v1" + site + "/meters", market.operator, readings(id, site, day, seed))
                            .statusCode())
                    .isEqualTo(202);
        }
        String id = aggregators.get(0);
        return Web.json(Patience.until(
                () -> market.get("/v1/aggregators/" + id + site + "/days/" + day + "/statement", market.token(id)),
                answer -> Web.json(answer).path("version").asInt() >= version));
    }

    @Test
    void aTenantWorksOutEveryStatementFromItsCsvUnderEitherScheme() throws Exception {
        for (String day : List.of("2026-03-29", "2026-04-01")) {
            JsonNode statement = state(PLAZA, day, List.of("offices", "flats", "workshop"), 1, 1);
            assertThat(statement.get("estimated_kwh").asDouble()).isPositive();
            assertThat(statement.get("exported_kwh").asDouble()).isPositive();
            assertThat(statement.at("/carriers/1/estimated_slots")).hasSize(1);
            assertRecomputed(PLAZA, statement);
        }

        Files.writeString(
                market.folder.resolve("sites/annex.yaml"),
                Files.readString(Cli.shipped("park").resolve("site.yaml"))
                                .replace("id: park", "id: annex")
                                .replace("la-1", "la-3")
                                // Prices this low leave it to incentives to buy curtailment.
                                .replace("objective: profit", "objective: welfare")
                                .replace("max: 1.24, mean_max: 0.8", "max: 0.3, mean_max: 0.3")
                        + "\ndeviation: {price: 0.5}\n");
        market.awaitEnd(market.send(
                "annex",
                String.join(
                        "\n",
                        Files.readAllLines(Cli.shipped("park").resolve("forecast.csv"))
                                .subList(0, 25))));
        JsonNode first = state("/sites/annex", "2026-04-01", List.of("la-3"), 2, 1);
        JsonNode corrected = state("/sites/annex", "2026-04-01", List.of("la-3"), 3, 2);
        assertThat(first.get("deviation").asDouble()).isPositive();
        assertThat(first.get("incentive").asDouble()).isPositive();
        assertThat(corrected.get("amount")).isNotEqualTo(first.get("amount"));
        assertRecomputed("/sites/annex", first);
        assertRecomputed("/sites/annex", corrected);
    }

    /** By the manual's formulas, from the columns that are inputs. */
    private void assertRecomputed(String site, JsonNode statement) throws Exception {
        String id = statement.get("aggregator").asText();
        String csv = Web.getCsv(
                        market.history.url() + "/v1/aggregators/" + id + site + "/days/"
                                + statement.get("day").asText() + "/statement?version=" + statement.get("version"),
                        market.token(id))
                .body();
        Map<String, Double> sums = new HashMap<>();
        for (NamedCsvRecord row : CsvReader.builder().ofNamedCsvRecord(csv)) {
            ToDoubleFunction<String> cell = name -> Double.parseDouble(row.getField(name));
            double price = cell.applyAsDouble("price");
            double reference = cell.applyAsDouble("reference_price");
            double meteredKw = cell.applyAsDouble("metered_kw");
            double awardedKw = cell.applyAsDouble("awarded_kw");
            double export = cell.applyAsDouble("export_price") * cell.applyAsDouble("exported_kw");
            double baseline = row.getField("scheme").equals("two_part")
                    ? (reference - price) * cell.applyAsDouble("baseline_kw")
                    : 0;
            double excessKw = row.getField("estimated").equals("true")
                    ? 0
                    : Math.max(
                            0,
                            Math.abs(meteredKw - awardedKw)
                                    - awardedKw * cell.applyAsDouble("tolerance_percent") / 100);
            Map.of(
                            "energy",
                            price * meteredKw + baseline - export,
                            "incentive",
                            cell.applyAsDouble("incentive_rate") * cell.applyAsDouble("delivered_kw"),
                            "deviation",
                            cell.applyAsDouble("deviation_price") * excessKw,
                            "reference_amount",
                            reference * meteredKw - export)
                    .forEach((part, anHour) -> {
                        assertThat(cell.applyAsDouble(part))
                                .isCloseTo(anHour * cell.applyAsDouble("hours"), within(1e-9));
                        sums.merge(part, cell.applyAsDouble(part), Double::sum);
                    });
        }
        assertThat(sums)
                .hasSize(4)
                .allSatisfy((part, sum) -> assertThat(BigDecimal.valueOf(sum).setScale(2, RoundingMode.HALF_UP))
                        .as(part)
                        .isEqualByComparingTo(statement.get(part).decimalValue()));
        assertThat(statement
                        .get("carriers")
                        .valueStream()
                        .map(carrier -> carrier.get("amount").decimalValue())
                        .reduce(statement.get("rounding").decimalValue(), BigDecimal::add))
                .isEqualByComparingTo(statement.get("amount").decimalValue());
        assertThat(statement.get("rounding").asDouble()).isBetween(-0.05, 0.05);
    }

    @Test
    void aPhoneShowsPricesHoursLoadAwardAndStatementsUnderTheirNames(@TempDir Path profile) throws Exception {
        String day = "2026-10-25";
        String morning = readings("offices", PLAZA, day, 4).lines().limit(7).collect(Collectors.joining("\n"));
        market.post("/v1/sites/plaza/meters", market.operator, morning);
        Patience.untilAsserted(() -> assertThat(market.own("offices", PLAZA + "/days/" + day)
                        .at("/metered_kw/heat")
                        .valueStream()
                        .map(JsonNode::isNull))
                .hasSize(25)
                .startsWith(false, false, false, false, false, false, true));
        JsonNode statement = state(PLAZA, day, List.of("offices", "flats", "workshop"), 4, 1);

        try (var browser = new Browser(profile, market.history.url())) {
            browser.logIn(market.token("offices"), "/?login=token");
            // Chromium sends a remembered password only to an address that has none in it.
            browser.open("");
            browser.driver.manage().window().setSize(new Dimension(390, 844));
            assertThat(browser.driver.getCurrentUrl()).endsWith("/tenant/");
            assertThat(browser.text("h1")).isEqualTo(Tenancy.TENANT_NAME + " at " + Tenancy.SITE_NAME);
            assertThat(browser.text("main")).contains("has no prices");
            assertThat(browser.errors()).allMatch(error -> error.matches("chrome-error:.* 401 .*|.* 404 .*"));

            browser.click("#view-statements");
            browser.driver.get(market.history.url() + "/tenant/?view=statements&month=2026-10");
            browser.settle();
            assertThat(browser.text("#days")).contains(day, "kWh estimated", "kWh exported");
            browser.click("#days td a");
            assertThat(browser.text("#statement"))
                    .contains(
                            String.format(
                                    Locale.ROOT,
                                    "%,.2f",
                                    statement.get("amount").asDouble()),
                            "Electricity",
                            "heat in the slots from 23:00");
            assertThat(browser.text("#best-hours")).contains("Best", "Avoid");
            assertThat(browser.text("#award")).contains("Shift electricity");
            assertThat(browser.chart("prices", "o.xAxis[0].data")).hasSize(25).contains("02:00 A", "02:00 B");
            assertThat(browser.chart("load", "o.legend[0].data")).containsExactly("Metered", "Baseline", "Awarded");
            assertThat(browser.download(
                            "statement", "plaza-offices-" + day + "-version-" + statement.get("version") + ".csv"))
                    .hasSize(1 + 3 * 25);
            assertThat(browser.driver.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);
            assertThat(browser.errors()).allMatch(error -> error.contains("404"));
        }
    }
}
