package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.deadband.clearing.DayResult;
import io.deadband.events.ClearingStatus;
import io.deadband.market.ByCarrier;
import io.deadband.market.Slots;
import io.deadband.revision.Method;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** What an operator sends over HTTP. */
abstract class ForecastChecks {
    private final Market market;

    ForecastChecks(Market market) {
        this.market = market;
    }

    @Test
    void eachMethodWarmStartsFromItsOwnEarlierDaysAndNeverFromALaterOne() throws Exception {
        byte[] forecast = Files.readAllBytes(Cli.shipped("park").resolve("forecast.csv"));
        market.submit("park", "?from=2026-04-05&days=1", Web.CSV, forecast);

        for (Method method : Method.values()) {
            List<DayResult> expected = market.scene("park").firstDays(2).undisturbed(method);
            List<ClearingStatus> days =
                    market.submit("park", "?days=2&method=" + method, "application/x-www-form-urlencoded", forecast);
            Scene.assertSame(days.get(0).result(), expected.get(0));
            Scene.assertSame(days.get(1).result(), expected.get(1));
            assertThat(days.get(1).result().warmStartFrom()).isEqualTo("2026-04-01");
        }
        assertThat(market.submit("park", "?from=2026-04-04&days=1", Web.CSV, forecast)
                        .get(0)
                        .result()
                        .warmStartFrom())
                .as("over a gap")
                .isEqualTo("2026-04-02");
        assertThat(Web.json(Web.get(market.history.url() + "/v1/sites/park/days/2026-04-02", market.analyst))
                        .at("/result/method")
                        .asText())
                .isEqualTo("fixed");
    }

    @Test
    void warmStartCarriesThroughAClockChangeAndAFailedDayWithPricesFromAnExport() throws Exception {
        var forecast = new StringBuilder("Time;Electricity (kW);Heat (kW);Cooling (kW)\n");
        var prices = new StringBuilder("\"MTU (UTC)\",\"Area\",\"Sequence\",\"Day-ahead Price (EUR/MWh)\"\n");
        var stamp = DateTimeFormatter.ofPattern("dd/MM/yyyy HH:mm:ss").withZone(ZoneOffset.UTC);
        for (int day = 24; day <= 27; day++) {
            for (OffsetDateTime start : Slots.of(
                            LocalDate.of(2026, 10, day), ZoneId.of("Europe/Berlin"), day == 27 ? 15 : 60)
                    .starts()) {
                ByCarrier<Double> kw =
                        market.scene("park").days().get(0).loadKw().map(load -> load.get(start.getHour()));
                forecast.append(String.format(
                        Locale.GERMANY,
                        "%s;%.1f;%.1f;%.1f\n",
                        start,
                        kw.electricity(),
                        day == 26 && start.getHour() == 5 ? 9000 : kw.heat(),
                        kw.cooling()));
                if (start.getMinute() == 0) {
                    prices.append("\"%s - %s\",\"BZN|DE-LU\",\"Without Sequence\",\"%d\"\n"
                            .formatted(
                                    stamp.format(start),
                                    stamp.format(start.plusHours(1)),
                                    start.getHour() == 12 ? -500 : 700));
                }
            }
        }
        String part = "--b\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"f.csv\"\r\n\r\n%s\r\n";
        List<ClearingStatus> days = market.submit(
                "berlin",
                "",
                "multipart/form-data; boundary=b",
                (part.formatted("forecast", forecast) + part.formatted("grid_prices", prices) + "--b--\r\n")
                        .getBytes(UTF_8));

        assertThat(days.get(2).failure()).contains("heat in slot 5", "kW short");
        assertThat(days.get(3).result().rounds().get(0).mapePercent()).isLessThan(0.05);
        assertThat(
                        market.rig.sql(
                                "select day, status, warm_start_from from market.day_summary where site = 'berlin' order by day"))
                .containsExactly(
                        "2026-10-24|settled|null",
                        "2026-10-25|settled|2026-10-24",
                        "2026-10-26|failed|2026-10-25",
                        "2026-10-27|settled|2026-10-25");
        assertThat(
                        market.rig.sql(
                                "select count(distinct slot_start) from market.price_history where site = 'berlin' and day = '2026-10-25' and extract(hour from slot_start at time zone 'Europe/Berlin') = 2"))
                .containsExactly("2");
    }

    @Test
    void badRequestsGetAProblemThatNamesTheCause() throws Exception {
        String url = market.pricing.url() + "/v1/sites/park/forecasts";
        byte[] forecast = Files.readAllBytes(Cli.shipped("park").resolve("forecast.csv"));

        Web.assertProblem(
                Web.post(
                        url,
                        market.operator,
                        Web.CSV,
                        new String(forecast, UTF_8).replaceFirst("520.0", "NaN").getBytes(UTF_8)),
                400,
                "line 3");
        Web.assertProblem(Web.post(url, market.operator, Web.CSV, new byte[0]), 400, "empty");
        Web.assertProblem(Web.post(url + "?days=-1", market.operator, Web.CSV, forecast), 400, "days");
        Web.assertProblem(Web.post(url + "?method=magic", market.operator, Web.CSV, forecast), 400, "gd-drpr");
        Web.assertProblem(
                Web.post(market.pricing.url() + "/v1/sites/moon/forecasts", market.operator, Web.CSV, forecast),
                404,
                "moon");
        Web.assertProblem(
                Web.post(market.pricing.url() + "/v1/sites/crowded/forecasts", market.operator, Web.CSV, forecast),
                413,
                "has 4 aggregators, and the services take at most 3");
        Web.assertProblem(
                Web.get(market.history.url() + "/v1/sites/park/days/+999999999-01-01", market.analyst), 400, "day");
        Web.assertProblem(Web.get(url, market.operator), 405, "");
        Web.assertProblem(Web.get(market.history.url() + "/v1/clearings/7", market.analyst), 400, "UUID");
        Web.assertProblem(
                Web.get(market.history.url() + "/v1/sites/%00/days/2026-04-01", market.analyst), 404, "no site");
        Web.assertProblem(Web.get(market.history.url() + "/v1/sites/park/days/someday", market.analyst), 400, "day");
        try (var socket =
                new Socket(InetAddress.getLoopbackAddress(), URI.create(url).getPort())) {
            socket.getOutputStream()
                    .write(("POST /v1/sites/park/forecasts HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
                                    + market.operator + "\r\nContent-Length: 99999999\r\n\r\n")
                            .getBytes(UTF_8));
            socket.shutdownOutput();
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .contains("413", "application/problem+json", "over the limit");
        }
    }
}
