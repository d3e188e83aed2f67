package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.deadband.events.ReplanStatus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** An operator's morning at the dashboard, step by step, on a site that runs by itself. It is just past ten. */
final class ControlRoom {
    /** The cookbook's questions that need meters or replans, each with a row of its answer. */
    static final Map<String, String> QUESTIONS = Map.of(
            "What does each tenant owe?", "room\\|[-\\d]+\\|flats\\|[\\d.]+\\|.*",
            "Who delivers what it promises?", "room\\|offices\\|\\d+\\|\\d+\\|.*",
            "How good was the forecast?", "room\\|heat\\|\\d+\\|-?[\\d.]+\\|[\\d.]+",
            "What did planning again change?", "room\\|[-\\d]+\\|\\d+\\|[1-9][\\d.]+\\|[1-9]\\d*\\|\\d+");

    private static final int SLOT = 10;

    private final Clocked market;
    private final String site;
    private final Browser browser;
    private final Path folder;

    ControlRoom(Clocked market, String site, Browser browser, Path folder) {
        this.market = market;
        this.site = site;
        this.browser = browser;
        this.folder = folder;
    }

    void opensOnNow() throws Exception {
        browser.open("site=" + site);
        // The login has opened the first site, which may be one that another test has dropped.
        browser.errors();

        assertThat(browser.text("nav [aria-current]")).isEqualTo("Now");
        assertThat(browser.text("#clock")).startsWith(market.today() + " 10:");
        List<String> measured = browser.chart("measured", "o.series.find(s => s.name === 'Electricity').data");
        assertThat(Double.parseDouble(measured.get(SLOT - 1)))
                .isCloseTo(Clocked.loads("").get("electricity_kw").applyAsDouble(hour(SLOT - 1)), within(1e-6));
        assertThat(measured.get(SLOT)).isEqualTo("null");
        assertThat(browser.chart("measured", "o.series.filter(s => s.markLine).map(s => s.markLine.data[0].xAxis)"))
                .containsOnly("10");
        assertThat(browser.text("#setpoints")).contains("From 10:00", "From 11:00", "chp");
        assertThat(browser.text("#outages")).contains("Every unit is available");
    }

    void reportsATripWhichEverySheetAndChartFollows() throws Exception {
        browser.open("view=operate&site=" + site);
        browser.find("#actor").sendKeys("Zoë <b>");
        browser.click("#unit option[value=chp]");
        browser.click("#trip");
        Patience.untilAsserted(
                () -> assertThat(browser.text("#actions")).contains("Zoë <b> (operator token)", "reported chp out"));
        market.settle(site);
        int version = market.get(site, "/days/today/plan", ReplanStatus.class).version();

        for (String view : List.of("view=now", "view=day&day=" + market.today())) {
            browser.open("site=" + site + "&" + view);
            assertThat(browser.text("#dispatch header")).contains("Plan " + version + ", from 10:00");
            assertThat(browser.chart("dispatch", "o.series.find(s => s.name === 'chp').data.slice(10).map(Math.round)"))
                    .containsOnly("0");
        }
        assertThat(browser.chart("balance", "o.series.filter(s => s.name === 'chp').flatMap(s => s.data.slice(10))"))
                .allMatch("null"::equals);
        List<String> sheet = browser.download(".sheet", site + "-" + market.today() + "-plan-" + version + ".csv");
        assertThat(sheet.get(0)).endsWith(",plan_version");
        assertThat(sheet.get(24)
                        .split(",", -1)[List.of(sheet.get(0).split(",", -1)).indexOf("chp.output_kw")])
                .isEqualTo("0");
        browser.click("#plan option[value='0']");
        assertThat(browser.chart("dispatch", "o.series.find(s => s.name === 'chp').data.slice(10).map(Math.round)"))
                .anyMatch(kw -> !kw.equals("0"));

        assertThat(market.sql(site, """
    select count(*) > 0, max(abs(kw)) < 1e-3 from (
        select sum(supply_kw) as kw from plan_balance where site = %s group by clearing_id, version, carrier, slot) slots""")).as("every plan balances").containsExactly("t|t");
        assertThat(market.sql(
                        site,
                        "select count(*) from measured_history where site = %s and channel = 'heat' and day = '"
                                + market.today() + "'"))
                .containsExactly("10");
    }

    void sendsReadingsAndAcceptsThoseThatAreHeld() throws Exception {
        Map<String, ToDoubleFunction<Instant>> columns = new TreeMap<>(Clocked.loads("flats"));
        columns.putAll(Clocked.loads("offices"));
        columns.put("flats.heat_kw", time -> time.equals(hour(-5)) ? 90_000 : 100);
        Path file = Files.writeString(
                folder.resolve("meters.csv"),
                Clocked.table(Clocked.startOf(market.today().minusDays(1)), hour(0), columns));
        browser.open("view=operate&site=" + site);
        browser.click("#billing-day-go");
        assertThat(browser.text("#billing-outcome")).contains("has no statement yet", "Missing:", "offices");

        browser.find("#meters-file").sendKeys(file.toString());
        browser.click("#meters-go");
        Patience.untilAsserted(() -> assertThat(browser.text("#status")).contains("Held readings", "flats"));
        browser.click("#accept");

        assertThat(browser.text("#billing-outcome")).contains("has version 1");
        Patience.untilAsserted(() ->
                assertThat(browser.text("#actions")).contains("sent readings of", "accepted the held readings of"));
        assertThat(browser.errors()).isEmpty();
    }

    void asksTheCookbook() throws Exception {
        for (Map.Entry<String, String> question : QUESTIONS.entrySet()) {
            assertThat(market.rig.sql(ViewChecks.documentedQueries().get(question.getKey())))
                    .as(question.getKey())
                    .anyMatch(row -> row.matches(question.getValue()));
        }
    }

    void keepsFreshAndSaysWhenItIsNot() throws Exception {
        browser.open("site=" + site);
        assertThat(browser.text("#outages")).contains("chp", "It is reported back");

        market.send(site, "/days/today/plan?back=chp", "");
        Patience.untilAsserted(() -> assertThat(browser.text("#outages")).contains("Every unit is available"));

        browser.driver.executeScript("window.online = fetch; fetch = () => Promise.reject()");
        Patience.untilAsserted(() -> assertThat(browser.text("main")).contains("is not fresh", "keeps trying"));
        browser.driver.executeScript("fetch = online");
        Patience.untilAsserted(() -> assertThat(browser.count(".stale")).isZero());
    }

    private Instant hour(int sinceMidnight) {
        return Clocked.startOf(market.today()).plus(Duration.ofHours(sinceMidnight));
    }
}
