package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.embedded.Service;
import io.deadband.response.Response;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The operator's day, in a browser. */
abstract class OperatorPageChecks {
    private final Market market;

    OperatorPageChecks(Market market) {
        this.market = market;
    }

    @Test
    void aForecastIsTriedOpenedWatchedAndAbandoned(@TempDir Path folder) throws Exception {
        Path forecast = Cli.shipped("park").resolve("forecast.csv");
        Path broken = Files.writeString(
                folder.resolve("broken.csv"), Files.readString(forecast).replaceFirst("520.0", "<b>x"));
        try (var browser = new Browser(folder, market.history.url(), market.operator);
                var party = new Party(market.rig.broker, "paged-party")) {
            browser.open("view=operate&site=paged");
            assertThat(browser.find("#day-count").getDomProperty("value")).isEqualTo("1");
            browser.find("#day-count").clear();
            browser.find("#day-count").sendKeys("2");

            browser.find("#forecast").sendKeys(broken.toString());
            browser.click("#look");
            assertThat(browser.text("#outcome")).contains("refused", "line 3", "<b>x");
            assertThat(browser.errors()).singleElement().asString().contains("400");

            browser.find("#forecast").sendKeys(forecast.toString());
            browser.click("#look");
            assertThat(browser.text("#outcome")).contains("dry run", "Expected profit", "2026-04-02");
            assertThat(browser.chart("preview-prices", "o.xAxis[0].data")).hasSize(24);
            assertThat(party.pollOffer()).isEmpty();

            browser.click("#open");
            party.answer(party.awaitOffer(LocalDate.of(2026, 4, 1), 1), Response.NONE);
            party.awaitOffer(LocalDate.of(2026, 4, 2), 1);
            Patience.untilAsserted(() -> assertThat(browser.text("#underway"))
                    .containsIgnoringWhitespaces("2026-04-02 Open", "2026-04-01 Settled"));

            browser.click(".abandon");
            assertThat(browser.text(".abandon")).isEqualTo("Really abandon?");
            browser.click(".abandon");
            Patience.untilAsserted(() -> assertThat(browser.text("#underway")).contains("abandoned by the operator"));
            assertThat(browser.errors()).isEmpty();
        }
    }

    @Test
    void anAnalystIsAskedForTheOperatorsToken(@TempDir Path folder) throws Exception {
        try (var browser = new Browser(folder, market.history.url(), market.analyst)) {
            browser.open("view=operate");
            assertThat(browser.count("#send")).isZero();

            browser.find("#token").sendKeys(market.operator);
            browser.click("#use-token");

            Patience.untilAsserted(() -> assertThat(browser.count("#send")).isOne());
        }
    }

    @Test
    void aStoredPasswordLetsNoOtherSitePost() throws Exception {
        String password = "Basic " + Base64.getEncoder().encodeToString(("me:" + market.operator).getBytes(UTF_8));
        for (Service service : List.of(market.history, market.pricing)) {
            var post = HttpRequest.newBuilder(URI.create(service.url() + "/v1/sites/paged/forecasts"))
                    .header("Authorization", password)
                    .header("Content-Type", "text/plain")
                    .POST(HttpRequest.BodyPublishers.ofFile(Cli.shipped("park").resolve("forecast.csv")));

            Web.assertProblem(Web.send(post, null), 403, "stored password");
            Web.assertProblem(
                    Web.send(post.headers("X-Requested-With", "fetch", "Sec-Fetch-Site", "same-site"), null),
                    403,
                    "stored password");
        }
    }
}
