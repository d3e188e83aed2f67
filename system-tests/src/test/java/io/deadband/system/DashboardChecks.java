package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.clearing.DayResult;
import io.deadband.embedded.Postgres;
import io.deadband.events.Json;
import io.deadband.events.Topics;
import io.deadband.plant.Dispatch;
import java.io.InputStream;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** The dashboard, as an analyst uses it. */
abstract class DashboardChecks {
    private final Past past;
    private final Browser browser;

    DashboardChecks(Past past, Browser browser) {
        this.past = past;
        this.browser = browser;
    }

    @AfterEach
    void theConsoleHasNoErrors() {
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void aDayShowsItsSettledRound() {
        DayResult result = past.results.get("2026-03-28");
        browser.open("site=park&day=2026-03-28");

        assertThat(numbers("prices", "Electricity"))
                .containsExactly(result.prices().electricity().toArray());
        assertThat(numbers("loads", "Heat after"))
                .containsExactly(result.rounds()
                        .get(result.settledRound() - 1)
                        .confirmedLoadKw()
                        .heat()
                        .toArray());
        assertThat(numbers("dispatch", "grid"))
                .containsExactly(result.dispatch().gridKw().toArray());
        assertThat(numbers("rounds", "MAPE"))
                .containsExactly(result.rounds().stream()
                        .mapToDouble(DayResult.RoundResult::mapePercent)
                        .toArray());
        assertThat(browser.text("#attendance")).contains("la-1", "Answered");
    }

    @Test
    void aDayShowsEachCarriersBalanceTheStoresAndTheMonthsPeak() {
        DayResult result = past.results.get("2026-04-01");
        var battery = (Dispatch.Storing) result.dispatch().units().get(Past.BATTERY);
        browser.open("site=park&day=2026-04-01");

        assertThat(browser.chart("balance", "o.series.filter(s => s.stack === 'bars 2').map(s => s.name)"))
                .containsExactly("chiller");
        assertThat(browser.chart("balance", "o.series.filter(s => s.stack === 'bars 0').map(s => s.name)"))
                .contains("grid", "chiller", Past.BATTERY);
        assertThat(numbers("levels", Past.BATTERY))
                .containsExactly(battery.levelKwh().times(100 / 400.0).toArray(), within(1e-9));
        assertThat(numbers("peak", "The month’s peak"))
                .containsExactly(result.closingState().peakKw());
        assertThat(browser.text("main")).contains("the plant opens as 2026-03-29 left it");
    }

    @Test
    void aUnitHasOneColourOnEveryChartAndInItsTooltip() {
        browser.open("site=park&day=2026-04-01");
        Set<String> colours = new HashSet<>();
        for (String card : List.of("balance", "levels", "dispatch")) {
            colours.addAll(
                    browser.chart(card, "o.series.filter(s => s.name === '" + Past.BATTERY + "').map(s => s.color)"));
        }
        new Actions(browser.driver)
                .moveToElement(browser.find("#levels .chart"))
                .perform();

        assertThat(colours).hasSize(1);
        assertThat(browser.chart("levels", "[o.yAxis[0].name]"))
                .singleElement()
                .asString()
                .contains(Past.BATTERY);
        Patience.untilAsserted(
                () -> assertThat(browser.count("#levels .readout i")).isOne());
    }

    @Test
    void aStepBeginsAtTheLabelOfItsSlot() {
        browser.open("site=park&day=2026-03-28");

        assertThat(
                        browser.chart(
                                "prices",
                                "[o.series[0]].flatMap(s => [s.step, o.xAxis[s.xAxisIndex]].flatMap(a => a.data ? [a.boundaryGap, a.data[0], a.data[24]] : a))"))
                .containsExactly("end", "false", "00:00", "24:00");
    }

    @Test
    void pricesOverSeveralDaysLeaveAGapForADayThatDidNotSettle() {
        browser.open("site=park&view=trend&from=2026-03-29&to=2026-04-01");

        List<String> prices = browser.chart("tariff", "o.series[0].data");
        assertThat(prices).hasSize(23 + 1 + 24 + 1);
        assertThat(prices.get(23)).isEqualTo("null");
        assertThat(Double.parseDouble(prices.get(24 + 7)))
                .isEqualTo(past.results.get("2026-04-01").prices().electricity().get(7));
    }

    @Test
    void nothingIsClippedAtPhoneWidth() {
        browser.driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 800, "deviceScaleFactor", 1, "mobile", false));
        try {
            for (String query :
                    List.of("day=2026-03-28", "view=trend", "view=aggregator&aggregator=la-2", "view=operate")) {
                browser.open("site=park&" + query);
                assertThat(
                                browser.driver.executeScript(
                                        "return [...document.querySelectorAll('html, .figures > div, .rows, .card')].filter(e => e.scrollWidth > e.clientWidth).map(e => e.className + ' ' + e.id).join()"))
                        .as(query)
                        .isEqualTo("");
            }
        } finally {
            browser.driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }

    @Test
    void theAddressHoldsTheViewAndBackReturns() {
        browser.open("site=park&day=2026-03-29");
        browser.click("#previous-day");
        browser.click("#round option[value='1']");
        browser.open(URI.create(browser.driver.getCurrentUrl()).getRawQuery() + "&shared");

        assertThat(numbers("prices", "Electricity"))
                .containsExactly(past.results
                        .get("2026-03-28")
                        .rounds()
                        .get(0)
                        .prices()
                        .electricity()
                        .toArray());

        browser.click("#view-trend");
        browser.driver.navigate().back();
        await().pollInSameThread().atMost(Past.PATIENCE).until(() -> browser.count("#prices") == 1);
        assertThat(browser.find("#round").getDomProperty("value")).isEqualTo("1");
    }

    @Test
    void clockChangesShowEverySlot() {
        browser.open("site=park&day=2026-10-25");
        assertThat(browser.chart("prices", "o.xAxis[0].data"))
                .hasSize(100)
                .doesNotHaveDuplicates()
                .contains("02:15 A", "02:15 B");

        browser.open("site=park&day=2026-03-29");
        assertThat(browser.chart("dispatch", "o.xAxis[0].data")).hasSize(23).containsSequence("01:00", "03:00");
    }

    @Test
    void anEarlierClearingCanBeChosen() {
        browser.open("site=park&day=2026-04-01");
        browser.click("#clearing option[value='1']");

        assertThat(browser.text("main"))
                .contains("A later clearing has replaced this one", "Settled, by fixed", "1: fixed, superseded");
        assertThat(browser.count("#prices.stale")).isOne();
    }

    @Test
    void aDayWhoseCorrectionFailedShowsTheClearingInForceAndTheFailure() {
        browser.open("site=park&day=2026-03-29");
        assertThat(browser.text(".notice")).contains("This clearing is in force", "failed", "heat");
        assertThat(numbers("prices", "Electricity"))
                .containsExactly(
                        past.results.get("2026-03-29").prices().electricity().toArray());

        browser.click(".notice a");
        assertThat(browser.text("main")).contains("An earlier clearing is in force", "could not be cleared");
    }

    @Test
    void failedSilentAndMissingDaysSaySo() {
        browser.open("site=park&day=2026-04-04");
        assertThat(browser.text(".notice")).contains("could not be cleared", "heat");
        assertThat(numbers("loads", "Before")).hasSize(24);

        browser.click("#next-day");
        assertThat(browser.text("#attendance")).contains("la-2", "Silent");

        browser.open("site=park&day=2026-05-01");
        assertThat(browser.text(".notice")).contains("no clearing on 2026-05-01", "2026-03-28");
    }

    @Test
    void anOpenDayIsFollowedUntilItSettles() throws Exception {
        past.open("annex", "guest", "2026-05-01");
        browser.open("site=annex");
        assertThat(browser.text(".notice")).contains("still being negotiated");

        try (var offers = new KafkaConsumer<>(
                past.rig.broker.clientSettings(), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            offers.assign(offers.partitionsFor(Topics.offers("guest")).stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList());
            offers.seekToBeginning(List.of());
            JsonNode offer =
                    Json.read(offers.poll(Past.PATIENCE).iterator().next().value(), JsonNode.class);
            past.rig.send(
                    Topics.responses("guest"),
                    null,
                    Json.write(
                            Map.of("schema_version", 1, "offer_id", offer.get("offer_id"), "response_kw", Map.of())));
        }
        await().pollInSameThread()
                .atMost(Past.PATIENCE)
                .untilAsserted(() -> assertThat(browser.text("#basis")).contains("Settled"));
        past.rig.execute(Postgres.DATABASE, "delete from market.clearing where site = 'annex'");
    }

    @Test
    void overTimeMarksFailedAndOpenDaysAndLeavesGaps() {
        browser.open("site=park&view=trend");
        browser.click("#last-year");

        assertThat(browser.text(".figures")).containsIgnoringWhitespaces("Settled days 7 Failed days 2 Open days 1");
        assertThat(browser.chart("profit", "o.series[0].data.slice(0, 3)"))
                .containsExactly(profit("2026-03-28"), profit("2026-03-29"), "null");
        assertThat(
                        browser.chart(
                                "mape",
                                "o.xAxis[0].data.filter((day, i) => o.series.at(-1).data[i].itemStyle.color !== 'transparent')"))
                .containsExactly("2026-03-29", "2026-04-04", "2026-10-26");
    }

    @Test
    void anAggregatorsThresholdsAreShownOneMethodAtATimeAndACellOpensItsCurve() {
        browser.open(
                "site=park&view=aggregator&aggregator=la-1&programme=curtail_electricity&from=2026-03-28&to=2026-04-03");
        assertThat(browser.chart("dead-zone", "o.xAxis[0].data")).containsExactly("2026-04-03");

        browser.click("#method option[value='gd-drpr']");
        assertThat(browser.chart("saturation", "o.series[0].data")).hasSize(24 + 23 + 24 + 24);

        new Actions(browser.driver)
                .moveToElement(browser.find("#dead-zone .chart"), -230, 6)
                .click()
                .perform();
        browser.settle();
        assertThat(browser.text("#curve h2")).isEqualTo("Response curve on 2026-03-28 at 12:00");
        assertThat(browser.chart("curve", "o.series[1].data"))
                .hasSameSizeAs(past.results.get("2026-03-28").rounds());
    }

    @Test
    void everyCardDownloadsAsCsv() throws Exception {
        browser.open("site=park&day=2026-03-28");
        for (String card : List.of("prices", "loads", "dispatch", "rounds", "attendance")) {
            assertThat(browser.download(card, "park-2026-03-28-" + card + ".csv"))
                    .hasSizeGreaterThan(1);
        }
        browser.open("site=park&view=trend&from=2026-03-28&to=2026-03-29");
        for (String card : List.of("mape", "profit", "emissions")) {
            assertThat(browser.download(card, "park-2026-03-28-2026-03-29-" + card + ".csv"))
                    .hasSize(3);
        }
        browser.click("#view-aggregator");
        for (String card : List.of("dead-zone", "saturation", "curve")) {
            assertThat(browser.download(card, "park-la-1-shift_electricity-" + card + ".csv")
                            .get(0))
                    .contains("dead_zone,saturation");
        }
        assertThat(browser.download("bills", "park-la-1-bills.csv")).hasSize(3);
    }

    @Test
    void othersTextStaysText() {
        browser.open("site=park&view=aggregator&aggregator=la-2");
        assertThat(browser.text("#rejections")).doesNotContain(Past.NONSENSE);
        browser.click("#rejections summary");
        assertThat(browser.text("#rejections")).contains(Past.NONSENSE);
        assertThat(browser.count("main img")).isZero();

        browser.open("site=%3Cb%3Ex");
        assertThat(browser.text(".notice")).contains("no history of the site “<b>x”");

        browser.open("site=park&day=2026-04-01");
        new Actions(browser.driver)
                .moveToElement(browser.find("#dispatch .chart"))
                .perform();
        assertThat(browser.chart("dispatch", "o.legend[0].data")).contains(Past.BATTERY);
        assertThat(browser.count("main b")).isZero();
    }

    @Test
    void aRefusedRangeIsExplainedAndCanBeMended() {
        browser.open("site=park&view=trend&from=2020-01-01&to=2026-04-01");
        assertThat(browser.text("[role=alert]")).contains("at most 366 days");
        assertThat(browser.errors()).singleElement().asString().contains("400");

        browser.click("#last-week");
        assertThat(browser.count("#mape canvas")).isPositive();
    }

    @Test
    void aCardThatFailsLeavesTheOthersAndCanBeRetried() throws Exception {
        past.rig.execute(Postgres.DATABASE, "alter view market.convergence_all rename to away");
        try {
            browser.open("site=park&day=2026-04-01");
        } finally {
            past.rig.execute(Postgres.DATABASE, "alter view market.away rename to convergence_all");
        }
        assertThat(browser.text("#rounds [role=alert]")).contains("the service failed");
        assertThat(browser.errors()).singleElement().asString().contains("500");
        assertThat(browser.count("#prices canvas")).isPositive();

        browser.click("#rounds [role=alert] button");
        assertThat(numbers("rounds", "MAPE")).isNotEmpty();
    }

    @Test
    void aThousandAggregatorsAndAYearOfQuarterHoursStayUsable() throws Exception {
        try (InputStream script = getClass().getResourceAsStream("crowd.sql")) {
            past.rig.execute(Postgres.DATABASE, new String(script.readAllBytes(), UTF_8));
        }
        try {
            browser.open("site=crowd");
            assertThat(browser.text("#attendance .pager")).contains("1 to 15 of 1,000");
            assertThat(browser.text("#attendance tbody tr")).contains("Silent");
            browser.find("#attendance input").sendKeys("la-777", Keys.TAB);
            browser.click("#attendance tbody a");
            assertThat(browser.count("#aggregator option")).isEqualTo(1000);

            browser.click("#aggregator option[value='la-1']");
            browser.click("#last-year");
            assertThat(browser.chart("dead-zone", "[o.series[0].data.length]"))
                    .containsExactly(Integer.toString(366 * 24));
        } finally {
            past.rig.execute(Postgres.DATABASE, "delete from market.clearing where site = 'crowd'");
        }
    }

    private String profit(String day) {
        return Double.toString(past.results.get(day).totals().profit());
    }

    private double[] numbers(String card, String series) {
        // A step is drawn on the slots' edges, so it repeats its last value, and a level has none at the first edge.
        return browser
                .chart(
                        card,
                        "o.series.filter(s => s.name === '" + series
                                + "').map(s => s.step ? s.data.slice(0, -1) : s.data[0] === null ? s.data.slice(1) : s.data)[0]")
                .stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
