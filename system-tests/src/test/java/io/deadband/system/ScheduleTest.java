package io.deadband.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.deadband.events.ClearingStatus;
import io.deadband.events.ReplanStatus;
import io.deadband.events.internal.SiteStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Sites that run by themselves. They share one clock, so each test begins on the morning after the last. */
@TestMethodOrder(MethodOrderer.MethodName.class)
class ScheduleTest {
    private static final String TARIFF = "grid_price: 0.2\n";
    private static final List<String> TWO = Clocked.TENANTS.subList(0, 2);

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    static Path folder;

    static Exchange exchange;
    static Clocked market;
    private String site;

    @BeforeAll
    static void start() throws Exception {
        exchange = new Exchange();
        market = new Clocked(folder, 1, Instant.parse("2026-10-12T07:10:00Z"), exchange.settings());
    }

    @AfterAll
    static void stop() throws IOException {
        market.close();
        exchange.close();
    }

    @AfterEach
    void dropTheSite() throws IOException {
        if (site != null) {
            market.drop(site);
        }
    }

    /** A site with three days of readings, at 09:10. */
    private void open(String id, UnaryOperator<String> edit) throws Exception {
        at(1, "09:10");
        site = id;
        market.serve(id, edit.apply(Clocked.site(id, TWO)));
        read(Duration.ofDays(3));
    }

    private void read(Duration back) throws Exception {
        Instant hour = market.now().truncatedTo(ChronoUnit.HOURS);
        market.send(site, "/meters", Clocked.table(hour.minus(back), hour, Clocked.loads("")));
        market.settle(site);
    }

    private void at(int daysOn, String time) throws IOException {
        market.moveTo(market.today()
                .plusDays(daysOn)
                .atTime(LocalTime.parse(time))
                .atZone(Clocked.ZONE)
                .toInstant());
        if (site != null) {
            market.settle(site);
        }
    }

    private static String day(int daysOn, Map<String, ToDoubleFunction<Instant>> columns) {
        LocalDate day = market.today().plusDays(daysOn);
        return Clocked.table(Clocked.startOf(day), Clocked.startOf(day.plusDays(1)), columns);
    }

    private List<String> attention() throws Exception {
        return market.get(site, "/status", SiteStatus.class).attention().stream()
                .map(item -> item.kind() + ": " + item.text())
                .toList();
    }

    private List<Double> column(int daysOn, String heading) throws Exception {
        return market.sheet(site, market.today().plusDays(daysOn)).stream()
                .map(row -> Double.valueOf(row.get(heading)))
                .toList();
    }

    @Test
    void aMonthOfLifeKeepsEveryRule() throws Exception {
        Map<String, Integer> happened =
                new Life(market, Long.getLong("life.seed", 1), market.servers.subList(0, 2), 50).live(31);

        assertThat(happened).containsKeys("trip", "wrong readings", "closed month", "newcomer", "leaver", "kill");
    }

    @Test
    void theControlRoomFollowsATripAndAcceptsWhatIsHeld(@TempDir Path downloads) throws Exception {
        open("room", yaml -> yaml + TARIFF);
        at(0, "13:10");
        at(1, "10:10");
        read(Duration.ofDays(2));

        try (var browser = new Browser(downloads, market.history.url(), market.token)) {
            var room = new ControlRoom(market, site, browser, downloads);
            room.opensOnNow();
            room.reportsATripWhichEverySheetAndChartFollows();
            room.sendsReadingsAndAcceptsThoseThatAreHeld();
            room.asksTheCookbook();
            room.keepsFreshAndSaysWhenItIsNot();
        }
    }

    @Test
    void aCorrectedReadingTakesBackThePeakThatAWrongOneSet() throws Exception {
        open("peaked", yaml -> yaml + TARIFF);
        at(0, "10:10");
        read(Duration.ofHours(1));
        double right = peakAt("11:10");
        Instant hour = market.now().truncatedTo(ChronoUnit.HOURS);

        market.send(
                site, "/meters", Clocked.table(hour.minusSeconds(3600), hour, Map.of("electricity_kw", any -> 1500)));
        double wrong = peakAt("12:10");
        at(0, "13:10");
        read(Duration.ofHours(3));

        assertThat(wrong).isGreaterThan(right + 500);
        assertThat(market.send(site, "/days/today/plan", "")
                        .at("/plan/closing_state/peak_kw")
                        .asDouble())
                .isBetween(right - 100, wrong - 250);
    }

    @Test
    void demandChargesAndLimitsBySlotHoldInEveryPlanAndShowInSql() throws Exception {
        open("windowed", yaml -> yaml + TARIFF + """
                demand_charges:
                  - {name: noon, per_kw: 10, hours: [11], ratchet: {share: 0.5, months: 60}, initial_peaks_kw: {2024-01: 100}}
                """);
        at(0, "10:10");
        read(Duration.ofHours(1));
        Instant tomorrow = Clocked.startOf(market.today().plusDays(1));
        market.send(
                site,
                "/forecasts",
                Clocked.table(tomorrow, Clocked.startOf(market.today().plusDays(2)), Map.of("grid_max_kw", any -> 77)));
        at(0, "13:10");

        assertThat(market.sheet(site, market.today().plusDays(1)))
                .allMatch(row -> Double.parseDouble(row.get("grid_kw")) <= 77.001);
        assertThat(market.sql(site, """
                        select abs(sum(d.added) - s.demand_charge) < 1e-6 from plan_demand d join plan_summary s using (site, clearing_id, version)
                        where site = %s group by clearing_id, version, s.demand_charge""")).hasSizeGreaterThan(3).containsOnly("t");

        assertThat(market.sql(site, """
                        select abs(d.peak_kw - max(i.run_kw)) < 1e-6 from plan_demand d join import_history i using (site, day)
                        where site = %s and in_force and charge = 'noon' and local_time = '11:00' and run_kw is not null group by d.peak_kw""")).containsExactly("t");

        String month = YearMonth.from(market.today()).toString();
        market.sendState(site, "demand_peaks_kw: {noon: {" + month + ": 900}}");
        at(0, "14:10");

        assertThat(market.sql(
                        site,
                        "select round(period_bill)::integer from plan_demand where site = %s and in_force and charge = 'noon' and day = '"
                                + market.today() + "'"))
                .containsExactly("9000");
    }

    private double peakAt(String time) throws Exception {
        at(0, time);
        return market.get(site, "/days/today/plan", ReplanStatus.class)
                .closingState()
                .peakKw();
    }

    @Test
    void aReportThatMayBeAMistakeIsToldWhatItDoes() throws Exception {
        open("reported", yaml -> yaml + TARIFF);
        String evening = market.today() + "T20:00";
        market.send(site, "/days/today/plan?trip=chp&until=" + evening, "");
        at(0, "10:10");

        assertThat(market.send(site, "/days/today/plan?trip=chp&max_kw=200&until=" + market.today() + "T12:00", "")
                        .get("notices")
                        .toString())
                .contains("chp was out", "held to 200 kW");
        assertThat(column(0, "chp.output_kw").subList(12, 20)).containsOnly(0.0);
        assertThat(market.send(site, "/days/today/plan?back=boiler", "")
                        .get("notices")
                        .toString())
                .contains("boiler is not out");
        assertThat(market.send(site, "/days/today/plan?back=chp&from=" + market.today() + "T18:00", "")
                        .get("notices")
                        .toString())
                .contains("It is now", "T18:00");
        Web.assertProblem(
                market.post(site, "/days/tomorrow/plan?back=chp&from=" + evening, ""),
                400,
                "Send it to the plan of " + market.today());
        Web.assertProblem(market.post("nowhere", "/days/2026-04-01/plan?trip=chp", ""), 404, "no site");
    }

    @Test
    void pricesAreFetchedOnceTheyArePublishedAndTheTokenIsNeverShown() throws Exception {
        open("fed", yaml -> yaml + "grid_price_feed: {entsoe_zone: DE-LU}\n");
        at(0, "13:10");
        assertThat(attention())
                .anyMatch(item -> item.matches("tomorrow_not_cleared: .*has not published them yet"))
                .anyMatch(item -> item.startsWith("prices_late"));

        exchange.published = true;
        at(0, "13:30");

        assertThat(attention()).noneMatch(item -> item.contains("tomorrow"));
        assertThat(market.sql(
                        site,
                        "select distinct grid_price from forecast_history where site = %s and day = '"
                                + market.today().plusDays(1) + "'"))
                .containsExactlyInAnyOrder("0.08", "0.24");
        assertThat(exchange.questions)
                .allMatch(query ->
                        query.startsWith("documentType=A44&in_Domain=10Y1001A1001A82H&out_Domain=10Y1001A1001A82H"));
        assertThat(Files.readString(market.rig.data.root().resolve("logs/pricing-0.log")))
                .contains("has not published")
                .doesNotContain(Exchange.TOKEN);
    }

    @Test
    void withNoPricesByTheEveningADayHasTheReferenceTariffAndIsBilledByIt() throws Exception {
        open("unpriced", yaml -> yaml);
        at(0, "20:50");
        assertThat(market.get(site, "/days/tomorrow/prices").statusCode()).isEqualTo(404);

        at(0, "21:00");
        assertThat(column(1, "electricity_price")).containsOnly(0.24);
        assertThat(market.send(site, "/grid-prices", day(1, Map.of("grid_price", Clocked::price)))
                        .get("notices")
                        .toString())
                .contains("stands");

        at(2, "00:10");
        for (String tenant : TWO) {
            market.send(
                    site,
                    "/meters",
                    day(
                            -1,
                            Map.of(
                                    tenant + ".electricity_kw",
                                    any -> 100,
                                    tenant + ".heat_kw",
                                    any -> 100,
                                    tenant + ".cooling_kw",
                                    any -> 25)));
        }
        assertThat(market.sql(site, "select amount, at_reference_tariff from statement where site = %s"))
                .containsExactly("924.00|t", "924.00|t");
    }

    @Test
    void lateReadingsAreWaitedForAndThenOlderOnesWillDo() throws Exception {
        open("unread", yaml -> yaml + TARIFF);
        at(1, "13:10");
        assertThat(attention()).anyMatch(item -> item.contains("it waits, since the readings are late"));

        at(0, "16:00");

        assertThat(market.get(site, "/days/tomorrow", ClearingStatus.class)
                        .result()
                        .notices())
                .anyMatch(notice -> notice.contains("old readings"));
    }

    @Test
    void sentColumnsWinAndADayThatHasBegunKeepsItsPast() throws Exception {
        open("sent", yaml -> yaml + TARIFF);
        assertThat(market.send(site, "/forecasts", day(1, Map.of("heat_kw", any -> 321)))
                        .get("clearings"))
                .isEmpty();
        at(0, "13:10");
        assertThat(market.sql(
                        site,
                        "select distinct heat_kw, electricity_kw > 200 from forecast_history where site = %s and day > '"
                                + market.today() + "'"))
                .containsExactly("321|t");

        at(1, "10:10");
        List<Map<String, String>> before = market.sheet(site, market.today());
        String dearer = day(0, Map.of("electricity_kw", any -> 700, "grid_price", any -> 0.45));
        Web.assertProblem(market.post(site, "/forecasts", dearer), 409, "reopen=true");
        market.send(site, "/forecasts?reopen=true", dearer);
        market.settle(site);

        List<Map<String, String>> after = market.sheet(site, market.today());
        assertThat(withoutVersion(after.subList(0, 10))).isEqualTo(withoutVersion(before.subList(0, 10)));
        assertThat(after.get(20).get("electricity_price"))
                .isNotEqualTo(before.get(20).get("electricity_price"));
    }

    /** Every row of a sheet names the plan in force, which a new clearing changes. */
    private static List<Map<String, String>> withoutVersion(List<Map<String, String>> sheet) {
        List<Map<String, String>> rows =
                sheet.stream().<Map<String, String>>map(HashMap::new).toList();
        rows.forEach(row -> row.remove("plan_version"));
        return rows;
    }

    @Test
    void withNoScheduleATripOutlastsCorrectionsQuietDaysAndEarlierPlans() throws Exception {
        at(1, "09:10");
        site = "manual";
        market.serve(site, Clocked.site(site, TWO).replaceFirst("schedule: .*", TARIFF));
        for (int day = 0; day < 2; day++) {
            clear(day, 1);
        }
        market.send(site, "/days/tomorrow/plan", "");
        JsonNode announced = market.send(site, "/days/today/plan?slot=22&trip=chiller", "");
        assertThat(announced.at("/plan/from_slot").asInt()).isEqualTo(9);
        Web.assertProblem(market.post(site, "/days/today/plan?slot=22", ""), 400, "has not begun");

        market.send(site, "/days/today/plan?trip=chp", "");
        market.send(site, "/days/today/plan?slot=22&back=chiller", "");
        List<Double> morning = column(0, "chp.output_kw").subList(0, 9);
        clear(0, 1.1);
        clear(2, 1);

        assertThat(morning).anyMatch(kw -> kw > 0);
        assertThat(column(0, "chp.output_kw")).startsWith(morning.toArray(Double[]::new));
        assertThat(column(0, "chp.output_kw").subList(9, 24)).containsOnly(0.0);
        for (int day = 1; day < 3; day++) {
            assertThat(column(day, "chp.output_kw")).containsOnly(0.0);
            assertThat(column(day, "chiller.output_kw")).doesNotContain(0.0);
        }
        market.send(site, "/days/today/plan?back=chp", "");
        Patience.untilAsserted(() -> assertThat(column(2, "chp.output_kw")).anyMatch(kw -> kw > 0));
    }

    private void clear(int daysOn, double factor) throws Exception {
        Map<String, ToDoubleFunction<Instant>> loads = Clocked.loads("");
        loads.replaceAll((column, kw) -> hour -> factor * kw.applyAsDouble(hour));
        String id = market.send(site, "/forecasts", day(daysOn, loads))
                .at("/clearings/0/id")
                .asText();
        assertThat(market.rig
                        .client(market.history)
                        .awaitStored(UUID.fromString(id))
                        .failure())
                .isNull();
    }
}
