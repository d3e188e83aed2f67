package io.deadband.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.deadband.clearing.DayResult;
import io.deadband.delivery.Charges;
import io.deadband.embedded.Postgres;
import io.deadband.events.Json;
import io.deadband.events.Notice;
import io.deadband.events.StatementStatus;
import io.deadband.events.Topics;
import io.deadband.market.ByCarrier;
import io.deadband.market.Series;
import java.math.BigDecimal;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Readings, and the statements that follow from them. */
abstract class StatementChecks {
    private static final String ID = Metering.AGGREGATOR;

    record Taken(StatementStatus statement) {}

    private final Metering market;
    private final Path folder;
    private Scene scene;

    StatementChecks(Metering market, Path folder) {
        this.market = market;
        this.folder = folder;
    }

    @BeforeEach
    void takeASite() {
        scene = market.nextSite();
    }

    private StatementStatus send(List<OffsetDateTime> slots, ByCarrier<Series> kw, int from, int to) throws Exception {
        HttpResponse<String> answer = market.post(scene, "/meters", Metering.table(ID + ".", slots, kw, from, to));
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
        return Json.read(answer.body().getBytes(UTF_8), Taken.class).statement();
    }

    private ByCarrier<Series> baselineKw(int day) {
        return scene.days().get(day).baselineKw(scene.site().aggregators().get(0));
    }

    @Test
    void aStatementWaitsForWholeReadingsAndACorrectionMakesAVersion() throws Exception {
        DayResult day = market.clear(scene, 0);
        ByCarrier<Series> kw = Metering.awardedKw(scene, day);

        StatementStatus partial = send(day.slots(), kw, 6, 24);
        assertThat(partial.version()).isNull();
        assertThat(partial.missing()).hasSize(3).contains("la-1.heat_kw has no reading from 00:00 to 06:00");
        assertThat(market.sql(scene, "select from statement where site = %s")).isEmpty();

        Charges first = send(day.slots(), kw, 0, 8).aggregators().get(ID);
        assertThat(first.amount().doubleValue()).isCloseTo(day.bills().get(ID).bill(), within(0.011));
        assertThat(send(day.slots(), kw, 0, 24).version()).as("sent again").isEqualTo(1);

        StatementStatus corrected = send(day.slots(), kw.map(load -> load.times(1.2)), 3, 4);
        Charges change = corrected.change().get(ID);
        assertThat(corrected.version()).isEqualTo(2);
        assertThat(change.deviation().doubleValue()).isCloseTo(0.5 * 0.15 * kw.sum(load -> load.get(3)), within(0.006));
        assertThat(market.notices(scene, 2))
                .extracting(Notice.Statement::amount, Notice.Statement::change)
                .containsExactly(
                        tuple(first.amount(), null), tuple(first.amount().add(change.amount()), change));
        assertThat(market.sql(
                        scene,
                        "select version, amount, amount_change from statement_history where site = %s order by 1"))
                .containsExactly(
                        "1|" + first.amount() + "|null",
                        "2|" + first.amount().add(change.amount()) + "|" + change.amount());
        assertThat(market.sql(scene, "select version, pg_typeof(amount) from statement where site = %s"))
                .containsExactly("2|numeric");
        assertThatThrownBy(
                        () -> market.rig.execute(Postgres.DATABASE, "update market.statement_line set amount = amount"))
                .hasMessageContaining("never changed");
    }

    @Test
    void theTopicTakesFineReadingsInAnyOrderAndRecordsWhatIsWrong() throws Exception {
        DayResult day = market.clear(scene, 0);
        String start = "{\"schema_version\": 1, \"site\": \"" + scene.site().id() + "\", \"aggregator\": \"la-1\", ";
        String risingRegister = IntStream.rangeClosed(0, 48)
                .map(i -> 7000 + 150 * i)
                .boxed()
                .toList()
                .toString();
        for (String rest : List.of(
                "\"carrier\": \"steam\"}",
                "\"carrier\": \"electricity\", \"start\": \"2026-04-01T12:00+08:00\", \"minutes\": 15, \"kwh\": "
                        + Collections.nCopies(48, 250) + "}",
                "\"carrier\": \"heat\", \"start\": \"2026-04-01T00:00+08:00\", \"minutes\": 30, \"register_kwh\": "
                        + risingRegister + "}",
                "\"carrier\": \"cooling\", \"start\": \"2026-03-31T16:00Z\", \"minutes\": 60, \"kw\": "
                        + Collections.nCopies(24, 200) + "}",
                "\"carrier\": \"electricity\", \"start\": \"2026-04-01T00:00+08:00\", \"minutes\": 5, \"kw\": "
                        + Collections.nCopies(144, 800) + "}")) {
            market.rig.send(Topics.METERS, null, (start + rest).getBytes(UTF_8));
        }

        assertThat(market.notices(scene, 1).get(0).day()).isEqualTo(day.day());
        Patience.untilAsserted(
                () -> assertThat(market.sql(scene, "select carrier, metered_kwh from delivery_summary where site = %s"))
                        .containsExactlyInAnyOrder("electricity|21600", "heat|7200", "cooling|4800"));
        assertThat(
                        market.sql(
                                scene,
                                "select distinct metered_kw from delivery_history where site = %s and carrier = 'electricity' and local_time >= '12:00'"))
                .containsExactly("1000");
        assertThat(market.rig.sql("select reason from rejection where aggregator = '_meters'"))
                .singleElement()
                .asString()
                .contains("steam");
    }

    @Test
    void readingsThatComeBeforeTheAwardAreStatedWithIt() throws Exception {
        assertThat(send(scene.days().get(0).slots().starts(), baselineKw(0), 0, 24)
                        .missing())
                .containsExactly("the day has no settled clearing");

        market.clear(scene, 0);

        assertThat(market.notices(scene, 1).get(0).meteredKw()).isEqualTo(baselineKw(0));
    }

    @Test
    void aBrokenPromiseLowersTheRecordAndTheNextPlanAllowsForIt() throws Exception {
        DayResult first = market.clear(scene, 0);
        send(first.slots(), baselineKw(0), 0, 24);

        DayResult second = market.clear(scene, 1);

        assertThat(second.deliveryRecords().of(ID)).isLessThan(0.1);
        assertThat(
                        market.sql(
                                scene,
                                "select metered_plant_cost > planned_plant_cost, abs(realised_profit - planned_profit - (stated_payments - planned_payments) + (metered_plant_cost - planned_plant_cost)) < 1e-6 from realised_profit where site = %s"))
                .containsExactly("t|t");
    }

    @Test
    void aWrongFileIsRefusedWholeAndAnAnalystMaySendNone() throws Exception {
        byte[] file = "time,la-1.heat_kw\n2026-04-01 00:00,5\n2026-04-01 01:00,lots\n".getBytes(UTF_8);

        Web.assertProblem(market.post(scene, "/meters", file), 400, "lots");
        Web.assertProblem(market.post(scene, "/meters?dry_run=true", file), 400, "no dry run");
        Web.assertProblem(
                Web.post(market.history.url() + "/v1/sites/site-0/meters", market.analyst, Web.CSV, file),
                403,
                "operator");
        assertThat(market.sql(scene, "select from meter_reading where site = %s"))
                .isEmpty();
    }

    @Test
    void theDashboardPrintsAMonthAndSaysWhatItLacks() throws Exception {
        BigDecimal amount = BigDecimal.ZERO;
        for (int day = 0; day < 2; day++) {
            DayResult result = market.clear(scene, day);
            amount = amount.add(send(result.slots(), Metering.awardedKw(scene, result), 0, 24)
                    .aggregators()
                    .get(ID)
                    .amount());
        }
        market.clear(scene, 2);

        try (var browser = new Browser(folder, market.history.url(), market.analyst)) {
            browser.open("view=trend&site=" + scene.site().id());
            assertThat(browser.chart("realised", "o.series[1].data")).hasSize(2);
            assertThat(browser.chart("saved", "o.series[1].data.filter((saved) => saved > 0)"))
                    .hasSize(2);
            browser.click("#view-statement");
            browser.driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));

            assertThat(browser.text("body"))
                    .contains(
                            "Statement of la-1",
                            "2026-04-02",
                            "are not counted: 1",
                            String.format(Locale.ROOT, "%,.2f", amount))
                    .doesNotContain("Print", "Over time");
            assertThat(browser.errors()).isEmpty();
        }
    }
}
